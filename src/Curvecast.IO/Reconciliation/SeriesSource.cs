using Curvecast.IO.Tables;

namespace Curvecast.IO.Reconciliation;

/// <summary>
/// A file of a curve's series, seen as rows that each hold all series at one time, whatever its layout.
/// </summary>
internal abstract class SeriesSource(string name, SeriesIndex index)
{
    /// <summary>The usual names of the column of a long table that says what series a row is of.</summary>
    public static readonly string[] SeriesColumnKeys = ["uniqueid", "series", "seriesid", "id", "itemid", "variable", "name", "key"];

    public string Name => name;

    public SeriesIndex Index => index;

    /// <summary>The columns that tell the rows apart, such as the day.</summary>
    public abstract IReadOnlyList<string> LabelNames { get; }

    /// <summary>Opens the table at a path, which must have series.</summary>
    public static T Read<T>(string path, FileRole role, ReadContext context, Func<SeriesSource, T> read) => TableFile.Read(
        path,
        context.Options,
        row => row.Names.Any(SeriesName.IsOne),
        "columns such as a2 and b1, or above a column of such names",
        table =>
        {
            var result = read(Open(table, role, context));
            context.NoteEncoding(table, role);
            return result;
        });

    /// <summary>What the file calls the series at a position of the <see cref="Index"/>.</summary>
    public abstract string NameAt(int position);

    /// <summary>Reads the rows, once, in the common unit.</summary>
    /// <param name="positions">The series to read, by their positions in the <see cref="Index"/>.</param>
    /// <param name="required">How many of them, from the first, must have a value. The others are NaN where they have none.</param>
    public abstract IEnumerable<SeriesRow> Rows(int[] positions, int required);

    /// <summary>What <see cref="Rows"/> has multiplied those series by.</summary>
    public abstract double[] Factors(int[] positions);

    /// <summary>The table stands on the first row that names a series: a wide table's header, or a long table's first data.</summary>
    private static SeriesSource Open(Table table, FileRole role, ReadContext context)
    {
        string[] row = [.. table.Header.Names];
        var above = NamesAbove(table);
        if (IsLong(row, above))
        {
            table.StartAtThisRow(new Header(HeaderRepair.Names(table, above, table.Line - 1, context.Warnings)));
            return new LongSource(new LongTable(table, keepsText: role == FileRole.Forecasts), role, context);
        }

        var names = HeaderRepair.Names(table, row, table.Line, context.Warnings);
        if (!names.SequenceEqual(table.Header.Names))
        {
            // Renames the columns, and passes over the header that this leaves as the first row.
            table.StartAtThisRow(new Header(names));
            table.Read();
        }

        return new WideSource(table, context);
    }

    /// <summary>The row above the present one, or the row above that with this one's units.</summary>
    private static string[] NamesAbove(Table table)
    {
        string[] names = table.Titles switch
        {
            [.., var header, var units] when Header.IsUnitRow(units) => [.. new Header(header).WithUnits(units).Names],
            [.., var header] => header,
            _ => [],
        };
        return names[..(Array.FindLastIndex(names, name => name.Length > 0) + 1)];
    }

    private static bool IsLong(string[] row, string[] above)
    {
        var hasHeader = above.Count(cell => cell.Length > 0) >= 2;
        var hasNumbers = row.Any(cell => !SeriesName.IsOne(cell) && cell.Any(char.IsAsciiDigit));
        var hasSeriesColumn = above.Any(name => SeriesColumnKeys.Contains(Header.Key(name)));
        var seriesCount = row.Count(SeriesName.IsOne);
        return hasHeader && (seriesCount == 1 ? hasNumbers || hasSeriesColumn : seriesCount == 2 && hasNumbers && hasSeriesColumn);
    }
}

/// <summary>All series at one time.</summary>
/// <param name="Line">Where it starts in its file.</param>
/// <param name="Model">Whose forecasts or errors these are, or nothing if the file does not say.</param>
/// <param name="Labels">Its cells under <see cref="SeriesSource.LabelNames"/>.</param>
/// <param name="Values">The series that were asked for.</param>
internal sealed record SeriesRow(long Line, string Model, string[] Labels, double[] Values);

/// <summary>What a file was given as.</summary>
internal enum FileRole
{
    Forecasts,
    Residuals,
    History,
    Weights,
}
