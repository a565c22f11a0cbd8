namespace Curvecast.Curves;

/// <summary>
/// Relates a calendar day's real periods to the slots of the model's regular day, which follow the wall clock:
/// a repeated hour's periods share their slots, and a skipped hour's slots have no period.
/// </summary>
internal static class RegularDay
{
    public static int SlotCount(int slotMinutes) => MarketCalendar.MinutesPerDay / slotMinutes;

    /// <summary>The wall-clock minute at which each real period starts.</summary>
    public static int[] StartMinutes(MarketCalendar calendar, DateOnly day, int periodMinutes)
    {
        var starts = new int[calendar.PeriodCount(day, periodMinutes)];
        var isRegular = calendar.PeriodCount(day, 1) == MarketCalendar.MinutesPerDay;
        for (var i = 0; i < starts.Length; i++)
        {
            starts[i] = isRegular ? i * periodMinutes : (int)calendar.PeriodStart(day, i + 1, periodMinutes).TimeOfDay.TotalMinutes;
        }

        return starts;
    }

    /// <summary>The slot of each real period.</summary>
    public static int[] Slots(MarketCalendar calendar, DateOnly day, int periodMinutes) =>
        Array.ConvertAll(StartMinutes(calendar, day, periodMinutes), minute => minute / periodMinutes);
}
