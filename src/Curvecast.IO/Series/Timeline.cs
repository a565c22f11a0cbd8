using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Series;

/// <summary>Where a row lies on the market's wall clock.</summary>
/// <param name="Clock">Null if the clock skips the row's time.</param>
/// <param name="IsRepeat">Whether the clock shows that time for the second time.</param>
/// <param name="Day">The day that a daily value in this row belongs to.</param>
/// <param name="Minutes">The interval's length; 0 where the file gives none.</param>
internal readonly record struct Slot(DateTime? Clock, bool IsRepeat, DateTime Day, int Minutes = 0);

/// <summary>Places a table's rows on the market's wall clock.</summary>
internal static class Timeline
{
    /// <param name="stamps">In file order, which tells the two passes of an unmarked repeated hour apart.</param>
    /// <param name="source">The zone of stamps without an offset; null if unknown.</param>
    /// <param name="target">The zone to convert to; null to leave the stamps as written.</param>
    public static Slot[] FromStamps(List<Stamp> stamps, MarketCalendar? source, MarketCalendar? target)
    {
        var slots = new Slot[stamps.Count];
        var isNewestFirst = 2 * stamps.Zip(stamps.Skip(1)).Count(pair => pair.Second.Clock < pair.First.Clock) > stamps.Count;
        var passed = new HashSet<DateTime>();
        for (var n = 0; n < slots.Length; n++)
        {
            var row = isNewestFirst ? slots.Length - 1 - n : n;
            var (clock, offset, _) = stamps[row];
            var times = offset is null ? source?.Map(clock) : null;

            // Tidy curves of a European market are taken for UTC until they show a clock change, but their regressors may show one.
            var mayRepeat = times?.Count == 2 || (clock.Hour == 2 && source?.TimeZoneId is null or "UTC" && Zones.CentralEurope.Map(clock).Count == 2);
            var isRepeat = mayRepeat && !passed.Add(clock) && passed.Remove(clock);
            if (times?.Count == 0)
            {
                slots[row] = new Slot(null, false, clock.Date);
            }
            else if (target is null || (offset is null && (source is null || source.TimeZoneId == target.TimeZoneId)))
            {
                slots[row] = new Slot(clock, isRepeat, clock.Date);
            }
            else
            {
                var (local, repeats) = target.ClockAt(new DateTimeOffset(clock, offset ?? (isRepeat ? times!.Last() : times!.First()).Offset.ToTimeSpan()));
                slots[row] = new Slot(local, repeats, local.TimeOfDay == TimeSpan.Zero ? local : clock.Date);
            }
        }

        return slots;
    }

    public static Slot FromPeriod(DateOnly day, int period, int minutes, MarketCalendar source, MarketCalendar target)
    {
        var (clock, isRepeat) = target.ClockAt(source.PeriodStart(day, period, minutes));
        return new Slot(clock, isRepeat, day.ToDateTime(TimeOnly.MinValue), minutes);
    }

    /// <summary>Whether no two values lie within a day of each other. A lone value is daily if it has no time.</summary>
    public static bool IsDaily(List<Slot> slots) =>
        slots.TrueForAll(slot => slot.Minutes is 0 or MarketCalendar.MinutesPerDay)
        && (Gaps(slots).DefaultIfEmpty(slots[0].Clock?.TimeOfDay > TimeSpan.Zero ? 0 : MarketCalendar.MinutesPerDay).Min() >= MarketCalendar.MinutesPerDay - 60);

    /// <summary>
    /// Each day's interval length: the least gap between its values. It goes by day and by column because markets change
    /// their periods, and because some files put an hourly value on the first of four rows.
    /// </summary>
    public static Dictionary<DateTime, int> Steps(List<Slot> slots)
    {
        var least = Gaps(slots).DefaultIfEmpty(60).Min();
        return slots.Where(slot => slot.Clock is not null).GroupBy(slot => slot.Clock!.Value.Date).ToDictionary(
            day => day.Key,
            day => Math.Min(Gaps(day).DefaultIfEmpty(least).Min(), Math.Max(60, least)));
    }

    private static IEnumerable<int> Gaps(IEnumerable<Slot> slots)
    {
        var minutes = slots.Where(slot => slot.Clock is not null).Select(slot => slot.Clock!.Value.Ticks / TimeSpan.TicksPerMinute).ToArray();
        Array.Sort(minutes);
        return minutes.Zip(minutes.Skip(1), (one, next) => (int)(next - one)).Where(gap => gap > 0);
    }
}
