using Curvecast.Reconciliation;

namespace Curvecast.Cli.Commands.Reconciliation;

/// <summary>A matrix to be written as CSV, with its rows named in the first column.</summary>
internal sealed record MatrixFile(string Path, IReadOnlyList<string> RowNames, IReadOnlyList<string> ColumnNames, double[,] Values)
{
    public static MatrixFile Covariance(string path, Reconciler reconciler) =>
        new(path, reconciler.Representation.SeriesNames, reconciler.Representation.SeriesNames, reconciler.Covariance());

    /// <summary>S, P, and W where the method has one.</summary>
    public static IEnumerable<MatrixFile> Textbook(string folder, Reconciler reconciler, bool hasWeights)
    {
        var series = reconciler.Representation.SeriesNames;
        string[] increments = [.. series.TakeLast(reconciler.Representation.Points)];
        yield return new(System.IO.Path.Combine(folder, "S.csv"), series, increments, reconciler.Representation.SummingMatrix());
        yield return new(System.IO.Path.Combine(folder, "P.csv"), increments, series, reconciler.MappingMatrix());
        if (hasWeights)
        {
            yield return new(System.IO.Path.Combine(folder, "W.csv"), series, series, reconciler.WeightMatrix());
        }
    }

    public void Write() => CsvOutput.Write(Path, csv =>
    {
        csv.Row(ColumnNames.Prepend("series"));
        foreach (var (row, name) in RowNames.Index())
        {
            csv.Text(name);
            for (var column = 0; column < ColumnNames.Count; column++)
            {
                csv.Number(Values[row, column]);
            }

            csv.EndRow();
        }
    });
}
