using Curvecast.IO.Tables;

namespace Curvecast.IO.Reconciliation;

/// <summary>A table with a row for each series and time, read whole.</summary>
internal sealed class LongTable
{
    /// <param name="table">Stands before its first data.</param>
    /// <param name="keepsText">Whether numbers keep their spelling, to be copied to a result.</param>
    public LongTable(Table table, bool keepsText)
    {
        Name = table.Name;
        Columns = [.. table.Header.Names.Select(name => new LongColumn(name, keepsText))];
        while (table.Read())
        {
            Lines.Add(table.Line);
            for (var column = 0; column < Columns.Length; column++)
            {
                Columns[column].Add(table, column);
            }
        }

        SeriesColumn = FindSeriesColumn();
        SeriesOfRow = new int[Lines.Count];
        var positions = new Dictionary<string, int>();
        for (var row = 0; row < Lines.Count; row++)
        {
            var name = SeriesColumn.Text(row);
            if (positions.TryAdd(name, positions.Count))
            {
                SeriesNames.Add(SeriesName.IsOne(name) ? name : throw NoSeries(name, row));
            }

            SeriesOfRow[row] = positions[name];
        }
    }

    public string Name { get; }

    public LongColumn[] Columns { get; }

    /// <summary>Each row's line in the file.</summary>
    public List<long> Lines { get; } = [];

    /// <summary>The column that says what series a row is of.</summary>
    public LongColumn SeriesColumn { get; }

    /// <summary>Its distinct cells, in the order of their first rows.</summary>
    public List<string> SeriesNames { get; } = [];

    /// <summary>Each row's position in <see cref="SeriesNames"/>.</summary>
    public int[] SeriesOfRow { get; }

    public InputException Error(int row, string message) => new($"{Name}, line {Lines[row]}: {message}");

    private InputException NoSeries(string name, int row) => Error(
        row,
        $"'{Table.Excerpt(name)}' in column '{SeriesColumn.Name}' is no series such as a2 or b1. " +
        "Rename it or remove its rows.");

    private LongColumn FindSeriesColumn()
    {
        var candidates = Array.FindAll(Columns, column => SeriesName.IsOne(column.Text(0)));
        var named = Array.FindAll(candidates, column => SeriesSource.SeriesColumnKeys.Contains(column.Key));
        return (named.Length > 0 ? named : candidates) switch
        {
            [var only] => only,
            _ => throw Error(0, "it is unclear which column names the series. Call that one unique_id, and no other id or series."),
        };
    }
}
