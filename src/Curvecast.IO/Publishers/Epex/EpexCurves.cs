using Curvecast.Curves;
using Curvecast.IO.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>EPEX's <c>auction_aggregated_curves_*.csv</c>, by the hour or quarter hour: cumulative and linear.</summary>
internal static class EpexCurves
{
    public static CurveFormat Format { get; } = new("EPEX curves", (_, header) => header.Has("salepurchase") && header.Has("hour"), Read, "aggregated_curves");

    private static CurveTable Read(Table table, ReadOptions options)
    {
        var (date, hour, part) = (table.Column("date"), table.Column("hour"), table.Header.Find("quarterhour", "halfhour"));
        var (price, volume, side) = (table.Column("price"), table.Column("volume"), table.Column("salepurchase"));
        var minutes = part < 0 ? 60 : table.Header.Has("quarterhour") ? 15 : 30;
        var curves = new CurveCollector(table, Interpolation.Linear, isCumulative: true);
        var ends = new DemandEnds();
        (DateOnly Day, EpexHour Hour, int Part) last = default;
        var period = 0;
        var run = new Run([date, hour, part, side], [price, volume]);
        while (table.Read())
        {
            if (period == 0)
            {
                table.UseDateOrder(OrderByWeekday(table, date));
            }

            var label = EpexLayout.ParseHour(table.Span(hour)) ?? throw table.Error(hour, "is not an hour. EPEX writes 1 to 24, 3A and 3B.");
            var now = (Day: table.Day(date), Hour: label, Part: part < 0 ? 1 : table.Integer(part, 1, 60 / minutes));
            if (now != last)
            {
                (last, period) = (now, EpexLayout.Period(table, hour, now.Day, label, now.Part, minutes));
                curves.MoveTo(now.Day, period, minutes);
            }

            var bidSide = table.ReadSide(side);
            table.ReadRun(run);
            curves.Add(bidSide, run[0], run[1], run.FirstLine);
            if (bidSide == Side.Demand)
            {
                ends.Add(now.Day, period, 0, run[1]);
            }
        }

        ends.Check(table);
        var result = new CurveTable(table, Format, curves.Finish())
        {
            Calendar = Zones.CentralEurope,
            PriceUnit = EpexLayout.PriceUnit(table),
            Origin = EpexLayout.Origin(EpexLayout.Area(table), minutes),
            HoldsEnergy = options.EpexVolumeUnit == VolumeUnit.MegawattHours,
        };
        if (minutes < 60)
        {
            result.Notes.Add(result.HoldsEnergy
                ? $"volumes are taken as MWh per {minutes} minutes and converted to MW."
                : $"volumes are taken as MW. If they are MWh per {minutes} minutes, give --epex-unit mwh.");
        }

        return result;
    }

    /// <summary>EPEX puts the day first, but an American spreadsheet may have turned that round. The weekday column tells.</summary>
    private static DateOrder OrderByWeekday(Table table, int date)
    {
        bool Fits(DateOrder order) =>
            StampText.TryParse(table.Span(date), order, out var stamp) && table.TryNumber(table.Header.Find("weekday"), out var weekday) && weekday % 7 == (int)stamp.Clock.DayOfWeek;

        return StampText.OrderShownBy(table.Span(date)) ?? (Fits(DateOrder.MonthFirst) && !Fits(DateOrder.DayFirst) ? DateOrder.MonthFirst : DateOrder.DayFirst);
    }
}
