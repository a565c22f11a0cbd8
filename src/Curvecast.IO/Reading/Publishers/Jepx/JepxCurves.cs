using Curvecast.Curves;
using Curvecast.IO.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>JEPX's <c>spot_bid_curves_*.csv</c>: both sides' cumulative steps on one price grid.</summary>
internal static class JepxCurves
{
    public const string PriceUnit = "JPY/kWh";
    public const string DayColumn = "電力受渡日";
    public const string PeriodColumn = "商品コード";
    public const string GroupColumn = "分断エリア連番";

    public static MarketOrigin Origin { get; } = new() { Auction = "JEPX", Country = "JP", GateClosure = new TimeOnly(10, 0) };

    public static CurveFormat Format { get; } =
        new("JEPX curves", (_, header) => header.Has("売入札量累積") && header.Has("買入札量累積"), Read, "spot_bid_curves");

    /// <summary>The curves of the groups of areas, which <see cref="Format"/> only lists.</summary>
    public static List<GroupCurves> ReadGroups(Table table)
    {
        var groups = new GroupCollector(table);
        ReadRows(table, key => key.Number == GroupKey.WholeSystem ? null : groups.For(key));
        return groups.Finish();
    }

    private static CurveTable Read(Table table, ReadOptions options)
    {
        var curves = new CurveCollector(table, Interpolation.Step, isCumulative: true);
        HashSet<GroupKey> groups = [];
        ReadRows(table, key =>
        {
            if (key.Number != GroupKey.WholeSystem)
            {
                groups.Add(key);
                return null;
            }

            curves.MoveTo(key.Day, key.Period, 30);
            return curves;
        });
        return new CurveTable(table, Format, curves.Finish())
        {
            Calendar = Zones.Japan,
            PriceUnit = PriceUnit,
            Origin = Origin,
            Groups = [.. groups],
        };
    }

    /// <summary>Gives each row's points to the collector for its group, if there is one.</summary>
    private static void ReadRows(Table table, Func<GroupKey, CurveCollector?> collectorFor)
    {
        var date = table.Column(DayColumn);
        var halfHour = table.Column(PeriodColumn);
        var price = table.Column("入札価格");
        var sell = table.Column("売入札量累積");
        var buy = table.Column("買入札量累積");
        var group = table.Header.Find(GroupColumn);
        var ends = new DemandEnds();
        var streak = new RowStreak([date, halfHour, group], [price, sell, buy]);
        while (table.Read())
        {
            var day = table.Day(date);
            var period = table.Integer(halfHour, 1, 48);
            var number = NumberText.IsMissing(table.Span(group)) ? GroupKey.WholeSystem : table.Integer(group, 0, 99);
            table.ReadStreak(streak);
            ends.Add(day, period, number, streak[2]);
            if (collectorFor(new GroupKey(day, period, number)) is { } curves)
            {
                curves.Add(Side.Supply, streak[0], streak[1], streak.FirstLine);
                curves.Add(Side.Demand, streak[0], streak[2], streak.FirstLine);
            }
        }

        ends.Check(table);
    }
}
