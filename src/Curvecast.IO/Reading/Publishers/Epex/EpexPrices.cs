using Curvecast.IO.Series;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>EPEX's <c>auction_spot_prices_*.csv</c>: a row a day, and a column a period. Its volume files look the same.</summary>
internal static class EpexPrices
{
    public static SeriesFormat Format { get; } =
        new("EPEX prices", (_, header) => header.Has("deliveryday") && header.Has("hour1", "hour1q1"), Read);

    private static SeriesContent Read(Table table, SeriesClock clock)
    {
        var date = table.Column("deliveryday");

        // British half hours are headed Q1 and Q2.
        var minutes = table.Header.Has("hour1q3") ? 15 : table.Header.Has("hour1q1") ? 30 : 60;
        var columns = PeriodColumns(table.Header, minutes);
        var series = new SeriesBuilder(table, clock, Zones.CentralEurope, [Label(table)]);
        table.UseDateOrder(DateOrder.DayFirst);
        while (table.Read())
        {
            foreach (var (column, hour, part) in columns.Where(cell => !NumberText.IsMissing(table.Span(cell.Column))))
            {
                var day = table.Day(date);
                var period = EpexLayout.Period(table, column, day, hour, part, minutes);
                series.At(day, period, minutes).Put(table.Number(column));
            }
        }

        return series.AddTo(new SeriesContent(table, Format.Name));
    }

    /// <summary>The columns named like <c>Hour 3B</c> or <c>Hour 3B Q2</c>.</summary>
    private static List<(int Column, EpexHour Hour, int Part)> PeriodColumns(Header header, int minutes)
    {
        const string Prefix = "hour";
        var columns = new List<(int, EpexHour, int)>();
        foreach (var (column, key) in header.Keys.Index().Where(key => key.Item.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            var pieces = key[Prefix.Length..].Split('q');
            var part = pieces switch
            {
                [_] when minutes == 60 => 1,
                [_, [>= '1' and <= '4' and var digit]] when minutes < 60 => digit - '0',
                _ => 0,
            };
            if (part > 0 && EpexLayout.ParseHour(pieces[0]) is { } hour)
            {
                columns.Add((column, hour, part));
            }
        }

        return columns;
    }

    private static SeriesLabel Label(Table table)
    {
        var area = EpexLayout.AreaInFileName(table);
        return EpexLayout.Mentions(table, "volume")
            ? new SeriesLabel($"volume {area}".Trim(), "volume", SeriesKind.Hindsight, null)
            : new SeriesLabel($"price {area}".Trim(), "price", SeriesKind.MainPrice, EpexLayout.PriceUnit(table));
    }
}
