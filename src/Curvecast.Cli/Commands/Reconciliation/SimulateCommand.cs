using System.CommandLine;
using Curvecast.Cli.Commands.Runs;
using Curvecast.IO;
using Curvecast.Reconciliation;
using Curvecast.Simulation;

namespace Curvecast.Cli.Commands.Reconciliation;

internal sealed class SimulateCommand
{
    private const double UsualPhi = 0.7;

    private static readonly SimulationStudy Defaults = new();

    private readonly Option<int?> _points = Flags.Whole("--points", "N", "Points on the curve, n. Default: 4, 16 and 64.");
    private readonly Option<int?> _observations = Flags.Whole(
        "--observations", "N", "Observations that each AR(1) is fitted to. Default: 16, 64 and 256.");
    private readonly Option<double?> _phi = Flags.Number(
        "--phi", "X", "The autoregressive coefficient. Default: 0.7, or its square root with --squared.");
    private readonly Option<double?> _correlation = Flags.Number(
        "--correlation", "X", "The correlation between the increments' shocks. Default: 0.");
    private readonly Option<bool> _squared = Flags.Switch("--squared", "Square the increments, so that the curve is monotone.");
    private readonly Option<bool> _withoutOutliers = Flags.Switch(
        "--without-outliers", "Leave out replications whose first tdfo proportion exceeds 50 in size.");
    private readonly Option<bool> _centre = Flags.Switch(
        "--centre-residuals", "Subtract the residuals' means before estimating W.");
    private readonly Option<int?> _replications = Flags.Whole(
        "--replications", "N", $"Replications of each cell. Default: {Defaults.Replications}.");
    private readonly Option<int?> _seed = Flags.Whole("--seed", "N", $"Seed of the random numbers. Default: {Defaults.Seed}.");
    private readonly Option<string[]> _methods = Flags.List(
        "--methods",
        "LIST",
        "Methods, with commas, or all for the 14; a+b is a mean. Default: the seven in the paper's tables.");
    private readonly Option<bool> _compare = Flags.Switch(
        "--compare", "Print the paper's figures beside ours, in place of the standard errors.");
    private readonly Option<int?> _threads = Flags.Whole(
        "--threads", "N", "Threads to use. Results do not depend on it. Default: all cores.");
    private readonly Option<string> _output = Flags.Text("--out", "FILE", "Also write the results as CSV.");

    public SimulateCommand(Terminal terminal)
    {
        Command = new Command("simulate", """
            Runs the simulation study of Ghelasi and Ziel: the whole grid, or the part that the flags pick.

            Example:
              curvecast simulate --points 16 --observations 64 --phi 0.7 --out cell.csv
            """)
        {
            _points, _observations, _phi, _correlation, _squared, _withoutOutliers, _centre,
            _replications, _seed, _methods, _compare, _threads, _output,
        };
        Command.SetAction(parsed => Run(parsed, terminal));
    }

    public Command Command { get; }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        var file = parsed.GetValue(_output) is { } path ? new StudyFile(path) : null;
        var methods = CommaList.Split(parsed.GetValue(_methods))
            .SelectMany(name => name == "all" ? ReconciliationMethod.All : [ReconciliationMethod.Parse(name)]).Distinct().ToList();
        var study = new SimulationStudy
        {
            Replications = parsed.GetValue(_replications) ?? Defaults.Replications,
            Seed = parsed.GetValue(_seed) ?? Defaults.Seed,
            CentreResiduals = parsed.GetValue(_centre),
            Threads = parsed.GetValue(_threads) ?? Defaults.Threads,
            Methods = methods.Count > 0 ? methods : Defaults.Methods,
        };

        var cells = Cells(parsed);
        var announced = new HashSet<IncrementProcess>();
        var results = study.Run(cells, cell =>
        {
            if (cells.Count > 1 && announced.Add(cell.Process))
            {
                terminal.Error.WriteLine($"simulating {cell.Process.Title}");
            }
        });
        StudyTables.Print(terminal.Output, results, parsed.GetValue(_compare));
        file?.Write(results);
    }

    private List<StudyCell> Cells(ParseResult parsed)
    {
        var points = parsed.GetValue(_points);
        var observations = parsed.GetValue(_observations);
        var phi = parsed.GetValue(_phi);
        var correlation = parsed.GetValue(_correlation);
        var isSquared = parsed.GetValue(_squared);
        var usualPhi = isSquared ? Math.Sqrt(UsualPhi) : UsualPhi;
        var chosen = new IncrementProcess(phi ?? usualPhi, correlation ?? 0, isSquared, parsed.GetValue(_withoutOutliers));
        var isWholeGrid = (points ?? observations ?? phi ?? correlation) is null && chosen == new IncrementProcess(UsualPhi);
        return
        [
            .. from process in isWholeGrid ? IncrementProcess.OfPaper : [chosen]
               from n in points is null ? StudyCell.PointsOfPaper : [points.Value]
               from rows in observations is null ? StudyCell.ObservationsOfPaper : [observations.Value]
               select new StudyCell(process, n, rows),
        ];
    }
}
