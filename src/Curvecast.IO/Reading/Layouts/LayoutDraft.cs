using Curvecast.IO.Tables;

namespace Curvecast.IO.Layouts;

/// <summary>A layout in the making: each step takes the columns that it recognises, and the rest are values.</summary>
internal sealed class LayoutDraft
{
    private readonly Table _table;

    public LayoutDraft(Table table, TableSample sample, Headings headings)
    {
        _table = table;
        Sample = sample;
        Headings = headings;
        Free = [.. Enumerable.Range(0, headings.Header.Count).Select(column => new ColumnSample(column, headings, sample.Data))];
        RowKeys = [.. sample.Data.Select(_ => "")];
    }

    public ReadOptions Options => _table.Options;

    public TableSample Sample { get; }

    public Headings Headings { get; }

    /// <summary>The columns that no step has taken.</summary>
    public List<ColumnSample> Free { get; }

    /// <summary>For each sampled row, its cells in the columns that so far tell rows apart.</summary>
    public string[] RowKeys { get; private set; }

    public List<(int Column, Disuse Reason)> Unused { get; } = [];

    public List<Notice> Guesses { get; } = [];

    /// <summary>The free columns that the user has not named as labels.</summary>
    public List<ColumnSample> Open => Free.FindAll(column => !Options.LabelColumns.Any(column.IsChosen));

    /// <summary>Whether rows share their keys more often than a repeated hour explains.</summary>
    public bool RowsRepeat => IsWellAbove(RowKeys.Length, RowKeys.Distinct().Count());

    /// <summary>Whether a column tells apart rows that share their keys.</summary>
    public bool Separates(ColumnSample column) => IsWellAbove(KeysWith(column).Distinct().Count(), RowKeys.Distinct().Count());

    public string[] KeysWith(ColumnSample column) => [.. RowKeys.Zip(column.Cells, (key, cell) => $"{key}\n{cell}")];

    /// <summary>Takes a column as part of what tells rows apart, and gives its place.</summary>
    public int TakeAsKey(ColumnSample column)
    {
        Free.Remove(column);
        RowKeys = KeysWith(column);
        return column.Index;
    }

    public void Leave(ColumnSample column, Disuse reason)
    {
        Free.Remove(column);
        Unused.Add((column.Index, reason));
    }

    public void Say(Gravity gravity, string guess) => Guesses.Add(new Notice(gravity, guess));

    public InputException Error(string message) => _table.ErrorAt(Sample.Data[0].Line, message);

    private static bool IsWellAbove(int count, int other) => 10 * (count - other) >= count;
}
