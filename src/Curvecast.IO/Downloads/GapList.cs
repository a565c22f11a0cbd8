namespace Curvecast.IO.Downloads;

/// <summary>Collects the days that a download could not get.</summary>
internal sealed class GapList(Site site)
{
    private readonly List<(string What, DateOnly Day, string Reason, bool IsDue)> _gaps = [];
    private readonly List<(string Label, string Reason)> _notUpdated = [];

    /// <summary>A piece that failed. If it lacked no day, it was a look for corrections.</summary>
    public void AddFailed(Piece piece, string reason)
    {
        _gaps.AddRange(piece.Days.Select(day => (piece.What, day, reason, true)));
        if (piece.Days.Count == 0)
        {
            _notUpdated.Add((piece.Label, reason));
        }
    }

    /// <summary>Days that the site says it lacks.</summary>
    public void AddAbsent(Piece piece, IEnumerable<Absence> absences)
    {
        foreach (var (day, reason) in absences)
        {
            var isDue = site.IsDue(day);
            _gaps.Add((piece.What, day, isDue ? reason : "not published yet", isDue));
        }
    }

    public List<DownloadGap> Grouped() =>
    [
        .. _gaps
            .GroupBy(gap => (gap.What, gap.Reason, gap.IsDue), gap => gap.Day)
            .Select(days => new DownloadGap(days.Key.What, [.. days.Distinct().Order()], days.Key.Reason, days.Key.IsDue))
            .OrderByDescending(gap => gap.IsDue),
    ];

    public IEnumerable<string> Notes() => _notUpdated
        .GroupBy(piece => piece.Reason, piece => piece.Label)
        .Select(labels => $"not brought up to date: {Phrases.Some(labels)} ({labels.Key.TrimEnd('.')}).");
}
