using System.Text.RegularExpressions;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Layouts;

/// <summary>A daily report gives its date once, above a table of hours or periods.</summary>
internal static class TitleDates
{
    private static readonly Regex DatePattern = new(
        @"(?<![0-9])([0-9]{1,4}[-/.年][0-9]{1,2}[-/.月][0-9]{1,4}日?|[0-9]{1,2}[- ]\p{L}{3,9}[- ][0-9]{4}|\p{L}{3,9} [0-9]{1,2}, [0-9]{4})(?![0-9])");

    /// <summary>Finds such a table among some rows. With no date above it, it is for the same day as the table before.</summary>
    public static TableSample? FindTable(List<TextRow> rows, string? dayBefore)
    {
        for (var start = 1; start < rows.Count && start <= Limits.RowsAboveHeader; start++)
        {
            var header = rows[start - 1];
            var column = Array.FindIndex(header.Cells, cell => DayParts.NamesAPart(Headings.Bare(cell)));
            if (column < 0 || !IsPartOfDay(rows[start][column]) || header.Cells.Length < 2)
            {
                continue;
            }

            var dates = rows[..(start - 1)].SelectMany(In).Distinct().ToList();
            var day = dates.Count == 0 ? dayBefore : dates.Count == 1 ? dates[0] : null;
            var data = rows[start..].TakeWhile(row => IsPartOfDay(row[column])).ToList();
            return day is null ? null : new TableSample(rows[..start], data, column, []) { TitleDate = day };
        }

        return null;
    }

    public static bool IsPartOfDay(string cell) => Cells.Count(cell) is not null || Cells.TimeOfDay(DateTime.UnixEpoch, cell) is not null;

    /// <summary>The dates in a title, unless it says when the file was made.</summary>
    public static IEnumerable<string> In(TextRow title)
    {
        var text = string.Join(' ', title.Cells);
        var dates = DatePattern.Matches(text).Select(match => match.Value).Where(date => StampText.IsStamp(date)).ToList();
        if (dates.Count == 0)
        {
            return dates;
        }

        var words = new Wording(text);
        return HeadingWords.Change.OccursIn(words)
            || HeadingWords.Issue.OccursIn(words)
            || words.Key.Contains("export", StringComparison.Ordinal)
            ? []
            : dates;
    }
}
