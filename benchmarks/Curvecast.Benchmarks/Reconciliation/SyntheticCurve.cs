using Curvecast.Reconciliation;
using MathNet.Numerics.Distributions;

namespace Curvecast.Benchmarks.Reconciliation;

/// <summary>A seeded synthetic curve. As in real forecasts, its levels' errors are highly correlated and nearly the sums of its increments'.</summary>
internal sealed class SyntheticCurve
{
    private const int Rows = 730;

    private readonly Random _random = new(1);
    private readonly int _points;
    private readonly SeriesTable _residuals;
    private readonly SeriesTable? _history;
    private readonly double[] _forecast;

    public SyntheticCurve(int points, bool withHistory = false)
    {
        _points = points;
        var errors = Errors(Rows);
        _residuals = SeriesTable.FromSeries(errors.Select(values => (ReadOnlyMemory<double>)values));
        _history = withHistory ? SeriesTable.FromSeries(errors[(points - 1)..].Select(values => (ReadOnlyMemory<double>)Array.ConvertAll(values, Math.Abs))) : null;

        // Every other true increment is zero, so about a quarter of the base forecasts are negative.
        var truth = Enumerable.Range(0, points).Select(point => point % 2 * 5.0).ToArray();
        var curve = new Representation(points);
        _forecast = [.. curve.Stack(curve.ToLevels(truth), truth).Zip(Errors(1), (value, error) => value + error[0])];
    }

    /// <summary>Data with nothing computed yet.</summary>
    public TrainingData NewData() => new(_points, _residuals, _history);

    public ReconciledCurve Reconcile(Reconciler reconciler) => reconciler.Reconcile(_forecast.AsSpan(0, _points - 1), _forecast.AsSpan(_points - 1));

    private double[][] Errors(int rows)
    {
        var errors = new double[(2 * _points) - 1][];
        var level = new double[rows];
        for (var point = 0; point < _points; point++)
        {
            var increment = errors[_points - 1 + point] = new double[rows];
            Normal.Samples(_random, increment, 0, point == 0 ? 5 : 1);
            for (var row = 0; row < rows; row++)
            {
                level[row] += increment[row];
            }

            if (point > 0)
            {
                errors[point - 1] = Array.ConvertAll(level, sum => Normal.Sample(_random, sum, 0.3));
            }
        }

        return errors;
    }
}
