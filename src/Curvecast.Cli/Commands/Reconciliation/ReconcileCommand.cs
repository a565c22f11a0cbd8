using System.CommandLine;
using Curvecast.Cli.Commands.Data;
using Curvecast.Cli.Commands.Runs;
using Curvecast.IO.Tables;
using Curvecast.Reconciliation;
using static System.FormattableString;

namespace Curvecast.Cli.Commands.Reconciliation;

internal sealed class ReconcileCommand
{
    private const long MaxSampledValues = 200_000_000;

    private readonly Option<string> _forecasts = Flags.Text("--forecasts", "FILE", "Base forecasts, one a row: levels a2..an and increments b1..bn. Other columns pass through.").Required();
    private readonly Option<string> _method = Flags.Text("--method", "NAME", $"One of {string.Join(", ", ReconciliationMethod.All)}.");
    private readonly Option<string> _residuals = Flags.Text("--residuals", "FILE", "Past errors of the base forecasts, in the same columns.");
    private readonly Option<string> _history = Flags.Text("--history", "FILE", "Past values: the b columns or the a columns.");
    private readonly Option<string> _weights = Flags.Text("--weights", "FILE", "Your own W, in place of --method: one row of variances, or the whole covariance matrix.");
    private readonly Option<bool> _nonNegative = new("--nonnegative") { Description = "Find the nearest curve with no negative increment." };
    private readonly Option<string[]> _fix = Flags.List("--fix", "NAME", "Series, such as b1 or a5, that keep their base forecasts.");
    private readonly Option<int?> _start = Flags.Whole("--start", "K", "The b columns lead away from point K, and bK is aK. Default: 1.");
    private readonly Option<double?> _glassoPenalty = Flags.Number("--glasso-penalty", "X", "The penalty of opglasso. Default: 0.1.");
    private readonly Option<bool> _glassoOnCovariance = new("--glasso-on-covariance") { Description = "Fit opglasso to the covariance, as the paper does, and not to the correlations." };
    private readonly Option<int?> _samples = Flags.Whole("--samples", "N", "Print N reconciled sample paths for each forecast instead. Needs --residuals or --weights.");
    private readonly Option<int?> _seed = Flags.Whole("--seed", "N", "Seed of the sample paths. Default: 1.");
    private readonly Option<string> _covariance = Flags.Text("--covariance-out", "FILE", "Write the covariance of the reconciled series. Needs --residuals or --weights.");
    private readonly Option<string> _matrices = Flags.Text("--matrices-out", "DIR", "Write the matrices S, P and W.");
    private readonly Option<string> _output = Flags.Text("--out", "FILE", "Write the result here and not to standard output.");
    private readonly Terminal _terminal;
    private readonly ReadFlags _reading;

    public ReconcileCommand(Terminal terminal)
    {
        _terminal = terminal;
        Command = new Command("reconcile", """
            Makes forecasts of a curve's levels and increments agree, whatever model they come from.

            Example:
              curvecast reconcile --forecasts base.csv --residuals errors.csv --method opshrink --nonnegative
            """)
        {
            _forecasts, _method, _residuals, _history, _weights, _nonNegative, _fix, _start, _glassoPenalty, _glassoOnCovariance, _samples, _seed, _covariance, _matrices, _output,
        };
        _reading = ReadFlags.ForTables(Command);
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private void Run(ParseResult parsed)
    {
        var chosen = Method(parsed);
        string?[] inputs = [parsed.GetValue(_forecasts), parsed.GetValue(_residuals), parsed.GetValue(_history), parsed.GetValue(_weights)];
        if (Array.Find(inputs, path => path is not null && !Path.Exists(path)) is { } absent)
        {
            throw new InputException($"{absent}: there is no such file. Check the path.");
        }

        CsvOutput.Check(parsed.GetValue(_output), inputs);
        var file = ForecastFile.Read(parsed.GetRequiredValue(_forecasts), _reading.Options(parsed), parsed.GetValue(_start) ?? 1);
        _terminal.Warn(file.Warnings);
        var reconciler = Fit(parsed, chosen, file.Curve);
        _terminal.Warn(reconciler.Warnings);
        if (reconciler.ShrinkageIntensity is { } intensity)
        {
            _terminal.Error.WriteLine(Invariant($"{reconciler.Method}: shrinkage intensity {intensity}"));
        }

        // Everything is computed before anything is written, so an error leaves no partial result.
        var results = Apply(parsed, reconciler, file);
        List<MatrixFile> extras =
        [
            .. parsed.GetValue(_matrices) is { } folder ? MatrixFile.Textbook(folder, reconciler, hasWeights: chosen?.IsOptimal ?? true) : [],
            .. parsed.GetValue(_covariance) is { } path ? [MatrixFile.Covariance(path, reconciler)] : Array.Empty<MatrixFile>(),
        ];
        extras.ForEach(extra => CsvOutput.Check(extra.Path, inputs));
        extras.ForEach(extra => extra.Write());
        void Write(CsvWriter csv) => file.Write(csv, results, areSamples: parsed.GetValue(_samples) is not null);
        if (parsed.GetValue(_output) is { } target)
        {
            CsvOutput.Write(target, Write);
        }
        else
        {
            Write(new CsvWriter(_terminal.Output));
        }
    }

    /// <summary>The method, or null for the user's own weights.</summary>
    private ReconciliationMethod? Method(ParseResult parsed)
    {
        var chosen = (parsed.GetValue(_method), parsed.GetValue(_weights)) switch
        {
            ({ } name, null) => ReconciliationMethod.Parse(name),
            (null, not null) => null,
            _ => throw new InputException($"Give either --method ({string.Join(", ", ReconciliationMethod.All)}) or --weights."),
        };
        var needed = chosen switch { { NeedsResiduals: true } => _residuals, { NeedsHistory: true } => _history, _ => null };
        if (needed is not null && parsed.GetValue(needed) is null)
        {
            throw new InputException($"{chosen} needs {needed.Name} FILE. Give that, or use a method that needs no past, such as oplambda.");
        }

        return chosen is not null || parsed.GetValue(_residuals) is null ? chosen
            : throw new InputException("--weights takes the place of --residuals. Give only one of them.");
    }

    private Reconciler Fit(ParseResult parsed, ReconciliationMethod? chosen, Representation curve)
    {
        var options = new ReconcilerOptions
        {
            NonNegative = parsed.GetValue(_nonNegative),
            Fixed = CommaList.Split(parsed.GetValue(_fix)),
            GlassoOnCovariance = parsed.GetValue(_glassoOnCovariance),
        };
        options = options with { GlassoPenalty = parsed.GetValue(_glassoPenalty) ?? options.GlassoPenalty };
        var files = new TrainingFiles(curve, _reading.Options(parsed), _terminal);
        if (chosen is null)
        {
            return files.Weights(parsed.GetRequiredValue(_weights), options);
        }

        // Refuse before reading what may be a very large file.
        chosen.Check(curve, options);
        var usesResiduals = chosen.NeedsResiduals || parsed.GetValue(_samples) is not null || parsed.GetValue(_covariance) is not null;
        var data = new TrainingData(
            curve.Points,
            usesResiduals && parsed.GetValue(_residuals) is { } path ? files.Residuals(path) : null,
            chosen.NeedsHistory ? files.History(parsed.GetRequiredValue(_history)) : null,
            curve.Start);
        return Reconciler.Fit(chosen, data, options);
    }

    private List<IReadOnlyList<ReconciledCurve>> Apply(ParseResult parsed, Reconciler reconciler, ForecastFile file)
    {
        var count = parsed.GetValue(_samples);
        if (2.0 * file.Curve.Points * file.Rows.Count * count > MaxSampledValues)
        {
            throw new InputException(Invariant($"{count} sample paths for each forecast would be more than {MaxSampledValues} numbers. Ask for fewer."));
        }

        var seeds = new Random(parsed.GetValue(_seed) ?? 1);
        var results = file.Rows.ConvertAll(row => Errors.At(row.Place, () => count is null
            ? [reconciler.Reconcile(row.Levels, row.Increments)]
            : reconciler.SamplePaths(row.Levels, row.Increments, count.Value, seeds.Next())));
        var warned = file.Rows.Zip(results, (row, curves) => (row.Place, Warning: curves[0].Warnings.ElementAtOrDefault(reconciler.Warnings.Count)))
            .Where(row => row.Warning is not null).ToList();
        _terminal.Warn(warned.Take(1).Select(row => $"{row.Place}: {row.Warning}{(warned.Count > 1 ? $" Later rows with such a warning: {warned.Count - 1}." : "")}"));
        return results;
    }
}
