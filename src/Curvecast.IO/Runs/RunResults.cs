using Curvecast.Curves;
using Curvecast.Evaluation;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Runs;

/// <summary>A complete run and its scores.</summary>
internal sealed record RunResults(SavedRun Run, Scores Scores)
{
    /// <summary>
    /// Writes the result files from the saved days. Plain, resumed and merged runs all end here, so they cannot differ.
    /// </summary>
    public static RunResults Write(SavedRun run, Action<TextWriter, RunResults> writeReport)
    {
        using var staged = new StagedFiles(run.Folder);
        TextWriter OpenText(string name) => new StreamWriter(staged.Create(name), bufferSize: 1 << 15);

        var names = ResultFiles.Of(run.Manifest).ToArray();
        var writers = names
            .Select(name => name == ResultFiles.CurvesParquet ? new CurvesParquetWriter(staged.Create(name)) : DayTables.Create(name, () => OpenText(name)))
            .OfType<IDayWriter>()
            .ToList();
        var results = Replay(run, writers);

        (string Name, Action<TextWriter> Write)[] summaries =
        [
            (ResultFiles.Scores, text => ScoreTables.WriteErrors(new CsvWriter(text), results.Scores)),
            (ResultFiles.Significance, text => ScoreTables.WriteSignificance(new CsvWriter(text), results.Scores)),
            (ResultFiles.Calibration, text => ScoreTables.WriteCalibration(new CsvWriter(text), results.Scores)),
            (ResultFiles.Report, text => writeReport(text, results)),
        ];
        foreach (var (name, write) in summaries.Where(summary => names.Contains(summary.Name)))
        {
            var text = OpenText(name);
            write(text);
            text.Flush();
        }

        // Last, so that "complete" is never true before the other files are in place.
        results.Run.Manifest.Write(staged.Create(RunManifest.FileName));
        staged.Commit();
        return results;
    }

    private static RunResults Replay(SavedRun run, List<IDayWriter> writers)
    {
        var manifest = run.Manifest;
        var scorer = new Scorer(new MarketCalendar(manifest.Inputs.TimeZone));
        List<(DateOnly Day, string Text)> warnings = [];
        foreach (var day in manifest.Days.Select(run.Read))
        {
            scorer.Add(day);
            writers.ForEach(writer => writer.Add(day));
            warnings.AddRange(day.Warnings.Except(manifest.RunWarnings).Select(text => (day.Day, text)));
        }

        writers.ForEach(writer => writer.Finish());
        var dayWarnings = warnings.GroupBy(warning => warning.Text, warning => warning.Day).Select(days => Dated(days.Key, [.. days], manifest.Command));
        return new RunResults(run with { Manifest = manifest with { Complete = true, Warnings = [.. manifest.RunWarnings, .. dayWarnings] } }, scorer.Result());
    }

    private static string Dated(string warning, DateOnly[] days, RunKind kind) =>
        kind == RunKind.Forecast ? warning
        : days.Length > 1 ? FormattableString.Invariant($"on {days.Length} days from {days[0]:O} to {days[^1]:O}: {warning}")
        : warning.Contains($"{days[0]:O}", StringComparison.Ordinal) ? warning
        : $"{days[0]:O}: {warning}";
}
