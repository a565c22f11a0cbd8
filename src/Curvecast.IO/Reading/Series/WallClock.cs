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
    public static Placement[] FromStamps(
        IReadOnlyList<RowTime> stamps, IReadOnlyList<RowTime> issues, MarketCalendar? source, MarketCalendar? target)
    {
        var placements = new Placement[stamps.Count];
        var stepsBack = Enumerable.Range(0, stamps.Count).Count(row => row > 0 && stamps[row].Clock < stamps[row - 1].Clock);
        var isNewestFirst = 2 * stepsBack > stamps.Count;
        var from = source is null ? null : new ZoneCursor(source);
        var to = target is null ? null : new ZoneCursor(target);
        var isSameClock = source is null || source.TimeZoneId == target?.TimeZoneId;
        var passed = new HashSet<(DateTime, DateTime)>();
        for (var n = 0; n < placements.Length; n++)
        {
            var row = isNewestFirst ? placements.Length - 1 - n : n;
            var stamp = stamps[row];
            var offset = stamp.Offset ?? from?.SteadyOffset(stamp.Clock);
            var times = offset is null ? source?.Map(stamp.Clock) : null;
            var isRepeat = false;
            if (times?.Count == 2 || (stamp.Offset is null && MayBeEuropesRepeat(stamp.Clock, source)))
            {
                var pass = (stamp.Clock, issues.Count > 0 ? issues[row].Clock : default);
                isRepeat = !passed.Add(pass) && passed.Remove(pass);
            }

            var place = new Placement(stamp.Clock, stamp.Day, StatedMinutes(stamp, source), isRepeat, IsSkipped: times?.Count == 0);
            if (!place.IsSkipped && to is not null && (stamp.Offset is not null || !isSameClock))
            {
                offset ??= (isRepeat ? times!.Last() : times!.First()).Offset.ToTimeSpan();
                var (local, repeats) = to.ClockAt(stamp.Clock, offset.Value);
                var day = local.TimeOfDay == TimeSpan.Zero ? DateOnly.FromDateTime(local) : stamp.Day;
                place = place with { Clock = local, Day = day, IsRepeat = repeats };
            }

            placements[row] = place;
        }

        return placements;
    }

    /// <summary>Issue times on the market's clock. One in a repeated hour is taken for the later pass, so that it is never early.</summary>
    public static DateTime[] FromIssues(IReadOnlyList<RowTime> issues, MarketCalendar? source, MarketCalendar? target)
    {
        var clocks = new DateTime[issues.Count];
        var from = source is null ? null : new ZoneCursor(source);
        var to = target is null ? null : new ZoneCursor(target);
        var isSameClock = source is null || source.TimeZoneId == target?.TimeZoneId;
        for (var row = 0; row < clocks.Length; row++)
        {
            var issue = issues[row];
            clocks[row] = to is null || (issue.Offset is null && isSameClock)
                ? issue.Clock
                : to.ClockAt(issue.Clock, issue.Offset ?? from!.SteadyOffset(issue.Clock) ?? LatestOffset(source!, issue.Clock)).Clock;
        }

        return clocks;
    }

    public static TimeSpan LatestOffset(MarketCalendar zone, DateTime clock)
    {
        var times = zone.Map(clock);
        return (times.Count == 0 ? times.EarlyInterval : times.LateInterval).WallOffset.ToTimeSpan();
    }

    /// <summary>From 01:00 to 03:00 is one hour where the clock skips the other.</summary>
    private static short StatedMinutes(RowTime stamp, MarketCalendar? source)
    {
        var endsAtASkip = stamp is { Minutes: > 60, Offset: null }
            && (source ?? Zones.CentralEurope).Map(stamp.Clock.AddMinutes(stamp.Minutes - 1)).Count == 0;
        return (short)(stamp.Minutes - (endsAtASkip ? 60 : 0));
    }

    /// <summary>Tidy curves of a European market are taken for UTC until they show a clock change, but their regressors may show one.</summary>
    private static bool MayBeEuropesRepeat(DateTime clock, MarketCalendar? source) =>
        clock is { Hour: 2, DayOfWeek: DayOfWeek.Sunday } && source?.TimeZoneId is null or "UTC" && Zones.CentralEurope.Map(clock).Count == 2;
}
