using Curvecast.Curves;
using NodaTime;

namespace Curvecast.IO.Series;

/// <summary>Remembers a zone's offset between two clock changes, so that most rows need no look-up.</summary>
internal sealed class ZoneCursor(MarketCalendar calendar)
{
    /// <summary>No offset and no clock change is longer, so it matters not whether a time is local or UTC.</summary>
    private static readonly Duration Margin = Duration.FromHours(26);

    private DateTime _from = DateTime.MaxValue;
    private DateTime _to;
    private TimeSpan _offset;

    /// <summary>The zone's offset, or null near a clock change.</summary>
    public TimeSpan? SteadyOffset(DateTime time)
    {
        if (time < _from || time >= _to)
        {
            var interval = calendar.Zone.GetZoneInterval(Instant.FromDateTimeUtc(DateTime.SpecifyKind(time, DateTimeKind.Utc)));
            _from = interval.HasStart ? (interval.Start + Margin).ToDateTimeUtc() : DateTime.MinValue;
            _to = interval.HasEnd ? (interval.End - Margin).ToDateTimeUtc() : DateTime.MaxValue;
            _offset = interval.WallOffset.ToTimeSpan();
        }

        return time >= _from && time < _to ? _offset : null;
    }

    /// <summary>A time with an offset on this zone's clock, and whether the clock shows it for the second time.</summary>
    public (DateTime Clock, bool IsRepeat) ClockAt(DateTime clock, TimeSpan offset) =>
        SteadyOffset(clock - offset) is { } own
            ? (clock - offset + own, false)
            : calendar.ClockAt(new DateTimeOffset(DateTime.SpecifyKind(clock, DateTimeKind.Unspecified), offset));
}
