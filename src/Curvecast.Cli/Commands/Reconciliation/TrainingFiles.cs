using Curvecast.IO;
using Curvecast.IO.Tables;
using Curvecast.Reconciliation;

namespace Curvecast.Cli.Commands.Reconciliation;

/// <summary>Reads what a reconciler is fitted to: residuals, history or the user's own weights.</summary>
internal sealed class TrainingFiles(Representation curve, ReadOptions options, Terminal terminal)
{
    public SeriesTable Residuals(string path) => SeriesColumns.Read(path, options, (table, columns) =>
        SeriesTable.FromSeries(CompleteSeries(table, columns.All(curve), "residuals", TrainingData.MinimumResidualRows)));

    /// <summary>The past increments, from the b columns or else from the a columns.</summary>
    public SeriesTable History(string path) => SeriesColumns.Read(path, options, (table, columns) =>
    {
        var hasLevels = Enumerable.Range(1, curve.Points).Any(point => point != curve.Start && columns.Find('a', point) >= 0);
        var kind = hasLevels && !columns.HasAll('b', curve) ? 'a' : 'b';
        var series = CompleteSeries(table, columns.All(kind, curve), "history", minimumRows: 1);
        return SeriesTable.FromSeries(kind == 'b' ? series
            : Transpose([.. Transpose(series).Select(levels => (ReadOnlyMemory<double>)curve.ToIncrements(levels.Span))]));
    });

    /// <summary>One row is the diagonal of W. Otherwise the rows are named in another column, or stand in the order of the columns.</summary>
    public Reconciler Weights(string path, ReconcilerOptions choices) => SeriesColumns.Read(path, options, (table, columns) =>
    {
        var series = columns.All(curve);
        var rows = new List<(string[] Labels, double[] Values)>();
        while (table.Read())
        {
            rows.Add(([.. columns.Others.Select(table.Text)], Array.ConvertAll(series, table.Number)));
        }

        return Errors.At(table.Name, () => rows.Count == 1 ? Reconciler.FromVariances(rows[0].Values, choices, curve.Start)
            : Reconciler.FromCovariance(Square(rows, series), choices, curve.Start));
    });

    private static ReadOnlyMemory<double>[] Transpose(ReadOnlyMemory<double>[] rows, int? width = null)
    {
        // In bands of rows, so that what is read stays in the cache while the columns are written.
        const int Band = 32;
        double[][] columns = [.. Enumerable.Range(0, width ?? rows[0].Length).Select(_ => new double[rows.Length])];
        for (var first = 0; first < rows.Length; first += Band)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                for (var row = first; row < Math.Min(first + Band, rows.Length); row++)
                {
                    columns[column][row] = rows[row].Span[column];
                }
            }
        }

        return Array.ConvertAll(columns, values => (ReadOnlyMemory<double>)values);
    }

    private double[,] Square(List<(string[] Labels, double[] Values)> rows, int[] columns)
    {
        if (rows.Count != columns.Length)
        {
            throw new InputException($"there are {rows.Count} rows. Give one row of variances, or {columns.Length} rows of covariances.");
        }

        var label = Enumerable.Range(0, rows[0].Labels.Length).FirstOrDefault(other => rows.TrueForAll(row => SeriesColumns.IsSeries(row.Labels[other])), -1);
        int[] order = label < 0 ? [.. Enumerable.Range(0, columns.Length).OrderBy(series => columns[series])] : [.. rows.Select(row => curve.IndexOf(row.Labels[label]))];
        if (order.Distinct().Count() < order.Length)
        {
            throw new InputException("two rows name the same series. Give each series one row.");
        }

        var matrix = new double[rows.Count, rows.Count];
        foreach (var (row, series) in rows.Zip(order))
        {
            Buffer.BlockCopy(row.Values, 0, matrix, series * Buffer.ByteLength(row.Values), Buffer.ByteLength(row.Values));
        }

        return matrix;
    }

    private ReadOnlyMemory<double>[] CompleteSeries(Table table, int[] columns, string what, int minimumRows)
    {
        var rows = new List<ReadOnlyMemory<double>>();
        while (table.Read())
        {
            rows.Add(Array.ConvertAll(columns, table.NumberOrMissing));
        }

        var all = SeriesTable.FromSeries(Transpose([.. rows], columns.Length));
        var (series, warnings) = Errors.At(table.Name, () => all.CompleteRows(what, index => table.Header.Names[columns[index]], minimumRows));
        terminal.Warn(warnings.Select(warning => $"{table.Name}: {warning}"));
        return series;
    }
}
