using Curvecast.IO.Tables;

namespace Curvecast.IO.Layouts;

/// <summary>The top of a table, parted into the rows above the data and the first rows of data.</summary>
/// <param name="Above">Titles, stamps and headings.</param>
/// <param name="Data">At least one row.</param>
/// <param name="DateColumn">A column that holds a date, or its year, in the first row of data.</param>
/// <param name="Stamps">The rows above that hold dates, such as the time at which the file was made.</param>
internal sealed record TableSample(List<TextRow> Above, List<TextRow> Data, int DateColumn, List<TextRow> Stamps)
{
    private const int MostRows = 2000;
    private const int MostCells = 200_000;
    private const int MostStampRows = 10;
    private const int MostHeaderRows = 6;

    /// <summary>The date of all rows, where only a title gives it. <see cref="DateColumn"/> then holds the part of the day.</summary>
    public string? TitleDate { get; init; }

    /// <summary>Whether only the first row of each day has its date. In <see cref="Data"/>, all have it.</summary>
    public bool HasBlankDates { get; init; }

    /// <summary>Finds the first data after a line; null if there is none near.</summary>
    /// <param name="table">The file.</param>
    /// <param name="afterLine">0 for the whole file.</param>
    /// <param name="dayBefore">The date in the title of the table before.</param>
    public static TableSample? Find(Table table, long afterLine, string? dayBefore = null)
    {
        var rows = table.Peek(afterLine, MostRows, MostCells);
        var headerRow = afterLine == 0 ? table.Options.HeaderRow ?? 0 : 0;
        var stamps = new List<TextRow>();
        var dated = NextDated(rows, rows.Count(row => row.Line <= headerRow), table.Options);
        while (dated is not null)
        {
            var next = NextDated(rows, dated.End, table.Options);
            if (!IsStampOrTitle(rows, dated, next))
            {
                return new TableSample(rows[..dated.Start], dated.Rows, dated.DateColumn, stamps) { HasBlankDates = dated.HasBlankDates };
            }

            stamps.AddRange(dated.Rows);
            dated = next;
        }

        return TitleDates.FindTable(rows, dayBefore);
    }

    /// <summary>The columns of year, month and day, if a row of headings has all three.</summary>
    public static (int Year, int Month, int Day)? DateParts(IReadOnlyList<string> headings)
    {
        var keys = headings.Take(20).Select(heading => new NameWords(heading).Key).ToList();
        var year = keys.FindIndex(HeadingWords.Year.Has);
        var month = keys.FindIndex(HeadingWords.Month.Has);
        var day = keys.FindIndex(HeadingWords.Day.Has);
        return year >= 0 && month >= 0 && day >= 0 ? (year, month, day) : null;
    }

    /// <summary>The next rows that have a date in one column, with no other row between them but comments, totals and the header again.</summary>
    private static DatedRows? NextDated(List<TextRow> rows, int from, ReadOptions options)
    {
        for (var start = from; start < rows.Count && start <= Limits.RowsAboveHeader; start++)
        {
            var above = rows[Math.Max(0, Math.Max(from - 1, start - MostHeaderRows))..start];
            if (rows[start].IsComment || FindDate(rows[start..], above, options) is not var (column, isDate))
            {
                continue;
            }

            var dated = new List<TextRow>();
            var hasBlankDates = rows.Skip(start + 1).Take(2).Count(row => ContinuesTheDay(row, column)) == 2;
            var end = start;
            for (; end < rows.Count; end++)
            {
                var row = rows[end];
                if (isDate(row[column]) && !row.IsComment)
                {
                    dated.Add(row);
                }
                else if (hasBlankDates && ContinuesTheDay(row, column))
                {
                    dated.Add(row with { Cells = [.. row.Cells.Select((cell, index) => index == column ? dated[^1][column] : cell)] });
                }
                else if (!row.IsComment && !IsTotal(row, column) && !above.Exists(header => header.Cells.SequenceEqual(row.Cells)))
                {
                    break;
                }
            }

            return new DatedRows(start, end, column, dated, hasBlankDates);
        }

        return null;
    }

    private static bool ContinuesTheDay(TextRow row, int dateColumn) =>
        row[dateColumn].Length == 0 && TitleDates.IsPartOfDay(row[dateColumn + 1]);

    public static bool IsTotal(TextRow row, int dateColumn) => HeadingWords.Total.OccursIn(new NameWords($"{row[0]} {row[dateColumn]}"));

    private static (int Column, Func<string, bool> IsDate)? FindDate(List<TextRow> rows, List<TextRow> above, ReadOptions options)
    {
        static bool IsStamp(string cell) => StampText.IsStamp(cell);
        static bool IsNumericDate(string cell) => Cells.NumericDate(cell) is not null || IsStamp(cell);
        static bool IsMonth(string cell) => Cells.EndOfMonth(cell) is not null;
        static bool IsYear(string cell) => Cells.Count(cell) is >= Limits.FirstYear and <= Limits.LastYear;

        bool NamesATime(int column) => above.Exists(header =>
            HeadingWords.NameOnlyATime(Headings.Bare(header[column])) || Headings.IsChosen(header[column], column, options.TimeColumn));

        var row = rows[0];
        var named = Enumerable.Range(0, row.Cells.Length).ToList().FindIndex(column =>
            (IsNumericDate(row[column]) && NamesATime(column))
            || Cells.AreTimesInNumbers(rows.Select(later => later[column])));
        if (named >= 0)
        {
            return (named, IsNumericDate);
        }

        var dateParts = above.Select(header => DateParts(header.Cells)).LastOrDefault(parts => parts is not null);
        if (dateParts is var (year, _, _) && IsYear(row[year]))
        {
            return (year, IsYear);
        }

        if (Array.FindIndex(row.Cells, IsStamp) is >= 0 and var stamp)
        {
            return (stamp, IsStamp);
        }

        return above.Count > 0
            && Array.FindIndex(row.Cells, IsMonth) is >= 0 and var month
            && HeadingWords.NameAMonth(Headings.Bare(above[^1][month]))
            ? (month, IsMonth)
            : null;
    }

    private static bool IsStampOrTitle(List<TextRow> rows, DatedRows dated, DatedRows? next)
    {
        var heading = dated.Start > 0 ? rows[dated.Start - 1] : null;
        var hasNumbers = dated.Rows.Exists(row => row.Cells.Where((_, column) => column != dated.DateColumn).Any(Cells.IsNumber));
        var isHeaded = heading?.Width > 1;
        var isShort = dated.Rows.Count <= MostStampRows;
        var isAboveATable = next is not null
            && rows[dated.End..next.Start].Exists(row => IsHeader(row, next.DateColumn));
        if (!hasNumbers)
        {
            TextRow?[] neighbours = [heading, rows.ElementAtOrDefault(dated.End)];
            var isAmongHours = neighbours.Any(row => TitleDates.IsPartOfDay(row?[dated.DateColumn] ?? ""));

            // A download with no values yet is still a table, but "Exported, 2024-07-01" is a title.
            var isNamed = isHeaded && HeadingWords.Time.OccursIn(Headings.Bare(heading![dated.DateColumn]));
            var isBare = isHeaded && dated.Rows[0].Cells.Count(cell => !NumberText.IsMissing(cell)) == 1;
            return isAmongHours || !(isNamed || isBare) || (isShort && isAboveATable);
        }

        var describesAPlace = isHeaded && heading!.Cells.Any(cell => new NameWords(cell).Key.StartsWith("latitud", StringComparison.Ordinal));
        return isAboveATable && (dated.Rows.Count == 1 || (isShort && describesAPlace));
    }

    private static bool IsHeader(TextRow row, int dateColumn)
    {
        var isAllText = row.Width > 0 && Array.TrueForAll(row.Cells, cell => cell.Length == 0 || Cells.IsText(cell));
        return row.Cells.Length > 1 && (isAllText || HeadingWords.Time.OccursIn(Headings.Bare(row[dateColumn])));
    }

    private sealed record DatedRows(int Start, int End, int DateColumn, List<TextRow> Rows, bool HasBlankDates);
}
