using Curvecast.IO.Series;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>OMIE's <c>marginalpdbc_*</c>: year, month, day, period and the two countries' prices, closed by a star.</summary>
internal static class OmieMarginalPrices
{
    public static SeriesLabel Spain { get; } = new("price Spain", "Spain", SeriesKind.MainPrice, "EUR/MWh");

    public static SeriesLabel Portugal { get; } = new("price Portugal", "Portugal", SeriesKind.AreaPrice, "EUR/MWh");

    public static SeriesFormat Format { get; } = new("OMIE prices", (_, header) => header.Keys is ["marginalpdbc" or "marginalpdbcpt"], Read);

    private static SeriesContent Read(Table table, SeriesClock clock)
    {
        var series = new SeriesBuilder(table, clock, Zones.Spain, [Spain, Portugal]);
        table.UsualMark = DecimalMark.Point;
        table.HasEndMark = true;
        table.StartAtThisRow(new Header(["year", "month", "day", "period", "Portugal", "Spain"]));
        var isClosed = false;
        while (table.Read())
        {
            isClosed = table.Span(0) is "*";
            if (!isClosed && !table.Span(0).StartsWith("marginal", StringComparison.OrdinalIgnoreCase))
            {
                var year = table.Integer(table.Column("year"), Limits.FirstYear, Limits.LastYear);
                var month = table.Integer(table.Column("month"), 1, 12);
                var day = table.Integer(table.Column("day"), 1, DateTime.DaysInMonth(year, month));
                var period = table.Integer(table.Column("period"), 1, 100);
                series.At(new DateOnly(year, month, day), period).Take(table.Column("spain"), table.Column("portugal"));
            }
        }

        return isClosed ? series.AddTo(new SeriesContent(table, Format.Name)) : throw table.Truncated("OMIE's closing * is missing");
    }
}
