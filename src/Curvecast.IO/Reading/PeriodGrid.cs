using Curvecast.Curves;

namespace Curvecast.IO;

/// <summary>Works out period lengths and the time zone of files that only number their periods.</summary>
internal static class PeriodGrid
{
    private const int ShortDay = 23 * 60;
    private const int UsualDay = MarketCalendar.MinutesPerDay;
    private const int LongDay = 25 * 60;

    private static readonly int[] UsualMinutes = [60, 30, 15, 10, 5];
    private static readonly string[] ZonesWithOtherClockChanges = ["America/New_York", "America/Santiago", "Australia/Sydney", "Pacific/Auckland"];

    /// <summary>The period length of each day, from its last period. A day that lacks periods goes by its neighbours.</summary>
    public static Dictionary<DateOnly, int> Minutes(IReadOnlyDictionary<DateOnly, int> lastPeriods)
    {
        var days = lastPeriods.OrderBy(day => day.Key).ToArray();
        var counts = Array.ConvertAll(days, day => day.Value);
        if (HasUnusualGrid(counts))
        {
            var length = UsualDay / counts.Max();
            return days.ToDictionary(day => day.Key, _ => length);
        }

        var minutes = new Dictionary<DateOnly, int>();
        int? before = null;
        for (var i = 0; i < days.Length; i++)
        {
            before = Judge(before, counts[i], nextCount: i + 1 < days.Length ? counts[i + 1] : 0);
            minutes[days[i].Key] = before.Value;
        }

        return minutes;
    }

    /// <summary>UTC if no day shows a clock change, and Central European time if those that do fall on Europe's dates.</summary>
    /// <param name="days">Each day's length in minutes up to the end of its last period, and the file it came from.</param>
    public static MarketCalendar Calendar(IEnumerable<(DateOnly Day, int Minutes, string Source)> days)
    {
        var calendar = MarketCalendar.Utc;
        foreach (var (day, minutes, source) in days.Where(day => day.Minutes is > UsualDay or ShortDay))
        {
            var european = Zones.CentralEurope.PeriodCount(day, 1);
            var lacksPartOfLongDay = minutes > UsualDay && minutes < european;
            if (minutes == european || lacksPartOfLongDay)
            {
                calendar = Zones.CentralEurope;
            }
            else if (minutes > UsualDay || IsShortElsewhere(day))
            {
                throw new InputException(
                    FormattableString.Invariant($"{source}: {day:O} has {minutes / 60.0:0.##} hours of periods, ") +
                    "but Europe's clocks do not change so on that day. Give the market's zone with ReadOptions.TimeZone, or check the periods.");
            }
        }

        return calendar;
    }

    public static bool IsWholeDay(int periods) => periods * Longest(periods) is ShortDay or UsualDay or LongDay;

    /// <summary>Whether days are cut into equal periods of another length than the usual ones, such as six of four hours.</summary>
    private static bool HasUnusualGrid(int[] counts)
    {
        var most = counts.Max();
        var mayBeCutShort = most is >= 23 and <= 300 && counts.Count(count => count == most) == 1;
        return UsualDay % most == 0 && !IsWholeDay(most) && !mayBeCutShort;
    }

    /// <summary>Periods get shorter as soon as a day needs it, and longer only if two whole days in a row say so.</summary>
    private static int Judge(int? minutesBefore, int count, int nextCount)
    {
        var own = Longest(count);
        var isLasting = IsWholeDay(count) && IsWholeDay(nextCount) && Longest(nextCount) == own;
        if (minutesBefore <= own && !isLasting)
        {
            return minutesBefore.Value;
        }

        return !IsWholeDay(count) && nextCount > count ? Longest(nextCount) : own;
    }

    /// <summary>The longest usual length at which so many periods fit in a day.</summary>
    private static int Longest(int periods) => UsualMinutes.FirstOrDefault(minutes => periods * minutes <= LongDay, 1);

    /// <summary>On any other date, a day of 23 hours just lacks its last hour.</summary>
    private static bool IsShortElsewhere(DateOnly day) =>
        ZonesWithOtherClockChanges.Any(zone => new MarketCalendar(zone).PeriodCount(day, 1) == ShortDay);
}
