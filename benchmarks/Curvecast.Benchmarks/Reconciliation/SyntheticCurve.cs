using Curvecast.Reconciliation;
using MathNet.Numerics.Distributions;

namespace Curvecast.Benchmarks.Reconciliation;

/// <summary>A seeded synthetic curve. As in real forecasts, its levels' errors are highly correlated and nearly the sums of its increments'.</summary>
internal sealed class SyntheticCurve
{
    private const int Rows = 730;

    private readonly Random random = new(1);
    private readonly int points;
    private readonly SeriesTable residuals;
    private readonly SeriesTable? history;
    private readonly double[] forecast;

    public SyntheticCurve(int points, bool withHistory = false)
    {
        this.points = points;
        var errors = Errors(Rows);
        residuals = SeriesTable.FromSeries(errors.Select(values => (ReadOnlyMemory<double>)values));
        history = withHistory ? SeriesTable.FromSeries(errors[(points - 1)..].Select(values => (ReadOnlyMemory<double>)Array.ConvertAll(values, Math.Abs))) : null;

        // Every other true increment is zero, so about a quarter of the base forecasts are negative.
        var truth = Enumerable.Range(0, points).Select(point => point % 2 * 5.0).ToArray();
        var curve = new Representation(points);
        forecast = [.. curve.Stack(curve.ToLevels(truth), truth).Zip(Errors(1), (value, error) => value + error[0])];
    }

    /// <summary>Data with nothing computed yet.</summary>
    public TrainingData NewData() => new(points, residuals, history);

    public ReconciledCurve Reconcile(Reconciler reconciler) => reconciler.Reconcile(forecast.AsSpan(0, points - 1), forecast.AsSpan(points - 1));

    private double[][] Errors(int rows)
    {
        var errors = new double[(2 * points) - 1][];
        var level = new double[rows];
        for (var point = 0; point < points; point++)
        {
            var increment = errors[points - 1 + point] = new double[rows];
            Normal.Samples(random, increment, 0, point == 0 ? 5 : 1);
            for (var row = 0; row < rows; row++)
            {
                level[row] += increment[row];
            }

            if (point > 0)
            {
                errors[point - 1] = Array.ConvertAll(level, sum => Normal.Sample(random, sum, 0.3));
            }
        }

        return errors;
    }
}
