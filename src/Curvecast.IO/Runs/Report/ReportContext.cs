using Curvecast.Forecasting;

namespace Curvecast.IO.Runs.Report;

/// <summary>What a report says about its run. All of it is shown as plain text.</summary>
/// <param name="Title">The page's heading.</param>
/// <param name="Settings">The settings, in one line.</param>
/// <param name="PriceUnit">A label such as <c>EUR/MWh</c>, if known.</param>
/// <param name="TimeZoneId">The IANA name of the market's time zone.</param>
/// <param name="IsSynthetic">Whether the market is made up.</param>
/// <param name="Notices">What the reader should know about the data, gravest first.</param>
internal sealed record ReportContext(
    string Title, string Settings, string? PriceUnit, string TimeZoneId, bool IsSynthetic, IReadOnlyList<Notice> Notices)
{
    /// <summary>Names the published price; null if the price is the curves' crossing.</summary>
    public string? PriceName { get; init; }

    /// <summary>The area whose price that is, in a market that splits.</summary>
    public string? Area { get; init; }

    public IReadOnlyList<RegressorUse> RegressorUses { get; init; } = [];

    /// <summary>Null for a run without a state.</summary>
    public TrackRecord? Track { get; init; }

    /// <summary>See <see cref="RunOptions.Wording"/>.</summary>
    public Func<string, string> Wording { get; init; } = message => message;
}
