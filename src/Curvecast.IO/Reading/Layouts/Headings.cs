using System.Globalization;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Layouts;

/// <summary>The rows of a header, joined into one name for each column.</summary>
/// <param name="Header">The joined names.</param>
/// <param name="Main">Each column's cell in the row that names the time.</param>
/// <param name="Lines">The header's lines; none if the file has no header.</param>
/// <param name="Titles">The rows above it, each as one text.</param>
internal sealed record Headings(Header Header, string[] Main, List<long> Lines, List<string> Titles)
{
    private const int MostRows = 6;
    private const int LongestTitle = 500;

    public static Headings Of(Table table, TableSample sample)
    {
        var rows = sample.Above.Where(row => row.Cells.Length > 1 && !sample.Stamps.Contains(row)).TakeLast(MostRows).ToList();
        rows.RemoveAll(row => row.IsComment && row.Cells.Length != sample.Data[0].Cells.Length && row != rows[^1]);
        var chosen = sample.Above.Find(row => row.Line == table.Options.HeaderRow);
        if (chosen is not null)
        {
            rows = [chosen, .. rows.Where(row => row.Line > chosen.Line)];
        }

        if (rows.Count == 0 || (rows[^1].IsComment && rows[^1].Cells.Length < sample.Data[0].Width))
        {
            return AfterTheFile(table, sample);
        }

        var main = chosen is null ? MainRow(rows, sample.DateColumn) : 0;
        var top = TopRow(rows, main, sample);
        if (chosen is null)
        {
            RefuseData(table, rows, main, sample.DateColumn);
        }

        var shift = HasUnnamedRowNumbers(rows[main], sample) ? 1 : 0;
        var width = rows[top..].Max(row => row.Cells.Length);
        var cells = rows[top..main].ConvertAll(row => Spread(row, width, rows[main].Width));
        cells.AddRange(rows[main..].Select(row => Padded(row, width)));
        var names = Enumerable.Range(0, width)
            .Select(column => Join(cells.ConvertAll(row => row[column]), main - top, column == sample.DateColumn));
        string[] unnamed = [.. Enumerable.Repeat("", shift)];
        return new Headings(
            new Header([.. unnamed, .. names]),
            [.. unnamed, .. cells[main - top]],
            rows[top..].ConvertAll(row => row.Line),
            [.. sample.Above.Where(row => row.Line < rows[top].Line).Select(Title)]);
    }

    /// <summary>A heading without what it has in brackets.</summary>
    public static NameWords Bare(string heading) => new(heading.IndexOfAny(Header.Openers) is > 0 and var end ? heading[..end] : heading);

    /// <summary>Whether the user means this column, by its name or its position from 1.</summary>
    public static bool IsChosen(string heading, int column, string? choice)
    {
        if (choice is null)
        {
            return false;
        }

        var key = new NameWords(choice).Key;
        return choice == (column + 1).ToString(CultureInfo.InvariantCulture)
            || (key.Length > 0 && (key == new NameWords(heading).Key || key == Bare(heading).Key));
    }

    private static Headings AfterTheFile(Table table, TableSample sample)
    {
        var stem = Path.GetFileNameWithoutExtension(table.File.Name);
        var width = sample.Data.Max(row => row.Width);
        string[] names = [.. Enumerable.Range(0, width).Select(column => width == 2 ? stem : $"{stem} {column + 1}")];
        return new Headings(new Header(names), [.. names.Select(_ => "")], [], sample.Above.ConvertAll(Title));
    }

    private static string Title(TextRow row) => Table.Excerpt(string.Join(", ", row.Cells.Where(cell => cell.Length > 0)), LongestTitle);

    /// <summary>The lowest row that names the time. Where none does, as pandas writes an index, the top row of the header.</summary>
    private static int MainRow(List<TextRow> rows, int dateColumn)
    {
        bool IsSubheading(TextRow row) =>
            NumberText.IsMissing(row[dateColumn]) || Header.IsUnitRow(row.Cells) || NamesUnits(row, dateColumn);

        var main = rows.Count - 1;
        while (main > 0 && IsSubheading(rows[main]) && IsPartOfHeader(rows[main - 1], rows[main], dateColumn))
        {
            main--;
        }

        return main;
    }

    private static bool NamesUnits(TextRow row, int dateColumn) =>
        Header.IsUnitRow([.. row.Cells.Where((_, column) => column != dateColumn)]) && !HeadingWords.Time.OccursIn(Bare(row[dateColumn]));

    /// <summary>A title has a cell or two, and a header one for each column.</summary>
    private static bool IsPartOfHeader(TextRow row, TextRow below, int dateColumn)
    {
        if (HeadingWords.Time.OccursIn(Bare(row[dateColumn])))
        {
            return true;
        }

        var isAsWide = row.Width >= below.Width;
        return row[dateColumn].Length == 0 ? isAsWide || row.FilledCount > 1 : isAsWide && (row.Width > 2 || Header.IsUnitRow(below.Cells));
    }

    /// <summary>Rows above the main one belong to the header if they leave the time's cell empty, or if the names need them.</summary>
    private static int TopRow(List<TextRow> rows, int main, TableSample sample)
    {
        var dateColumn = sample.DateColumn;
        var names = rows[main].Cells.Where((cell, column) => column != dateColumn && cell.Length > 0).ToList();
        var needsMore = names.Count == 0 || names.Distinct().Count() < names.Count || Header.IsUnitRow(names);
        var top = main;
        while (top > 0)
        {
            var row = rows[top - 1];
            var spansColumns = row[dateColumn].Length == 0 && (row.FilledCount > 1 || (names.Count == 1 && row.Width == rows[main].Width));
            var fillsColumns = row.Width >= Math.Max(2, rows[main].Width) && (needsMore || row[dateColumn] == rows[main][dateColumn]);
            var isTitle = row.IsComment || (sample.TitleDate is not null && TitleDates.In(row).Any());
            if (isTitle || !(spansColumns || fillsColumns))
            {
                break;
            }

            top--;
        }

        return top;
    }

    /// <summary>A first row of data with a bad date must not pass for a header.</summary>
    private static void RefuseData(Table table, List<TextRow> rows, int main, int dateColumn)
    {
        var row = rows[^1];
        var date = row[dateColumn];
        var isBelowHeader = rows.Count > 1 && (main < rows.Count - 1 || rows[^2].Width >= row.Width);
        var hasNumbers = row.Cells.Where((_, column) => column != dateColumn).Any(Cells.IsNumber);
        var looksLikeADate = date is [>= '0' and <= '9', ..];
        if (hasNumbers && (isBelowHeader || looksLikeADate) && !HeadingWords.Time.OccursIn(Bare(date)))
        {
            throw table.ErrorAt(
                row.Line,
                $"the row holds numbers, but '{Table.Excerpt(date)}' is not a date. " +
                "Write it as 2024-07-01 or 2024-07-01 13:00, or remove the row. " +
                "If it is the header, give its line as ReadOptions.HeaderRow.");
        }
    }

    /// <summary>R writes a number before each row and no heading above it.</summary>
    private static bool HasUnnamedRowNumbers(TextRow header, TableSample sample) =>
        sample.DateColumn > 0
        && sample.Data.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1 && Cells.IsNumber(row[0]))
        && sample.Data.Exists(row => row.Cells[^1].Length > 0)
        && HeadingWords.Time.OccursIn(Bare(header[sample.DateColumn - 1]));

    private static string[] Padded(TextRow row, int width) =>
        [.. Enumerable.Range(0, width).Select(column => column == 0 && row.IsComment ? row[0].TrimStart('#', ' ') : row[column])];

    /// <summary>A merged cell is saved in its first column only. A row that repeats a name has no merged cells.</summary>
    private static string[] Spread(TextRow row, int width, int namedWidth)
    {
        var cells = Padded(row, width);
        if (cells.Zip(cells.Skip(1)).Any(pair => pair.First.Length > 0 && pair.First == pair.Second))
        {
            return cells;
        }

        for (var column = 2; column < namedWidth; column++)
        {
            cells[column] = cells[column].Length > 0 ? cells[column] : cells[column - 1];
        }

        return cells;
    }

    private static string Join(List<string> cells, int main, bool isTime)
    {
        var parts = new List<string>();
        foreach (var (row, cell) in cells.Index())
        {
            var isPlaceholder = cell is "" or "-" || cell.StartsWith("Unnamed: ", StringComparison.Ordinal);
            if (cells.Count > 1 && (isPlaceholder || parts.Contains(cell) || (isTime && row < main)))
            {
                continue;
            }

            var isUnit = parts.Count > 0 && Header.IsUnitRow([cell]);
            if (!isUnit)
            {
                parts.Add(cell);
            }
            else if (new Header([parts[^1]]).Unit(0) is null)
            {
                parts.Add($"[{cell.Trim('[', ']', '(', ')')}]");
            }
        }

        return string.Join(' ', parts);
    }
}
