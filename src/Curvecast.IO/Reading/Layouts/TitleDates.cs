using System.Text.RegularExpressions;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Layouts;

/// <summary>A daily report gives each date once, above a table of hours or periods.</summary>
internal static class TitleDates
{
    private const int MostHeaderRows = 4;

    private static readonly Regex DatePattern = new(
        @"(?<![0-9])([0-9]{1,4}[-/.年][0-9]{1,2}[-/.月][0-9]{1,4}日?|[0-9]{1,2}[- ]\p{L}{3,9}[- ][0-9]{4}|\p{L}{3,9} [0-9]{1,2}, [0-9]{4})(?![0-9])");

    /// <summary>Finds such a table among some rows. With no date above it, it is for the same day as the table before.</summary>
    public static TableSample? FindTable(List<TextRow> rows, string? dayBefore)
    {
        for (var start = 1; start < rows.Count && start <= Limits.RowsAboveHeader; start++)
        {
            var isAcross = rows[start - 1].Cells.Count(IsPartOfDay) >= DayParts.FewestPeriods;
            var column = isAcross ? 0 : PartColumn(rows[Math.Max(0, start - MostHeaderRows)..start], rows[start]);
            bool IsData(TextRow row) => isAcross ? row.Cells.Any(Cells.IsNumber) : IsPartOfDay(row[column]);
            if (column >= 0 && IsData(rows[start]))
            {
                var data = rows[start..].TakeWhile(IsData).ToList();
                var goesOn = rows.ElementAtOrDefault(start + data.Count) is { } next && LoneDateColumn(next.Cells) >= 0;
                var day = DayOf(rows[..start], goesOn, dayBefore);
                var stamps = rows[..start].FindAll(row => LoneDateColumn(row.Cells) >= 0);
                return day is null ? null : new TableSample(rows[..start], data, column, stamps) { TitleDate = day };
            }
        }

        return null;
    }

    /// <summary>The place of the date in a row that holds nothing else, or -1.</summary>
    public static int LoneDateColumn(string[] cells) =>
        cells.Count(cell => cell.Length > 0) == 1 ? Array.FindIndex(cells, cell => StampText.IsStamp(cell)) : -1;

    public static bool IsPartOfDay(string cell) => Cells.Count(cell) is not null || Cells.TimeOfDay(cell) is not null;

    /// <summary>The dates in a title, unless it says when the file was made.</summary>
    public static IEnumerable<string> In(TextRow title)
    {
        var text = string.Join(' ', title.Cells);
        var dates = DatePattern.Matches(text).Select(match => match.Value).Where(date => StampText.IsStamp(date)).ToList();
        if (dates.Count == 0)
        {
            return dates;
        }

        var words = new NameWords(text);
        return HeadingWords.Change.OccursIn(words)
            || HeadingWords.Issue.OccursIn(words)
            || words.Key.Contains("export", StringComparison.Ordinal)
            ? []
            : dates;
    }

    private static int PartColumn(List<TextRow> above, TextRow row) => above
        .Where(header => header.Width > 1)
        .Select(header => Array.FindIndex(header.Cells, cell => DayParts.NamesAPart(Headings.Bare(cell))))
        .LastOrDefault(column => column >= 0 && IsPartOfDay(row[column]), -1);

    /// <summary>Hours under several dates may be means, unless those span one day or the next day follows.</summary>
    private static string? DayOf(List<TextRow> above, bool goesOn, string? dayBefore)
    {
        var dates = above.SelectMany(In).Distinct().ToList();
        if (dates.Count <= 1)
        {
            return dates.FirstOrDefault() ?? dayBefore;
        }

        var nearest = above.FindLast(row => In(row).Any())!;
        var isOneDay = dates.Count == 2 && nearest[0].Contains("00:00 - ", StringComparison.Ordinal)
            && StampText.TryParse(dates[0], DateOrder.DayFirst, out var first)
            && StampText.TryParse(dates[1], DateOrder.DayFirst, out var end)
            && end.Clock == first.Clock.AddDays(1);
        return goesOn || isOneDay ? In(nearest).First() : null;
    }
}
