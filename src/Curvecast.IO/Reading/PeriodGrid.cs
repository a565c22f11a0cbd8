using Curvecast.Curves;

namespace Curvecast.IO;

/// <summary>Works out period lengths and the time zone of files that only number their periods.</summary>
internal static class PeriodGrid
{
    private static readonly int[] UsualMinutes = [60, 30, 15, 10, 5];

    /// <summary>The period length of each day, from its last period. A day that lacks periods goes by its neighbours.</summary>
    public static Dictionary<DateOnly, int> Minutes(IReadOnlyDictionary<DateOnly, int> lastPeriods)
    {
        var days = lastPeriods.OrderBy(day => day.Key).ToArray();
        var most = days.Max(day => day.Value);
        var isOwnGrid = MarketCalendar.MinutesPerDay % most == 0 && !IsWholeDay(most) && (most < 23 || most > 300 || days.Count(day => day.Value == most) > 1);
        if (isOwnGrid)
        {
            return days.ToDictionary(day => day.Key, _ => MarketCalendar.MinutesPerDay / most);
        }

        var minutes = new Dictionary<DateOnly, int>();
        int? before = null;
        for (var i = 0; i < days.Length; i++)
        {
            var (count, next) = (days[i].Value, i + 1 < days.Length ? days[i + 1].Value : 0);
            var own = Longest(count);
            var lasts = IsWholeDay(count) && IsWholeDay(next) && Longest(next) == own;
            before = before <= own && !lasts ? before
                : !IsWholeDay(count) && next > count ? Longest(next)
                : own;
            minutes[days[i].Key] = before.Value;
        }

        return minutes;
    }

    /// <summary>UTC if no day shows a clock change, and Central European time if those that do fall on Europe's dates.</summary>
    /// <param name="days">Each day's length in minutes up to the end of its last period, and the file it came from.</param>
    public static MarketCalendar Calendar(IEnumerable<(DateOnly Day, int Minutes, string Source)> days)
    {
        var calendar = MarketCalendar.Utc;
        foreach (var (day, minutes, source) in days.Where(day => day.Minutes is > MarketCalendar.MinutesPerDay or MarketCalendar.MinutesPerDay - 60))
        {
            if (Zones.CentralEurope.PeriodCount(day, 1) is var european && (minutes == european || (minutes < european && minutes > MarketCalendar.MinutesPerDay)))
            {
                calendar = Zones.CentralEurope;
            }
            else if (minutes > MarketCalendar.MinutesPerDay || IsShortElsewhere(day))
            {
                throw new InputException(FormattableString.Invariant(
                    $"{source}: {day:O} has {minutes / 60.0:0.##} hours of periods, but Europe's clocks do not change so on that day. Give the market's zone with ReadOptions.TimeZone, or check the periods."));
            }
        }

        return calendar;
    }

    public static bool IsWholeDay(int periods) => periods * Longest(periods) is 23 * 60 or 24 * 60 or 25 * 60;

    private static int Longest(int periods) => UsualMinutes.FirstOrDefault(minutes => periods * minutes <= 25 * 60, 1);

    /// <summary>On any other date, a day of 23 hours just lacks its last hour.</summary>
    private static bool IsShortElsewhere(DateOnly day) =>
        ((string[])["America/New_York", "America/Santiago", "Australia/Sydney", "Pacific/Auckland"]).Any(id => new MarketCalendar(id).PeriodCount(day, 60) == 23);
}
