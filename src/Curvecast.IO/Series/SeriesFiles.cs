using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Series;

/// <summary>Reads the series behind some paths and picks among them by name.</summary>
internal static class SeriesFiles
{
    public const string Advice = "For series, give an export of ENTSO-E or SMARD, an exchange's price file, or a table with a column of dates or times and a column for each series.";

    public static Harvest<SeriesTable> Gather(IEnumerable<string> paths, MarketCalendar market, ReadOptions options) =>
        Harvest.Gather(paths, options, "time series", Advice, table => ReadTable(table, market, options));

    public static SeriesTable? ReadTable(Table table, MarketCalendar? market, ReadOptions options)
    {
        var content = (Format.Recognise(table, Formats.All) as SeriesFormat)?.Read(table, new SeriesClock(market, Zones.Named(options.SeriesTimeZone)));
        content?.Notes.AddRange(content.Series.Count == 0 ? ["has no values."] : []);
        content?.Notes.AddRange(content.RepeatedValues > 0 ? ["some rows come twice with equal values. Each is used once."] : []);
        return content;
    }

    /// <summary>The series of exactly that name or, if there is none, all that have it in their name.</summary>
    public static List<TimeSeries> Named(List<TimeSeries> all, string name, string flag)
    {
        var key = Header.Key(name);
        List<TimeSeries> Matching(Func<string, bool> matches) => all.FindAll(series => matches(Header.Key(series.Label.Name)) || matches(Header.Key(series.Label.Heading)));

        return Matching(text => text == key) is { Count: > 0 } exact ? exact
            : key.Length > 0 && Matching(text => text.Contains(key, StringComparison.Ordinal)) is { Count: > 0 } partial ? partial
            : throw new InputException($"{flag}: no column with values is named '{name}'. The columns are {List(all)}.");
    }

    public static string List(IEnumerable<TimeSeries> series) => Phrases.Some(series.Select(one => $"'{one.Label.Name}'").Distinct(), 20);
}
