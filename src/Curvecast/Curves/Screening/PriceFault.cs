namespace Curvecast.Curves;

internal enum PriceFaultKind
{
    Placeholder,
    Repeat,
    Unit,
    Outliers,
    Clock,
}

/// <summary>A day whose published prices do not fit its curves.</summary>
/// <param name="Day">The delivery day.</param>
/// <param name="Kind">The rule that they break.</param>
/// <param name="Finding">Goes on from "The published prices of that day".</param>
internal sealed record PriceFault(DateOnly Day, PriceFaultKind Kind, string Finding)
{
    /// <summary>The periods at fault; null for all.</summary>
    public List<int>? Periods { get; init; }

    /// <summary>False if the prices are used all the same.</summary>
    public bool IsGap { get; init; } = true;

    public string Remedy => Kind == PriceFaultKind.Clock
        ? "Give the zone of the file's times in ReadOptions.SeriesTimeZone, and remove any wrong Z or offset from them."
        : "Check the price file.";

    /// <summary>One notice for each kind of fault, however many days it touches.</summary>
    public static IEnumerable<Notice> Notices(IEnumerable<PriceFault> faults) =>
        faults.GroupBy(fault => $"{fault.Kind} in prices, {(fault.IsGap ? "left out" : "used")}")
            .Select(alike => NoticeOf(alike.Key, [.. alike]));

    /// <summary>Names the days of some faults, and what was found on the last.</summary>
    public static string Sentence(IReadOnlyList<PriceFault> alike)
    {
        var last = alike[^1];
        if (!last.IsGap)
        {
            return $"The published prices up to {last.Day:O} {last.Finding}.";
        }

        var days = Phrases.Days(alike.Select(fault => fault.Day));
        return alike.All(fault => fault.Finding == last.Finding)
            ? $"The published prices of {days} {last.Finding}."
            : $"The published prices of {days} do not fit the curves: those of {last.Day:O} {last.Finding}.";
    }

    public bool Removes(Auction auction) => IsGap && (Periods?.Contains(auction.Period) ?? true);

    private static Notice NoticeOf(string kind, PriceFault[] alike)
    {
        var (gravity, outcome) = alike[^1] switch
        {
            { IsGap: false } => (Gravity.Misleading, "They are used as they stand."),
            { Periods: null } => (Gravity.Degraded, "They are filled from earlier days, and neither trained on nor scored."),
            _ => (Gravity.Note, "Those periods are filled from earlier days and not scored, so their balance is not carried forward."),
        };
        return new Notice(gravity, kind, $"{Sentence(alike)} {outcome} {alike[^1].Remedy}");
    }
}
