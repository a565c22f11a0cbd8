using Curvecast.Curves;

namespace Curvecast.IO.Series;

/// <summary>Where a row lies on the market's wall clock.</summary>
/// <param name="Clock">Its start.</param>
/// <param name="Day">The day that a daily value in this row belongs to.</param>
/// <param name="Minutes">The interval's length; 0 where the file gives none.</param>
/// <param name="IsRepeat">Whether the clock shows that time for the second time.</param>
/// <param name="IsSkipped">Whether the file's own clock skips that time.</param>
internal readonly record struct Placement(DateTime Clock, DateOnly Day, short Minutes = 0, bool IsRepeat = false, bool IsSkipped = false);

/// <summary>Places a table's rows on the market's wall clock.</summary>
internal static class WallClock
{
    /// <param name="stamps">In file order, which tells the two passes of an unmarked repeated hour apart.</param>
    /// <param name="issues">Each row's issue, or none. Every issue has its own two passes.</param>
    /// <param name="source">The zone of stamps without an offset; null if unknown.</param>
    /// <param name="target">The zone to convert to; null to leave the stamps as written.</param>
    public static Placement[] FromStamps(List<RowTime> stamps, List<RowTime> issues, MarketCalendar? source, MarketCalendar? target)
    {
        var placements = new Placement[stamps.Count];
        var isNewestFirst = 2 * stamps.Zip(stamps.Skip(1)).Count(pair => pair.Second.Clock < pair.First.Clock) > stamps.Count;
        var passed = new HashSet<(DateTime, DateTime)>();
        for (var n = 0; n < placements.Length; n++)
        {
            var row = isNewestFirst ? placements.Length - 1 - n : n;
            var (clock, offset, day) = (stamps[row].Clock, stamps[row].Offset, stamps[row].Day);
            var times = offset is null ? source?.Map(clock) : null;

            // Tidy curves of a European market are taken for UTC until they show a clock change, but their regressors may show one.
            var mayBeEuropean = clock.Hour == 2 && source?.TimeZoneId is null or "UTC";
            var mayRepeat = times?.Count == 2 || (mayBeEuropean && Zones.CentralEurope.Map(clock).Count == 2);
            var pass = (clock, mayRepeat && issues.Count > 0 ? issues[row].Clock : default);
            var isRepeat = mayRepeat && !passed.Add(pass) && passed.Remove(pass);
            if (times?.Count == 0)
            {
                placements[row] = new Placement(clock, day, IsSkipped: true);
            }
            else if (target is null || (offset is null && (source is null || source.TimeZoneId == target.TimeZoneId)))
            {
                placements[row] = new Placement(clock, day, IsRepeat: isRepeat);
            }
            else
            {
                offset ??= (isRepeat ? times!.Last() : times!.First()).Offset.ToTimeSpan();
                var (local, repeats) = target.ClockAt(Instant(clock, offset.Value));
                placements[row] = new Placement(local, local.TimeOfDay == TimeSpan.Zero ? DateOnly.FromDateTime(local) : day, IsRepeat: repeats);
            }
        }

        return placements;
    }

    public static Placement FromPeriod(DateOnly day, int period, int minutes, MarketCalendar source, MarketCalendar target)
    {
        var (clock, isRepeat) = target.ClockAt(source.PeriodStart(day, period, minutes));
        return new Placement(clock, day, (short)minutes, isRepeat);
    }

    /// <summary>An issue time on the market's clock. In a repeated hour it is taken for the later pass, so that it is never early.</summary>
    public static DateTime Issue(RowTime issue, MarketCalendar? source, MarketCalendar? target)
    {
        if (target is null || (issue.Offset is null && (source is null || source.TimeZoneId == target.TimeZoneId)))
        {
            return issue.Clock;
        }

        return target.ClockAt(Instant(issue.Clock, issue.Offset ?? LatestOffset(source!, issue.Clock))).Clock;
    }

    public static TimeSpan LatestOffset(MarketCalendar zone, DateTime clock)
    {
        var times = zone.Map(clock);
        return (times.Count == 0 ? times.EarlyInterval : times.LateInterval).WallOffset.ToTimeSpan();
    }

    public static DateTimeOffset Instant(DateTime clock, TimeSpan offset) => new(DateTime.SpecifyKind(clock, DateTimeKind.Unspecified), offset);
}
