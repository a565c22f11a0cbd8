using System.CommandLine;
using Curvecast.Cli.Commands.Data;
using Curvecast.Cli.Commands.Runs;
using Curvecast.IO;
using Curvecast.Reconciliation;
using static System.FormattableString;

namespace Curvecast.Cli.Commands.Reconciliation;

internal sealed class ReconcileCommand
{
    private readonly Option<string> _forecasts = Flags.Text(
        "--forecasts", "FILE", "Base forecasts of levels a2..an and increments b1..bn, wide or long. Other columns pass through.").Required();
    private readonly Option<string> _method = Flags.Text("--method", "NAME", $"One of {string.Join(", ", ReconciliationMethod.Known)}.");
    private readonly Option<string> _residuals = Flags.Text("--residuals", "FILE", "Past errors of the same series: actual less forecast.");
    private readonly Option<string> _history = Flags.Text("--history", "FILE", "Past values: the increments or the levels.");
    private readonly Option<string> _weights = Flags.Text(
        "--weights", "FILE", "Your own W, in place of --method: one row of variances, or the whole covariance matrix.");
    private readonly Option<string[]> _valueColumns = Flags.List(
        "--value-columns", "NAME", "The columns of a long table that hold the values. Default: worked out from the table.");
    private readonly Option<bool> _nonNegative = Flags.Switch("--nonnegative", "Find the nearest curve with no negative increment.");
    private readonly Option<string[]> _fix = Flags.List("--fix", "NAME", "Series, such as b1 or a5, that keep their base forecasts.");
    private readonly Option<int?> _start = Flags.Whole("--start", "K", "The b columns lead away from point K, and bK is aK. Default: 1.");
    private readonly Option<double?> _glassoPenalty = Flags.Number("--glasso-penalty", "X", "The penalty of opglasso. Default: 0.1.");
    private readonly Option<bool> _glassoOnCovariance = Flags.Switch(
        "--glasso-on-covariance", "Fit opglasso to the covariance, as the paper does, and not to the correlations.");
    private readonly Option<int?> _samples = Flags.Whole(
        "--samples", "N", "Print N reconciled sample paths for each forecast instead. Needs --residuals or --weights.");
    private readonly Option<int?> _seed = Flags.Whole("--seed", "N", "Seed of the sample paths. Default: 1.");
    private readonly Option<string> _covariance = Flags.Text(
        "--covariance-out", "FILE", "Write the covariance of the reconciled series. Needs --residuals or --weights.");
    private readonly Option<string> _matrices = Flags.Text("--matrices-out", "DIR", "Write the matrices S, P and W.");
    private readonly Option<string> _output = Flags.Text("--out", "FILE", "Write the result here and not to standard output.");
    private readonly ReadFlags _reading;

    public ReconcileCommand(Terminal terminal)
    {
        Command = new Command("reconcile", """
            Makes forecasts of a curve's levels and increments agree, whatever model they come from.

            Example:
              curvecast reconcile --forecasts base.csv --residuals errors.csv --method opshrink --nonnegative
            """)
        {
            _forecasts, _method, _residuals, _history, _weights, _valueColumns, _nonNegative, _fix, _start,
            _glassoPenalty, _glassoOnCovariance, _samples, _seed, _covariance, _matrices, _output,
        };
        _reading = ReadFlags.ForTables(Command);
        Command.SetAction(parsed => Run(Settings(parsed), terminal));
    }

    public Command Command { get; }

    private static void Run(ReconcileSettings settings, Terminal terminal)
    {
        var result = ReconciliationFiles.Reconcile(settings);
        terminal.Warn(result.Warnings);
        foreach (var (model, reconciler) in result.Reconcilers)
        {
            if (reconciler.ShrinkageIntensity is { } intensity)
            {
                var whose = result.Reconcilers.Count > 1 ? $" for {model}" : "";
                terminal.Error.WriteLine(Invariant($"{reconciler.Method}: shrinkage intensity {intensity}{whose}"));
            }
        }

        if (settings.Out is null)
        {
            result.WriteCsv(terminal.Output);
        }
    }

    private ReconcileSettings Settings(ParseResult parsed) => new()
    {
        Forecasts = parsed.GetRequiredValue(_forecasts),
        Method = parsed.GetValue(_method) is { } name ? ReconciliationMethod.Parse(name) : null,
        Residuals = parsed.GetValue(_residuals),
        History = parsed.GetValue(_history),
        Weights = parsed.GetValue(_weights),
        ValueColumns = parsed.GetValue(_valueColumns) ?? [],
        Options = new ReconcilerOptions
        {
            NonNegative = parsed.GetValue(_nonNegative),
            Fixed = CommaList.Split(parsed.GetValue(_fix)),
            GlassoPenalty = parsed.GetValue(_glassoPenalty) ?? new ReconcilerOptions().GlassoPenalty,
            GlassoOnCovariance = parsed.GetValue(_glassoOnCovariance),
        },
        Start = parsed.GetValue(_start) ?? 1,
        Samples = parsed.GetValue(_samples),
        Seed = parsed.GetValue(_seed) ?? 1,
        Reading = _reading.Options(parsed),
        Out = parsed.GetValue(_output),
        CovarianceOut = parsed.GetValue(_covariance),
        MatricesOut = parsed.GetValue(_matrices),
    };
}
