using Curvecast.IO;
using Curvecast.IO.Tables;
using Curvecast.Reconciliation;

namespace Curvecast.Cli.Commands.Reconciliation;

/// <summary>A table of base forecasts, one a row.</summary>
internal sealed record ForecastFile(Representation Curve, string[] OtherNames, List<ForecastRow> Rows, List<string> Warnings)
{
    public static ForecastFile Read(string path, ReadOptions options, int start) => SeriesColumns.Read(path, options, (table, columns) =>
    {
        var curve = new Representation(columns.Points, start);
        var series = columns.All(curve);
        var (levels, startLevel) = (curve.Points - 1, columns.Find('a', start));
        var file = new ForecastFile(curve, [.. columns.Others.Select(column => table.Header.Names[column])], [], []);
        while (table.Read())
        {
            var values = Array.ConvertAll(series, table.Number);
            var row = new ForecastRow($"{table.Name}, line {table.Line}", [.. columns.Others.Select(table.Text)], values[..levels], values[levels..]);
            file.Rows.Add(row);
            if (startLevel >= 0 && Math.Abs(table.NumberOrMissing(startLevel) - row.Increments[start - 1]) > 0 && file.Warnings.Count == 0)
            {
                file.Warnings.Add($"{row.Place}: a{start} differs from b{start}. They are one series, and b{start} is used in every row.");
            }
        }

        return file.Rows.Count > 0 ? file : throw new InputException($"{table.Name}: there are no forecasts under the header. Give one row for each.");
    });

    /// <summary>Writes the other columns, then a1..an and b1..bn. Sample paths are numbered within their row.</summary>
    public void Write(CsvWriter csv, IReadOnlyList<IReadOnlyList<ReconciledCurve>> results, bool areSamples)
    {
        var series = "ab".SelectMany(kind => Enumerable.Range(1, Curve.Points).Select(point => $"{kind}{point}"));
        csv.Row(OtherNames.Concat(areSamples ? series.Prepend("sample") : series));
        foreach (var (row, curves) in Rows.Zip(results))
        {
            foreach (var (index, curve) in curves.Index())
            {
                Array.ForEach(row.Others, text => csv.Text(text));
                if (areSamples)
                {
                    csv.Number(index + 1);
                }

                Array.ForEach([.. curve.Levels, .. curve.Increments], value => csv.Number(value));
                csv.EndRow();
            }
        }
    }
}

/// <summary>One base forecast, where it was read, and the cells that pass through.</summary>
internal sealed record ForecastRow(string Place, string[] Others, double[] Levels, double[] Increments);
