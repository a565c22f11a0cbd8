using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.IO;
using Curvecast.IO.Runs;

namespace Curvecast.Cli.Commands.Runs;

/// <summary>Takes a forecast or backtest from files to results. Every check of the input comes before the folder is touched.</summary>
internal static class Runner
{
    private const int MostDayWarnings = 10;
    private const int DaysPerCollection = 14;

    public static void Run(RunRequest request, Terminal terminal)
    {
        var curves = CurveFiles.Read(request.Curves, request.Reading);
        var market = curves.Market;
        var ahead = RegressorFiles.Read(request.Ahead, RegressorTiming.Ahead, market.Calendar, request.Reading);
        var past = RegressorFiles.Read(request.Past, RegressorTiming.Past, market.Calendar, request.Reading);
        string[] readWarnings = [.. curves.Warnings, .. ahead.Warnings, .. past.Warnings];
        terminal.Warn(readWarnings);

        Regressor[] regressors = [.. ahead.Regressors, .. past.Regressors];
        var from = request.From ?? market.LastDay.AddDays(1);
        var to = request.To ?? from;
        var forecaster = new Forecaster(market, from, request.Settings, regressors);
        Array.ForEach(Shard.Whole.Days(from, to), forecaster.Check);

        List<string> warnings = [.. readWarnings, .. forecaster.Warnings];
        if (request.Kind == RunKind.Backtest && to > market.LastDay)
        {
            warnings.Add($"The curves end on {market.LastDay:O}, so later days are forecast but not scored.");
        }

        terminal.Warn(warnings.Skip(readWarnings.Length));
        var manifest = new RunManifest
        {
            FormatVersion = RunManifest.CurrentFormat,
            ProgramVersion = RunManifest.CurrentProgram,
            Command = request.Kind,
            From = from,
            To = to,
            Shard = request.Shard,
            Synthetic = request.Synthetic,
            Settings = forecaster.Settings,
            Inputs = new RunInputs(
                request.Curves,
                request.Ahead,
                request.Past,
                [.. regressors.Select(regressor => regressor.Name)],
                market.Calendar.TimeZoneId,
                market.PriceUnit,
                Fingerprint.Of(market, to, request.Settings.Threads),
                Fingerprint.Of(regressors, to)),
            ClassBounds = new ClassBounds(forecaster.SupplyClasses, forecaster.DemandClasses),
            RunWarnings = warnings,
            Warnings = warnings,
        };

        using var folder = RunFolder.Open(request.Folder, manifest, request.MayReplace);
        Complete(folder, market, terminal, () => ForecastMissingDays(forecaster, folder, terminal));
    }

    /// <summary>Calls <paramref name="saveMissingDays"/> if days are missing, then writes and shows the results.</summary>
    public static void Complete(RunFolder folder, Market? market, Terminal terminal, Action saveMissingDays)
    {
        var (path, opened) = (folder.Run.Folder, folder.Run.Manifest);
        if (opened.Days.Length - folder.MissingDays.Count is > 0 and var saved)
        {
            terminal.Error.WriteLine($"Resuming: {path} already holds {saved} of {opened.Days.Length} days.");
        }

        RunResults results;
        try
        {
            if (folder.MissingDays.Count > 0)
            {
                saveMissingDays();
            }

            results = RunResults.Write(folder.Run, (writer, finished) => RunReport.Write(writer, finished, market));
        }
        catch (Exception exception) when (exception is IOException or OperationCanceledException)
        {
            var cause = exception is IOException ? $"cannot write the results: {exception.Message.TrimEnd('.')}" : "stopped before the end";
            throw new IOException($"{cause}. Finished days are safe in {path}, and the same command resumes the run.", exception);
        }

        var news = results.Run.Manifest.Warnings.Except(market is null ? [] : opened.RunWarnings).ToArray();
        terminal.Warn(news.Length <= MostDayWarnings ? news : [.. news.Take(MostDayWarnings), $"{news.Length - MostDayWarnings} more are in {RunManifest.FileName} and the report."]);
        ClosingTable.Print(results, terminal.Output);
        terminal.Error.WriteLine($"Results are in {path}. Open {Path.Combine(path, ResultFiles.Report)} for the charts.");
    }

    private static void ForecastMissingDays(Forecaster forecaster, RunFolder folder, Terminal terminal)
    {
        forecaster.ExpectsMoreDays = folder.MissingDays.Count > 1;
        var last = folder.MissingDays[^1];
        using var interruption = new Interruption();
        RunProgress.Show(terminal, folder.MissingDays, forecaster.Settings.CalibrationDays ?? 0, progress =>
        {
            foreach (var day in folder.MissingDays)
            {
                interruption.Token.ThrowIfCancellationRequested();
                folder.Save(forecaster.Forecast(day, progress, interruption.Token));
                progress.FinishDay();
                if (day.DayNumber % DaysPerCollection == 0 && day != last)
                {
                    // Beside gigabytes of tables, finished days look too small to collect, and would pile up.
                    GC.Collect();
                }
            }
        });
    }
}
