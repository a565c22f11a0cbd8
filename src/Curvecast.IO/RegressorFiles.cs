using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.IO.Series;

namespace Curvecast.IO;

/// <summary>Reads regressors: exports of ENTSO-E and SMARD, epftoolbox's data sets, price files and plain tables with a time column.</summary>
public static class RegressorFiles
{
    /// <summary>Reads files, folders and zips. Ahead regressors leave out columns that are known only after the auction, unless the options name them.</summary>
    /// <param name="paths">Where to look. With no path there are no regressors.</param>
    /// <param name="timing">How far ahead the series are known.</param>
    /// <param name="calendar">The market's calendar, whose wall clock the times are converted to.</param>
    /// <param name="options">Picks columns and settles ambiguities.</param>
    /// <exception cref="InputException">A file is damaged or ambiguous, two files disagree, or no column can be used.</exception>
    public static RegressorData Read(IEnumerable<string> paths, RegressorTiming timing, MarketCalendar calendar, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        var given = paths.ToList();
        if (given.Count == 0)
        {
            return new RegressorData([], [], []);
        }

        var harvest = SeriesFiles.Gather(given, calendar, options);
        var all = harvest.Tables.SelectMany(table => table.Series).ToList();
        var chosen = timing == RegressorTiming.Ahead ? ChooseAhead(all, options.AheadColumns, harvest.Warnings)
            : options.PastColumns.Count > 0 ? InFileOrder(all, options.PastColumns.SelectMany(name => SeriesFiles.Named(all, name, "--past-columns")))
            : all;
        if (chosen.Count == 0)
        {
            throw new InputException(all.Count == 0
                ? $"{string.Join(", ", given)}: no column holds numbers. Check that the download is whole."
                : $"{Phrases.Some(all.Select(series => series.Source).Distinct(), 3)}: {SeriesFiles.List(all)} may be known only after the auction, and --ahead takes no such column by itself. Give the file as --past, or name the columns with --ahead-columns.");
        }

        var used = chosen.Select(series => series.Source).ToHashSet();
        var regressors = SeriesMerger.Join(chosen, harvest.Warnings).ConvertAll(series =>
            new Regressor(series.Label.Name, timing, series.Readings.ConvertAll(reading => new Observation(reading.Start, reading.Minutes, reading.Value) { Issued = reading.Issued })));
        harvest.Warnings.AddRange(Phrases.ByNote(harvest.Tables.Where(table => table.Series.Count > 0 && !used.Contains(table.Name)).Select(table => (table.Name, "none of its columns is used."))));
        return new RegressorData(regressors, harvest.Warnings, [.. harvest.Tables.Where(table => used.Contains(table.Name)).Select(table => table.File).Distinct()])
        {
            LeftOut = [.. all.Except(chosen).Select(series => new RegressorUse(series.Label.Name, false, "not chosen, or known only after the auction")).Distinct()],
        };
    }

    private static List<TimeSeries> ChooseAhead(List<TimeSeries> all, IReadOnlyList<string> names, List<string> warnings)
    {
        static bool IsKnown(TimeSeries series) => series.Label.Kind == SeriesKind.Forecast;

        // "solar" means the solar forecast, not also the actual output beside it.
        var chosen = names.Count == 0
            ? all.FindAll(IsKnown)
            : InFileOrder(all, names.Select(name => SeriesFiles.Named(all, name, "--ahead-columns")).SelectMany(found => found.Exists(IsKnown) ? found.Where(IsKnown) : found));
        if (names.Count == 0 && chosen.Count < all.Count)
        {
            warnings.Add($"--ahead leaves out what is known only after the auction: {SeriesFiles.List(all.Where(series => !IsKnown(series)))}.");
        }

        var doubtful = chosen.FindAll(series => !IsKnown(series) || PlainSeries.NamesAnOutcome(Path.GetFileName(series.Source)));
        if (doubtful.Count > 0)
        {
            warnings.Add($"--ahead uses {SeriesFiles.List(doubtful)}, which by the name of the column or file may be known only after the auction. If so, scores will look better than real forecasts can be.");
        }

        return chosen;
    }

    private static List<TimeSeries> InFileOrder(List<TimeSeries> all, IEnumerable<TimeSeries> chosen) => [.. all.Intersect(chosen)];
}

/// <summary>Regressors as read from files.</summary>
/// <param name="Regressors">The series, on the market's wall clock.</param>
/// <param name="Warnings">What was skipped, assumed or left out.</param>
/// <param name="Files">The files used.</param>
public sealed record RegressorData(IReadOnlyList<Regressor> Regressors, IReadOnlyList<string> Warnings, IReadOnlyList<InputFile> Files)
{
    /// <summary>The warnings with their gravity, the gravest first.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [.. Warnings.Select(warning => new Notice(Gravity.Note, warning))];

    /// <summary>The series in the files that are not among the regressors, each with the reason.</summary>
    public IReadOnlyList<RegressorUse> LeftOut { get; init; } = [];
}
