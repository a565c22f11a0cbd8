using System.Globalization;
using System.Text.RegularExpressions;

namespace Curvecast.IO.Reconciliation;

/// <summary>A level (a) or an increment (b) of a curve, by its point.</summary>
internal readonly partial record struct SeriesName(char Kind, int Point)
{
    public static bool IsOne(string text) => Pattern().IsMatch(text);

    /// <summary>The series that text such as <c>b3</c>, <c>B_3</c> or <c>b3 (MW)</c> names, or null.</summary>
    public static SeriesName? Find(string text) => Pattern().Match(text) is { Success: true } match
        ? new SeriesName(char.ToLowerInvariant(text[0]), int.Parse(match.Groups["point"].ValueSpan, CultureInfo.InvariantCulture))
        : null;

    /// <summary>What stands in brackets after a series' name, or nothing.</summary>
    public static string UnitOf(string text) => Pattern().Match(text).Groups["unit"].Value.Trim();

    public override string ToString() => FormattableString.Invariant($"{Kind}{Point}");

    // Not the header's own keys: those drop punctuation, and would take pandas' name for a repeated b1, "b1.1", as b11.
    [GeneratedRegex(@"^[abAB][ _]?(?<point>[0-9]{1,9})\s*(?:[(\[](?<unit>.*)[)\]])?$")]
    private static partial Regex Pattern();
}
