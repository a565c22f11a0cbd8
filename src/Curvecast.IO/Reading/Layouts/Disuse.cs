namespace Curvecast.IO.Layouts;

/// <summary>Why a column plays no part.</summary>
/// <param name="Text">What such columns hold.</param>
/// <param name="MayBeMissed">Whether a user might have expected a series of it.</param>
internal sealed record Disuse(string Text, bool MayBeMissed = false)
{
    public static Disuse TimeAgain { get; } = new("the time again");

    public static Disuse QualityFlags { get; } = new("quality flags", MayBeMissed: true);

    public static Disuse OtherDates { get; } = new("other dates");

    public static Disuse Words { get; } = new("text", MayBeMissed: true);

    public static Disuse RowNumbers { get; } = new("row numbers");

    public static Disuse Zones { get; } = new("time zones");

    public static Disuse Identifiers { get; } = new("identifiers", MayBeMissed: true);

    public static Disuse Skipped { get; } = new("named in ReadOptions.SkipColumns", MayBeMissed: true);

    public static Disuse Empty { get; } = new("empty");

    public static Disuse LeadTimes { get; } = new("lead times");

    public static Disuse BesidePeriods { get; } = new("beside the periods of the day", MayBeMissed: true);
}
