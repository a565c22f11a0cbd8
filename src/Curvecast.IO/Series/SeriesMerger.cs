using System.Text.RegularExpressions;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Series;

/// <summary>Joins the pieces of a series, within a file and across files.</summary>
internal static partial class SeriesMerger
{
    /// <summary>Sorts a series. Rows that come twice are used once if equal, and are its fault if not.</summary>
    public static TimeSeries WithoutRepeatedRows(TimeSeries series)
    {
        var readings = new List<Reading>(series.Readings.Count);
        var fault = series.Fault;
        foreach (var reading in series.Readings.OrderBy(reading => (reading.Key, reading.Issued)))
        {
            if (readings.Count == 0 || readings[^1].Key != reading.Key || readings[^1].Issued != reading.Issued)
            {
                readings.Add(reading);
            }
            else if (readings[^1].Value != reading.Value)
            {
                fault ??= Conflict(series, readings[^1], series, reading, "Keep one row for each time, with a column for each series. If the clock changes then, give --time-zone.");
            }
        }

        return series with { Readings = readings, Fault = fault };
    }

    /// <summary>
    /// Series of one name are one series, such as a year a file. The exception is a name like Price in brent.csv and gas.csv:
    /// where files of different names mostly disagree, they hold different series.
    /// </summary>
    public static List<TimeSeries> Join(IEnumerable<TimeSeries> pieces, List<string> warnings)
    {
        var joined = new List<TimeSeries>();
        foreach (var namesakes in pieces.GroupBy(piece => Header.Key(piece.Label.Name)))
        {
            var byFile = namesakes.GroupBy(Family).Select(family => Union([.. family])).ToList();
            if (byFile.Skip(1).Any(other => byFile.TakeWhile(one => !ReferenceEquals(one, other)).Any(one => MostlyDiffer(one, other))))
            {
                warnings.Add($"{Phrases.Some(byFile.Select(series => series.Source), 3)}: each has its own values for '{byFile[0].Label.Name}', so they are kept as separate series.");
                joined.AddRange(byFile.Select(series => series with { Label = series.Label with { Name = $"{Path.GetFileNameWithoutExtension(series.Source)} {series.Label.Name}" } }));
            }
            else
            {
                joined.Add(byFile.Count == 1 ? byFile[0] : Union([.. namesakes]));
            }
        }

        return joined;
    }

    /// <summary>A file's name without its dates, and without the mark that a browser gives a second download.</summary>
    private static string Family(TimeSeries series) => DatesAndCopyMarks().Replace(Path.GetFileName(series.Source), "");

    [GeneratedRegex(@"[0-9]{4}[-_.0-9]*| ?\([0-9]+\)")]
    private static partial Regex DatesAndCopyMarks();

    private static bool MostlyDiffer(TimeSeries one, TimeSeries other)
    {
        var pairs = one.Readings.Join(other.Readings, reading => reading.Key, reading => reading.Key, (a, b) => (A: a.Value, B: b.Value)).Where(pair => pair != (0, 0)).ToList();
        return 2 * pairs.Count(pair => pair.A != pair.B) > pairs.Count;
    }

    private static TimeSeries Union(List<TimeSeries> pieces)
    {
        if (pieces.Find(piece => piece.Fault is not null)?.Fault is { } fault)
        {
            throw fault;
        }

        if (pieces is [var only])
        {
            return only;
        }

        var all = new Dictionary<(long, DateTime), (Reading Reading, TimeSeries Piece)>();
        foreach (var piece in pieces)
        {
            foreach (var reading in piece.Readings)
            {
                if (!all.TryAdd((reading.Key, reading.Issued), (reading, piece)) && all[(reading.Key, reading.Issued)] is var first && (first.Reading.Value != reading.Value || first.Reading.Minutes != reading.Minutes))
                {
                    throw Conflict(first.Piece, first.Reading, piece, reading, "Remove the file that is wrong or, if they are different series, rename one column.");
                }
            }
        }

        return pieces[0] with { Readings = [.. all.Values.Select(entry => entry.Reading).OrderBy(reading => reading.Key)] };
    }

    private static InputException Conflict(TimeSeries one, Reading first, TimeSeries other, Reading second, string fix) => new(FormattableString.Invariant(
        $"'{one.Label.Name}' at {first.Start:yyyy-MM-dd HH:mm} is {first.Value} for {first.Minutes} minutes in {one.Source}, line {first.Line}, but {second.Value} for {second.Minutes} minutes in {other.Source}, line {second.Line}. {fix}"));
}
