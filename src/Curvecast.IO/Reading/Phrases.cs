using Curvecast.Curves;

namespace Curvecast.IO;

/// <summary>Pieces of messages.</summary>
internal static class Phrases
{
    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The first few items, and how many more there are.</summary>
    public static string Some(IEnumerable<string> items, int shown = 5)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(shown)) + (all.Count > shown ? $" and {all.Count - shown} more" : "");
    }

    /// <summary>Rising numbers as runs: 1 to 3, 7.</summary>
    public static IEnumerable<string> Runs(IEnumerable<int> numbers, Func<int, string> name) =>
        numbers.Select((number, index) => (Number: number, Run: number - index))
            .GroupBy(item => item.Run, item => item.Number)
            .Select(run => run.Count() == 1 ? name(run.First()) : $"{name(run.First())} to {name(run.Last())}");

    public static string Days(IEnumerable<DateOnly> days) =>
        Some(Runs(days.Select(day => day.DayNumber).Order(), number => $"{DateOnly.FromDayNumber(number):O}"));

    /// <summary>Counts and names the days that are missing between some days in order; null if none is.</summary>
    public static string? MissingDays(List<DateOnly> days)
    {
        var span = Enumerable.Range(0, days[^1].DayNumber - days[0].DayNumber).Select(days[0].AddDays);
        var missing = span.Except(days).ToList();
        return missing.Count == 0 ? null : $"{Count(missing.Count, "day")}: {Days(missing)}";
    }

    public static string Name(this Interpolation interpolation) => interpolation == Interpolation.Step ? "step" : "linear";

    public static string Name(Auction auction) => $"{auction.Day:O} period {auction.Period}";

    /// <summary>The first few files without their folders, and how many more there are.</summary>
    public static string Files(IEnumerable<string> paths) => Some(paths.Distinct().Select(path => Path.GetFileName(path)), shown: 2);

    /// <summary>One message for each distinct note, however many files it holds for.</summary>
    public static IEnumerable<string> ByNote(IEnumerable<(string Source, string Note)> notes) =>
        notes.GroupBy(note => note.Note, note => note.Source).Select(sources => $"{Files(sources)}: {sources.Key}");
}
