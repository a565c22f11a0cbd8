using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Curves;

/// <summary>A table with <c>day,period,side,price</c>, and <c>volume</c> or <c>cumulative_volume</c>.</summary>
internal static class TidyCurves
{
    private static readonly string[] DayKeys = ["day", "date", "deliveryday", "deliverydate"];
    private static readonly string[] PeriodKeys = ["period", "hour"];
    private static readonly string[] AreaKeys = ["area", "zone", "biddingzone", "market"];
    private static readonly string[] PartOfHourKeys = ["quarterhour", "quarter", "minute"];
    private static readonly string[] CumulativeKeys = ["cumulativevolume", "cumvolume"];

    /// <summary>A table that lacks one column is still taken for curves, so that it is an error and not skipped.</summary>
    public static CurveFormat Format { get; } = new(
        "tidy curves",
        (_, header) => !header.Has("classprice") && header.Has("side")
            && new[] { header.Has(DayKeys), header.Has(PeriodKeys), header.Has("price"), header.Has([.. CumulativeKeys, "volume", "quantity"]) }.Count(has => has) >= 3,
        Read);

    private static CurveTable Read(Table table, ReadOptions options)
    {
        var stored = StoredMarket.From(table);
        var isCumulative = table.Header.Has(CumulativeKeys);
        var (date, periodColumn, side, price) = (table.Column(DayKeys), table.Column(PeriodKeys), table.Column("side"), table.Column("price"));
        var volume = isCumulative ? table.Column(CumulativeKeys) : table.Column("volume", "quantity");
        var length = table.Header.Find("periodminutes");
        var curves = new CurveCollector(table, stored?.Interpolation ?? options.Interpolation ?? Interpolation.Step, isCumulative);
        (DateOnly Day, int Period) last = default;

        // Columns that would tell auctions apart must not vary, or their bids would be added up unseen.
        var splitter = table.Header.Has("period") ? table.Header.Find(AreaKeys) : table.Header.Find([.. PartOfHourKeys, .. AreaKeys]);
        var run = new Run([date, periodColumn, length, side, splitter], [price, volume]);
        var hasRow = table.Read();
        var (toMegawatts, holdsEnergy) = VolumeUnitOf(table, volume);
        for (var first = table.Text(hasRow ? splitter : -1); hasRow; hasRow = table.Read())
        {
            if (!table.Span(splitter).Equals(first, StringComparison.OrdinalIgnoreCase))
            {
                throw table.Error(splitter, "differs from the first row's, but only day and period tell auctions apart. Keep one market in a file, and number all its periods in one column.");
            }

            last = (table.Day(date), table.Integer(periodColumn, 1, Limits.PeriodsPerDay));
            curves.MoveTo(last.Day, last.Period, length < 0 ? 0 : table.Integer(length, 1, MarketCalendar.MinutesPerDay));
            var bidSide = table.ReadSide(side);
            table.ReadRun(run);
            for (var i = 0; toMegawatts != 1 && i < run.Count; i++)
            {
                run[1][i] = Megawatts.Round(run[1][i] * toMegawatts);
            }

            curves.Add(bidSide, run[0], run[1], run.FirstLine);
        }

        var result = new CurveTable(table, Format, curves.Finish())
        {
            Calendar = stored?.Calendar,
            PriceUnit = stored?.PriceUnit ?? table.Header.Unit(price),
            Origin = stored?.Origin ?? MarketOrigin.Unknown,
            HoldsEnergy = holdsEnergy,
        };
        if (table.EndsMidLine && result.Curves.Count > 0)
        {
            CheckEnd(table, result, last);
        }

        return result;
    }

    private static (double ToMegawatts, bool IsEnergy) VolumeUnitOf(Table table, int column)
    {
        var unit = table.Header.Unit(column)?.ToUpperInvariant();
        return (unit switch { "KW" or "KWH" => 1e-3, "GW" or "GWH" => 1e3, _ => 1 }, unit is "KWH" or "MWH" or "GWH");
    }

    /// <summary>Tidy files have no end mark. One that stops both inside a line and inside its last day was cut.</summary>
    private static void CheckEnd(Table table, CurveTable result, (DateOnly Day, int Period) last)
    {
        var lastPeriods = result.Curves.GroupBy(curve => curve.Day).ToDictionary(day => day.Key, day => day.Max(curve => curve.Period));
        if (lastPeriods.GetValueOrDefault(last.Day) == last.Period && !PeriodGrid.IsWholeDay(last.Period) && lastPeriods.Values.Max() > last.Period)
        {
            throw table.Truncated($"the text stops without a line break in period {last.Period} of {last.Day:O}");
        }

        result.Notes.Add("the last line has no line break. If this is a download, check that it is whole.");
    }
}
