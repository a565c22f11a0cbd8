using NodaTime;

namespace Curvecast.Curves;

/// <summary>A market's delivery days and periods, clock changes included.</summary>
public sealed class MarketCalendar
{
    internal const int MinutesPerDay = 1440;

    /// <summary>Creates the calendar of an IANA time zone such as <c>Europe/Berlin</c>.</summary>
    /// <exception cref="InputException">The zone is unknown.</exception>
    public MarketCalendar(string timeZoneId)
    {
        Zone = DateTimeZoneProviders.Tzdb.GetZoneOrNull(timeZoneId)
            ?? throw new InputException($"'{timeZoneId}' is not a time zone. Give an IANA name such as Europe/Berlin, Asia/Tokyo or UTC.");
    }

    /// <summary>A calendar whose days all have 24 hours.</summary>
    public static MarketCalendar Utc { get; } = new("UTC");

    /// <summary>The IANA name of the time zone.</summary>
    public string TimeZoneId => Zone.Id;

    internal DateTimeZone Zone { get; }

    /// <summary>How many periods of the given length the day has.</summary>
    public int PeriodCount(DateOnly day, int periodMinutes)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(periodMinutes);
        return (int)(Start(day.AddDays(1)) - Start(day)).TotalMinutes / periodMinutes;
    }

    /// <summary>When a period begins, on the market's clock.</summary>
    public DateTimeOffset PeriodStart(DateOnly day, int period, int periodMinutes) =>
        (Start(day) + Duration.FromMinutes((period - 1L) * periodMinutes)).InZone(Zone).ToDateTimeOffset();

    private Instant Start(DateOnly day) => Zone.AtStartOfDay(LocalDate.FromDateOnly(day)).ToInstant();
}
