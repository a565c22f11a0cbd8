using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Curves;

/// <summary>JEPX's <c>spot_bid_curves_*.csv</c>: both sides' cumulative steps on one price grid.</summary>
internal static class JepxCurves
{
    public static CurveFormat Format { get; } = new("JEPX curves", (_, header) => header.Has("売入札量累積") && header.Has("買入札量累積"), Read);

    private static CurveTable Read(Table table, ReadOptions options)
    {
        var (date, halfHour, price) = (table.Column("電力受渡日"), table.Column("商品コード"), table.Column("入札価格"));
        var (sell, buy, splitArea) = (table.Column("売入札量累積"), table.Column("買入札量累積"), table.Header.Find("分断エリア連番"));
        var curves = new CurveCollector(table, Interpolation.Step, isCumulative: true);
        var ends = new DemandEnds();
        var hasSplitAreas = false;
        while (table.Read())
        {
            var (day, period, demand) = (table.Day(date), table.Integer(halfHour, 1, 48), table.Number(buy));
            var area = table.Span(splitArea) is { IsEmpty: false } text && !NumberText.IsMissing(text) ? table.Integer(splitArea, 0, 99) : -1;
            ends.Add(day, period, area, demand);
            hasSplitAreas |= area >= 0;
            if (area < 0)
            {
                var bidPrice = table.Number(price);
                curves.MoveTo(day, period, 30);
                curves.Add(Side.Supply, bidPrice, table.Number(sell));
                curves.Add(Side.Demand, bidPrice, demand);
            }
        }

        ends.Check(table);
        var result = new CurveTable(table, Format, curves.Finish()) { Calendar = Zones.Japan, PriceUnit = "JPY/kWh" };
        result.Notes.AddRange(hasSplitAreas ? ["the rows of split areas are left out; the system curves are used."] : []);
        return result;
    }
}
