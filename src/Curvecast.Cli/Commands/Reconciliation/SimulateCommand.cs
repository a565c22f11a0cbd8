using System.CommandLine;
using Curvecast.Cli.Commands.Runs;
using Curvecast.IO.Tables;
using Curvecast.Reconciliation;
using Curvecast.Simulation.Study;

namespace Curvecast.Cli.Commands.Reconciliation;

internal sealed class SimulateCommand
{
    private const double UsualPhi = 0.7;

    private static readonly SimulationStudy Defaults = new();

    private readonly Option<int?> _points = Flags.Whole("--points", "N", "Points on the curve, n. Default: 4, 16 and 64.");
    private readonly Option<int?> _observations = Flags.Whole("--observations", "N", "Observations that each AR(1) is fitted to. Default: 16, 64 and 256.");
    private readonly Option<double?> _phi = Flags.Number("--phi", "X", "The autoregressive coefficient. Default: 0.7, or its square root with --squared.");
    private readonly Option<double?> _correlation = Flags.Number("--correlation", "X", "The correlation between the increments' shocks. Default: 0.");
    private readonly Option<bool> _squared = new("--squared") { Description = "Square the increments, so that the curve is monotone." };
    private readonly Option<bool> _withoutOutliers = new("--without-outliers") { Description = "Leave out replications whose first tdfo proportion exceeds 50 in size." };
    private readonly Option<bool> _centre = new("--centre-residuals") { Description = "Subtract the residuals' means before estimating W." };
    private readonly Option<int?> _replications = Flags.Whole("--replications", "N", $"Replications of each cell. Default: {Defaults.Replications}.");
    private readonly Option<int?> _seed = Flags.Whole("--seed", "N", $"Seed of the random numbers. Default: {Defaults.Seed}.");
    private readonly Option<string[]> _methods = Flags.List("--methods", "LIST", "Methods, with commas, or all for the 14. Default: the seven in the paper's tables.");
    private readonly Option<bool> _compare = new("--compare") { Description = "Print the paper's figures beside ours, in place of the standard errors." };
    private readonly Option<int?> _threads = Flags.Whole("--threads", "N", "Threads to use. Results do not depend on it. Default: all cores.");
    private readonly Option<string> _output = Flags.Text("--out", "FILE", "Also write the results as CSV.");

    public SimulateCommand(Terminal terminal)
    {
        Command = new Command("simulate", """
            Runs the simulation study of Ghelasi and Ziel: the whole grid, or the part that the flags pick.

            Example:
              curvecast simulate --points 16 --observations 64 --phi 0.7 --out cell.csv
            """) { _points, _observations, _phi, _correlation, _squared, _withoutOutliers, _centre, _replications, _seed, _methods, _compare, _threads, _output };
        Command.SetAction(parsed => Run(parsed, terminal));
    }

    public Command Command { get; }

    private static void Write(CsvWriter csv, IReadOnlyList<CellResult> results)
    {
        csv.Row("points", "observations", "phi", "correlation", "squared", "method", "rmse", "standard_error");
        foreach (var ((setup, size, length), _, accuracies) in results)
        {
            foreach (var (method, rmse, standardError) in accuracies)
            {
                // The suffix keeps the first six columns a unique key.
                csv.Number(size).Number(length).Number(setup.Phi).Number(setup.Correlation).Text(setup.Squared ? "true" : "false")
                    .Text(setup.WithoutOutliers ? $"{method}_without_outliers" : method).Number(rmse).Number(standardError).EndRow();
            }
        }
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        var path = parsed.GetValue(_output);
        CsvOutput.Check(path);
        var names = CommaList.Split(parsed.GetValue(_methods));
        var study = new SimulationStudy
        {
            Replications = parsed.GetValue(_replications) ?? Defaults.Replications,
            Seed = parsed.GetValue(_seed) ?? Defaults.Seed,
            CentreResiduals = parsed.GetValue(_centre),
            Threads = parsed.GetValue(_threads) ?? Defaults.Threads,
            Methods = names.Length == 0 ? Defaults.Methods
                : [.. names.SelectMany(name => name == "all" ? ReconciliationMethod.All : [ReconciliationMethod.Parse(name)]).Distinct()],
        };

        var cells = Cells(parsed);
        var results = study.Run(cells, cell =>
        {
            if (cells.Count > 1 && cell == cells.Find(other => other.Setup == cell.Setup))
            {
                terminal.Error.WriteLine($"simulating {cell.Setup.Title}");
            }
        });
        StudyTables.Print(terminal.Output, results, parsed.GetValue(_compare));
        if (path is not null)
        {
            CsvOutput.Write(path, csv => Write(csv, results));
        }
    }

    private List<Cell> Cells(ParseResult parsed)
    {
        var (size, length, isSquared) = (parsed.GetValue(_points), parsed.GetValue(_observations), parsed.GetValue(_squared));
        var chosen = new Setup(
            parsed.GetValue(_phi) ?? (isSquared ? Math.Sqrt(UsualPhi) : UsualPhi), parsed.GetValue(_correlation) ?? 0, isSquared, parsed.GetValue(_withoutOutliers));
        var isWholeGrid = (size ?? length ?? parsed.GetValue(_phi) ?? parsed.GetValue(_correlation)) is null && chosen == new Setup(UsualPhi);
        return
        [
            .. from setup in isWholeGrid ? Setup.OfPaper : [chosen]
               from n in size is null ? Cell.PointsOfPaper : [size.Value]
               from rows in length is null ? Cell.ObservationsOfPaper : [length.Value]
               select new Cell(setup, n, rows),
        ];
    }
}
