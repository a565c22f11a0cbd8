namespace Curvecast.IO.Downloads;

/// <summary>Collects the days that a download could not get.</summary>
internal sealed class GapList(DateOnly today)
{
    private readonly List<(string What, DateOnly Day, string Reason, bool IsDue)> _gaps = [];

    /// <summary>Days whose request failed.</summary>
    public void Add(string what, IEnumerable<DateOnly> days, string reason) => _gaps.AddRange(days.Select(day => (what, day, reason, true)));

    /// <summary>Days that the site says it lacks. Tomorrow's data appears in the course of today.</summary>
    public void AddAbsent(string what, IEnumerable<DateOnly> days, string reason) =>
        _gaps.AddRange(days.Select(day => day > today ? (what, day, "not published yet", false) : (what, day, reason, true)));

    public List<DownloadGap> Grouped() =>
    [
        .. _gaps
            .GroupBy(gap => (gap.What, gap.Reason, gap.IsDue), gap => gap.Day)
            .Select(days => new DownloadGap(days.Key.What, [.. days.Distinct().Order()], days.Key.Reason, days.Key.IsDue))
            .OrderByDescending(gap => gap.IsDue),
    ];
}
