using Curvecast.IO.Sources;
using Curvecast.IO.Tables;

namespace Curvecast.IO;

/// <summary>Reads a user's own days off, for <see cref="Forecasting.ForecastSettings.DaysOff"/>.</summary>
public static class DaysOffFile
{
    private const int LongestRange = 62;
    private const string SeveralDates = "the row has several dates. Give one on each line, or head the columns of ranges 'from' and 'to'.";

    private static readonly string[] FlagNames = ["isholiday", "holiday", "isoff", "off", "dayoff", "isdayoff", "flag"];

    /// <summary>
    /// Reads a text, CSV, Excel or Parquet file with a date on each row. A header and other columns, such as names, are optional.
    /// Columns headed <c>from</c> and <c>to</c> give ranges, and one headed <c>holiday</c> or <c>off</c> may hold 1 or 0 for each day.
    /// </summary>
    /// <returns>The days in order, each once.</returns>
    /// <exception cref="InputException">The file holds no date, or a row is not understood.</exception>
    public static IReadOnlyList<DateOnly> Read(string path, ReadOptions? options = null)
    {
        var files = SourceFiles.Read([path], threads: 1, file => TableFile.Open(file, options ?? new()).SelectMany(DaysOf).ToList());
        List<DateOnly> days = [.. files.SelectMany(file => file).Distinct().Order()];
        if (days.Count == 0)
        {
            throw new InputException($"{path}: found no day off. Give one date on each line, as in 2024-12-24.");
        }

        var span = days[^1].DayNumber - days[0].DayNumber + 1;
        if (days.Count > LongestRange && 2 * days.Count > span)
        {
            throw new InputException(
                $"{path}: lists {days.Count} of the {span} days from {days[0]:O}, so it seems to hold working days too. "
                + "Keep only the days off, or mark them with 1 in a column headed 'holiday'.");
        }

        return days;
    }

    private static List<DateOnly> DaysOf(Table table)
    {
        if (!table.FindHeader(row => row.Names is not [['#', ..], ..] && row.Names.Any(cell => StampText.IsStamp(cell))))
        {
            return [];
        }

        var firstRow = table.Header.Names;
        var header = new Header(table.Titles.Count > 0 ? table.Titles[^1] : []);
        int[] dates = [.. Enumerable.Range(0, firstRow.Count).Where(column => StampText.IsStamp(firstRow[column]))];
        if (header.Names is [[>= '0' and <= '9', ..] mistyped, ..] && dates[0] == 0)
        {
            throw table.Error($"'{Table.Excerpt(mistyped)}' above this line is not a date. Write it as 2024-12-24, or remove it.");
        }

        var last = header.Find("to", "end", "last", "until", "enddate", "lastday");
        var first = dates.FirstOrDefault(column => column != last, -1);
        if (first < 0 || dates.Any(column => column != first && column != last))
        {
            throw table.Error(SeveralDates);
        }

        table.StartAtThisRow(new Header([]));
        var flag = header.Find(FlagNames);
        var days = new List<DateOnly>();
        while (table.Read())
        {
            if (table.Span(0) is not ['#', ..] && !IsNo(table.Text(flag)))
            {
                days.AddRange(Range(table, first, last));
            }
        }

        return days;
    }

    private static bool IsNo(string cell) => cell.ToUpperInvariant() is "0" or "0.0" or "FALSE" or "NO" or "N";

    private static IEnumerable<DateOnly> Range(Table table, int firstColumn, int lastColumn)
    {
        // Elsewhere "start - end" stands for its start, which would lose days here.
        var cells = table.Cells();
        var others = cells.Where((_, column) => column != firstColumn && column != lastColumn);
        if (table.Text(firstColumn).Split(' ').Count(word => StampText.IsStamp(word)) > 1 || others.Any(cell => StampText.IsStamp(cell)))
        {
            throw table.Error(SeveralDates);
        }

        var first = table.Day(firstColumn);
        var last = table.Span(lastColumn).IsEmpty ? first : table.Day(lastColumn);
        var count = last.DayNumber - first.DayNumber + 1;
        if (count is < 1 or > LongestRange)
        {
            throw table.Error($"{first:O} to {last:O} is not a range of 1 to {LongestRange} days. Correct its dates.");
        }

        return Enumerable.Range(0, count).Select(first.AddDays);
    }
}
