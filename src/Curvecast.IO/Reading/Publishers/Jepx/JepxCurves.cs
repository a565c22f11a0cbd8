using Curvecast.Curves;
using Curvecast.IO.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>JEPX's <c>spot_bid_curves_*.csv</c>: both sides' cumulative steps on one price grid.</summary>
internal static class JepxCurves
{
    public const string PriceUnit = "JPY/kWh";

    private const int WholeSystem = -1;

    public static MarketOrigin Origin { get; } = new() { Auction = "JEPX", Country = "JP", GateClosure = new TimeOnly(10, 0) };

    public static CurveFormat Format { get; } =
        new("JEPX curves", (_, header) => header.Has("売入札量累積") && header.Has("買入札量累積"), Read, "spot_bid_curves");

    private static CurveTable Read(Table table, ReadOptions options)
    {
        var date = table.Column("電力受渡日");
        var halfHour = table.Column("商品コード");
        var price = table.Column("入札価格");
        var sell = table.Column("売入札量累積");
        var buy = table.Column("買入札量累積");
        var splitArea = table.Header.Find("分断エリア連番");
        var curves = new CurveCollector(table, Interpolation.Step, isCumulative: true);
        var ends = new DemandEnds();
        var hasSplitAreas = false;
        var streak = new RowStreak([date, halfHour, splitArea], [price, sell, buy]);
        while (table.Read())
        {
            var day = table.Day(date);
            var period = table.Integer(halfHour, 1, 48);
            var area = NumberText.IsMissing(table.Span(splitArea)) ? WholeSystem : table.Integer(splitArea, 0, 99);
            table.ReadStreak(streak);
            ends.Add(day, period, area, streak[2]);
            hasSplitAreas |= area != WholeSystem;
            if (area == WholeSystem)
            {
                curves.MoveTo(day, period, 30);
                curves.Add(Side.Supply, streak[0], streak[1], streak.FirstLine);
                curves.Add(Side.Demand, streak[0], streak[2], streak.FirstLine);
            }
        }

        ends.Check(table);
        var result = new CurveTable(table, Format, curves.Finish()) { Calendar = Zones.Japan, PriceUnit = PriceUnit, Origin = Origin };
        result.Say(Gravity.Note, hasSplitAreas ? "the rows of split areas are left out; the system curves are used." : null);
        return result;
    }
}
