using Curvecast.IO.Tables;
using Curvecast.Reconciliation;

namespace Curvecast.IO.Reconciliation;

/// <summary>A file of base forecasts, which can write their reconciled curves in its own layout.</summary>
internal sealed class ForecastFile : ILabelledRows
{
    private readonly SeriesSource _source;

    private ForecastFile(SeriesSource source, int start, List<string> warnings)
    {
        _source = source;
        Curve = new Representation(source.Index.Points, start);
        var series = source.Index.All(Curve);

        // The starting level is read last, only to be compared with its increment.
        var startLevel = source.Index.Find('a', start);
        Rows = [.. source.Rows(startLevel < 0 ? series : [.. series, startLevel], required: series.Length)];
        LabelNames = source.LabelNames;
        if (Rows.Count == 0)
        {
            throw new InputException($"{source.Name}: there are no forecasts under the header. Give one row for each.");
        }

        if (startLevel >= 0 && Rows.Find(row => Math.Abs(row.Values[^1] - Increments(row)[start - 1]) > 0) is { } odd)
        {
            warnings.Add($"{Place(odd)}: a{start} differs from b{start}. They are one series, and b{start} is used in every row.");
        }
    }

    public Representation Curve { get; }

    public string Name => _source.Name;

    public IReadOnlyList<string> LabelNames { get; }

    public List<SeriesRow> Rows { get; }

    public static ForecastFile Read(string path, int start, ReadContext context) =>
        SeriesSource.Read(path, FileRole.Forecasts, context, source => new ForecastFile(source, start, context.Warnings));

    public string Place(SeriesRow row) => $"{_source.Name}, line {row.Line}";

    public ReadOnlySpan<double> Levels(SeriesRow row) => row.Values.AsSpan(0, Curve.Points - 1);

    public ReadOnlySpan<double> Increments(SeriesRow row) => row.Values.AsSpan(Curve.Points - 1, Curve.Points);

    /// <summary>Writes each row's curves: one, or its sample paths, which are then numbered.</summary>
    public void Write(CsvWriter csv, IReadOnlyList<IReadOnlyList<ReconciledCurve>> results, bool areSamples)
    {
        if (_source is LongSource longSource)
        {
            longSource.Write(csv, results, areSamples);
            return;
        }

        var series = "ab".SelectMany(kind => Enumerable.Range(1, Curve.Points).Select(point => $"{kind}{point}"));
        csv.Row(LabelNames.Concat(areSamples ? series.Prepend("sample") : series));
        foreach (var (row, curves) in Rows.Zip(results))
        {
            foreach (var (index, curve) in curves.Index())
            {
                Array.ForEach(row.Labels, text => csv.Text(text));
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
