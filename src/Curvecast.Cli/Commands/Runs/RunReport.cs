using Curvecast.Cli.Report;
using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.IO.Runs;

namespace Curvecast.Cli.Commands.Runs;

/// <summary>Hands a finished run to the report.</summary>
internal static class RunReport
{
    public static string Title(RunManifest run) =>
        run.Command == RunKind.Forecast ? $"Forecast for {run.From:O}"
        : $"Backtest from {run.Days[0]:O} to {run.Days[^1]:O}{(run.Shard == Shard.Whole ? "" : $", shard {run.Shard}")}";

    /// <summary>The <paramref name="market"/> supplies actual curves price by price. A merge has none.</summary>
    public static void Write(TextWriter writer, RunResults results, Market? market)
    {
        var (run, manifest) = (results.Run, results.Run.Manifest);
        var context = new ReportContext(Title(manifest), Settings(manifest), manifest.Inputs.PriceUnit, manifest.Inputs.TimeZone, manifest.Synthetic, manifest.Warnings);
        if (manifest.Command == RunKind.Forecast)
        {
            ForecastReport.Write(writer, context, run.Read(manifest.From), market!);
        }
        else
        {
            BacktestReport.Write(writer, context, manifest.Days, run.Read, results.Scores, market);
        }
    }

    private static string Settings(RunManifest run)
    {
        var settings = run.Settings;
        string?[] parts =
        [
            settings.Preset == Preset.Paper ? "paper preset" : "default preset",
            $"{settings.Window}-day window",
            $"{run.ClassBounds.Supply.Count} supply and {run.ClassBounds.Demand.Count} demand classes",
            settings.NonNegative ? "non-negative" : null,
            settings.FixedSeries.Count > 0 ? $"fixed: {string.Join(", ", settings.FixedSeries)}" : null,
            run.Inputs.Regressors.Count > 0 ? $"regressors: {string.Join(", ", run.Inputs.Regressors)}" : "no regressors",
            $"Curvecast {run.ProgramVersion.Split('+')[0]}",
        ];
        return string.Join(" · ", parts.OfType<string>());
    }
}
