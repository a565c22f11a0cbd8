using Curvecast.IO.Tables;

namespace Curvecast.IO.Layouts;

/// <summary>A column's heading and its cells in the first rows of data.</summary>
internal sealed class ColumnSample(int index, Headings headings, List<TextRow> rows)
{
    /// <summary>Most columns show what they are not in their first cells.</summary>
    private const int Glance = 12;

    public int Index => index;

    public string Heading => headings.Header.Names[index];

    /// <summary>The heading without its brackets. Names made up for a file without a header say nothing.</summary>
    public NameWords Name => field ??= Headings.Bare(headings.Lines.Count > 0 ? Heading : "");

    public string[] Cells => field ??= [.. rows.Select(row => row[index])];

    public string[] Filled => field ??= Array.FindAll(Cells, cell => !NumberText.IsMissing(cell));

    public int DistinctCount => Cells.Distinct().Count();

    /// <summary>Whether each of its few values fills one stretch of rows. A table sorted by its labels may show only the first at its top.</summary>
    public bool IsSorted
    {
        get
        {
            var stretches = 1 + Cells.Zip(Cells.Skip(1)).Count(pair => pair.First != pair.Second);
            return stretches == DistinctCount && stretches <= Math.Max(1, Cells.Length / 2);
        }
    }

    /// <summary>Whether the column holds words rather than numbers. A few bad cells do not make it so.</summary>
    public bool IsText => 5 * Filled.Count(Layouts.Cells.IsNumber) < Filled.Length;

    /// <summary>Each cell as a whole number, if all are.</summary>
    public int[]? Counts => field ??= Every(cell => Layouts.Cells.Count(cell));

    /// <summary>Each cell as a time of day, if all are.</summary>
    public Stamp[]? TimesOfDay => Every(cell => Layouts.Cells.TimeOfDay(cell));

    /// <summary>Each cell's minutes, if all are times on a five-minute grid that look like numbers.</summary>
    public int[]? DigitTimes =>
        Every(cell => Layouts.Cells.MinutesOfDigits(cell) is { } minutes && minutes % 5 == 0 ? minutes : (int?)null);

    public bool IsNamed(params WordList[] anyOf) => Array.Exists(anyOf, words => words.OccursIn(Name));

    public bool IsChosen(string? choice) =>
        Headings.IsChosen(Heading, index, choice) || Headings.IsChosen(headings.Main[index], index, choice);

    public bool GivesEnds(ReadOptions options) =>
        IsChosen(options.EndColumn) || (IsNamed(HeadingWords.End) && !IsChosen(options.TimeColumn));

    /// <summary>Each cell as a date, or null if this is no column of dates.</summary>
    /// <param name="mayBeNumbers">Whether Excel's day numbers and Unix time count.</param>
    public Stamp?[]? Dates(bool mayBeNumbers)
    {
        bool IsDate(string cell) => StampText.IsStamp(cell) || (mayBeNumbers && Layouts.Cells.NumericDate(cell) is not null);

        // A large amount can look like 20240701 by chance.
        var first = Filled.Take(Glance).ToList();
        var needed = !mayBeNumbers && first.Exists(Layouts.Cells.IsNumber) ? first.Count : (first.Count + 1) / 2;
        if (first.Count == 0 || first.Count(IsDate) < needed)
        {
            return null;
        }

        var distinct = Cells.Distinct().ToList();
        var order = distinct.Where(cell => StampText.DependsOnOrder(cell))
            .Select(cell => StampText.OrderShownBy(cell))
            .FirstOrDefault(shown => shown is not null);
        var dates = distinct.ToDictionary(
            cell => cell,
            cell => StampText.TryParse(cell, order ?? DateOrder.DayFirst, out var stamp) ? stamp : Layouts.Cells.NumericDate(cell));
        return Array.ConvertAll(Cells, cell => dates[cell]);
    }

    public override string ToString() => Heading.Length > 0 ? $"'{Table.Excerpt(Heading)}'" : $"column {index + 1}";

    /// <summary>One bad cell in a long column is left for the reader to name.</summary>
    private T[]? Every<T>(Func<string, T?> parse)
        where T : struct
    {
        var values = new T[Cells.Length];
        var faults = 0;
        for (var row = 0; row < values.Length; row++)
        {
            var value = parse(Cells[row]);
            faults += value is null ? 1 : 0;
            if (faults > values.Length / Glance)
            {
                return null;
            }

            values[row] = value ?? values[Math.Max(0, row - 1)];
        }

        return values;
    }
}
