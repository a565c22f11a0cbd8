using Curvecast.IO.Series;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>EPEX's <c>auction_spot_prices_*.csv</c>: a row a day, and a column an hour or quarter hour. Its volume files look the same.</summary>
internal static class EpexPrices
{
    public static SeriesFormat Format { get; } = new("EPEX prices", (_, header) => header.Has("deliveryday") && header.Has("hour1", "hour1q1"), Read);

    private static SeriesTable Read(Table table, SeriesClock clock)
    {
        var date = table.Column("deliveryday");
        var minutes = table.Header.Has("hour1q1") ? 15 : 60;
        var columns = new List<(int Column, (int, bool) Hour, int Part)>();
        foreach (var (column, key) in table.Header.Keys.Index().Where(key => key.Item.StartsWith("hour", StringComparison.Ordinal)))
        {
            var parts = key[4..].Split('q');
            if (EpexLayout.ParseHour(parts[0]) is { } hour && (minutes == 15 ? parts is [_, "1" or "2" or "3" or "4"] : parts.Length == 1))
            {
                columns.Add((column, hour, minutes == 15 ? parts[1][0] - '0' : 1));
            }
        }

        var area = EpexLayout.Area(table);
        var label = $"{EpexLayout.Title(table)} {table.File.FileName}".Contains("volume", StringComparison.OrdinalIgnoreCase)
            ? new SeriesLabel($"volume {area}".Trim(), "volume", SeriesKind.Outcome, null)
            : new SeriesLabel($"price {area}".Trim(), "price", SeriesKind.MainPrice, EpexLayout.PriceUnit(table));
        var series = new SeriesBuilder(table, clock, Zones.CentralEurope, [label]);
        table.UseDateOrder(DateOrder.DayFirst);
        while (table.Read())
        {
            foreach (var (column, hour, part) in columns.Where(cell => !NumberText.IsMissing(table.Span(cell.Column))))
            {
                var day = table.Day(date);
                series.At(day, EpexLayout.Period(table, column, day, hour, part, minutes), minutes).Put(table.Number(column));
            }
        }

        return series.AddTo(new SeriesTable(table, Format.Name));
    }
}
