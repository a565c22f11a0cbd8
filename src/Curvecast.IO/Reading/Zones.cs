using Curvecast.Curves;
using NodaTime;
using NodaTime.TimeZones;

namespace Curvecast.IO;

/// <summary>The calendars that publishers use, and the step from a wall clock to a day's periods.</summary>
internal static class Zones
{
    public static MarketCalendar CentralEurope { get; } = new("Europe/Berlin");

    public static MarketCalendar Spain => new("Europe/Madrid");

    public static MarketCalendar Norway => new("Europe/Oslo");

    public static MarketCalendar Japan => new("Asia/Tokyo");

    public static MarketCalendar? Named(string? id) => id is null ? null : new MarketCalendar(id);

    /// <summary>The period that starts at a wall-clock time, or null if the clock skips that time or does not repeat it.</summary>
    public static int? PeriodAt(this MarketCalendar calendar, DateTime clock, bool isRepeat, int periodMinutes)
    {
        var times = calendar.Map(clock);
        if (times.Count < (isRepeat ? 2 : 1))
        {
            return null;
        }

        var elapsed = (isRepeat ? times.Last() : times.First()).ToInstant() - calendar.Zone.AtStartOfDay(times.LocalDateTime.Date).ToInstant();
        return 1 + ((int)elapsed.TotalMinutes / periodMinutes);
    }

    /// <summary>The wall-clock time of an instant, and whether the clock shows it for the second time.</summary>
    public static (DateTime Clock, bool IsRepeat) ClockAt(this MarketCalendar calendar, DateTimeOffset instant)
    {
        var time = Instant.FromDateTimeOffset(instant).InZone(calendar.Zone);
        return (time.ToDateTimeUnspecified(), calendar.Zone.MapLocal(time.LocalDateTime).First() != time);
    }

    public static ZoneLocalMapping Map(this MarketCalendar calendar, DateTime clock) => calendar.Zone.MapLocal(LocalDateTime.FromDateTime(clock));

    /// <summary>Whether some days start and end at the same instants in two calendars.</summary>
    public static bool AgreesWith(this MarketCalendar one, MarketCalendar other, IEnumerable<DateOnly> days)
    {
        bool IsSame(DateOnly day) =>
            one.PeriodStart(day, 1, 1) == other.PeriodStart(day, 1, 1) && one.PeriodCount(day, 1) == other.PeriodCount(day, 1);

        return one.TimeZoneId == other.TimeZoneId || days.All(IsSame);
    }
}
