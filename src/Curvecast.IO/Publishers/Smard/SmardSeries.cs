using Curvecast.IO.Series;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>Downloads from SMARD, in German or English: local time, and volumes in MWh an interval.</summary>
internal static class SmardSeries
{
    private static readonly (string First, string Second, bool IsTime)[] Layouts =
    [
        ("datumvon", "datumbis", false), ("startdate", "enddate", false),
        ("datum", "uhrzeit", true), ("datum", "anfang", true), ("date", "timeofday", true), ("date", "start", true),
    ];

    public static SeriesFormat Format { get; } = new(
        "SMARD data",
        (_, header) => Time(header) is not null && header.Names.Any(name => name.Contains("MWh]", StringComparison.OrdinalIgnoreCase)),
        Read);

    /// <summary>The end of an interval is wrong on the day of the spring change, so only its start is read.</summary>
    private static TimeColumns? Time(Header header) => Layouts
        .Where(layout => header.Has(layout.First) && header.Has(layout.Second))
        .Select(layout => new TimeColumns(header.Find(layout.First), layout.IsTime ? header.Find(layout.Second) : -1, -1, false))
        .FirstOrDefault();

    private static SeriesTable Read(Table table, SeriesClock clock)
    {
        var header = table.Header;
        var result = new SeriesTable(table, Format.Name);
        int[] columns = [.. Enumerable.Range(0, header.Count).Where(column => header.Names[column].Contains('[', StringComparison.Ordinal))];
        var isForecast = IsForecast(table, columns);
        var labels = Array.ConvertAll(columns, column =>
        {
            var parts = header.Names[column].Split('[', ']');
            var (name, unit) = (Table.Excerpt(parts[0].Trim()), parts[1].Replace("€", "EUR", StringComparison.Ordinal));
            return unit.Contains('/', StringComparison.Ordinal) ? new SeriesLabel(name, header.Names[column], SeriesKind.AreaPrice, unit)
                : isForecast ? new SeriesLabel(name, header.Names[column], SeriesKind.Forecast, unit)
                : new SeriesLabel($"{name} (actual)", name, SeriesKind.Outcome, unit);
        });
        var time = Time(header)!;
        table.UsualMark = header.Keys[time.Date].StartsWith("datum", StringComparison.Ordinal) ? DecimalMark.Comma : DecimalMark.Point;
        return table.Read() ? time.ReadRows(table, new SeriesBuilder(table, clock, Zones.CentralEurope, labels), columns).AddTo(result) : result;
    }

    /// <summary>Forecasts and actuals share column names. The file's name tells them apart or, if it was changed, the set of columns.</summary>
    private static bool IsForecast(Table table, int[] columns)
    {
        static bool Has(string text, params string[] words) => words.Any(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));

        var headings = string.Join(';', table.Header.Names);
        return !PlainSeries.NamesAnOutcome(table.File.FileName) && !Has(headings, "Pumpspeicher", "pumped storage", "Biomass")
            && (Has(table.File.FileName + headings, "prognos", "forecast", "Photovoltaik und Wind", "Photovoltaics and wind") || (columns.Length == 2 && Has(headings, "Residual")));
    }
}
