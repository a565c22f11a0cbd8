using Curvecast.IO.Series;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>OMIE's <c>marginalpdbc_*</c>: year, month, day, period and the two countries' prices, closed by a star.</summary>
internal static class OmieMarginalPrices
{
    public static SeriesLabel Spain { get; } = new("price Spain", "Spain", SeriesKind.MainPrice, "EUR/MWh");

    public static SeriesLabel Portugal { get; } = new("price Portugal", "Portugal", SeriesKind.AreaPrice, "EUR/MWh");

    public static SeriesFormat Format { get; } = new("OMIE prices", (_, header) => header.Keys is ["marginalpdbc" or "marginalpdbcpt"], Read);

    private static SeriesTable Read(Table table, SeriesClock clock)
    {
        var series = new SeriesBuilder(table, clock, Zones.Spain, [Spain, Portugal]);
        (table.UsualMark, table.HasEndMark) = (DecimalMark.Point, true);
        table.StartAtThisRow(new Header(["year", "month", "day", "period", "Portugal", "Spain"]));
        var isClosed = false;
        while (table.Read())
        {
            isClosed = table.Span(0) is "*";
            if (!isClosed && !table.Span(0).StartsWith("marginal", StringComparison.OrdinalIgnoreCase))
            {
                var (year, month) = (table.Integer(0, Limits.FirstYear, Limits.LastYear), table.Integer(1, 1, 12));
                series.At(new DateOnly(year, month, table.Integer(2, 1, DateTime.DaysInMonth(year, month))), table.Integer(3, 1, 100)).Take(5, 4);
            }
        }

        return isClosed ? series.AddTo(new SeriesTable(table, Format.Name)) : throw table.Truncated("OMIE's closing * is missing");
    }
}
