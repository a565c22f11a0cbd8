using System.Numerics.Tensors;
using Curvecast.Reconciliation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Curvecast.Simulation;

/// <summary>
/// Simulates a curve, forecasts each series one step ahead with an AR(1), and reconciles. One instance serves one thread.
/// </summary>
internal sealed class Replication(StudyCell cell, IReadOnlyList<ReconciliationMethod> methods, bool centreResiduals)
{
    private const double OutlierProportion = 50;

    private readonly Representation _representation = new(cell.Points);

    // a2..an, b1..bn. The last value of each is the one to forecast.
    private readonly double[][] _series = Allocate((2 * cell.Points) - 1, cell.Observations + 1);
    private readonly double[][] _residuals = Allocate((2 * cell.Points) - 1, cell.Observations - 1);
    private readonly double[] _commonShocks = new double[cell.Observations + 1];

    private int Levels => cell.Points - 1;

    public ReplicationErrors Run(int seed)
    {
        Simulate(new Xoshiro256StarStar(seed, threadSafe: false));
        double[] forecast = [.. _series.Zip(_residuals, Forecast)];
        var actual = Array.ConvertAll(_series, values => values[^1]);

        // The first observation has no residual, and erm needs the history of the rows that have one.
        TrainingData Past(int firstTime) => new(
            cell.Points,
            SeriesTable.FromSeries(_residuals.Select(values => (ReadOnlyMemory<double>)values)),
            SeriesTable.FromSeries(_series[Levels..].Select(values => (ReadOnlyMemory<double>)values.AsMemory(firstTime..^1))));

        var data = Past(firstTime: 0);

        ReconciledCurve Reconcile(ReconciliationMethod method) =>
            Reconciler.Fit(method, part => part == ReconciliationMethod.Erm ? Past(firstTime: 1) : data, options: null)
                .Reconcile(forecast.AsSpan(..Levels), forecast.AsSpan(Levels..));

        double MeanSquaredError(double[] values) => Math.Pow(TensorPrimitives.Distance<double>(values, actual), 2) / actual.Length;

        var reconciled = methods.Select(Reconcile).Select(curve => _representation.Stack(curve.Levels, curve.Increments));
        double[] errors = [MeanSquaredError(forecast), .. reconciled.Select(MeanSquaredError)];
        var firstProportion = Reconcile(ReconciliationMethod.TdFo).Increments[0] / forecast[Levels - 1];
        return new ReplicationErrors(errors, IsOutlier: Math.Abs(firstProportion) > OutlierProportion);
    }

    private static double[][] Allocate(int count, int length) => [.. Enumerable.Range(0, count).Select(_ => new double[length])];

    private double Forecast(double[] values, double[] errors)
    {
        ReadOnlySpan<double> before = values.AsSpan(..^2), after = values.AsSpan(1..^1);
        var slope = TensorPrimitives.Dot(before, after) / TensorPrimitives.SumOfSquares(before);
        TensorPrimitives.MultiplyAdd(before, -slope, after, errors);
        if (centreResiduals)
        {
            TensorPrimitives.Subtract(errors, errors.Average(), errors);
        }

        return slope * after[^1];
    }

    private void Simulate(Random random)
    {
        var (phi, correlation, squared, _) = cell.Process;
        var (own, common) = (Math.Sqrt(1 - correlation), Math.Sqrt(correlation));
        Normal.Samples(random, _commonShocks, 0, 1);
        foreach (var values in _series.AsSpan(Levels))
        {
            Normal.Samples(random, values, 0, own);
            TensorPrimitives.MultiplyAdd<double>(_commonShocks, common, values, values);

            // The stationary law is the shocks' law, scaled.
            values[0] /= Math.Sqrt(1 - (phi * phi));
            for (var time = 1; time < values.Length; time++)
            {
                values[time] += phi * values[time - 1];
            }

            if (squared)
            {
                TensorPrimitives.Multiply<double>(values, values, values);
            }
        }

        for (var level = 0; level < Levels; level++)
        {
            TensorPrimitives.Add<double>(_series[level == 0 ? Levels : level - 1], _series[cell.Points + level], _series[level]);
        }
    }
}

/// <summary>
/// The mean squared error of the base forecast and of each method, and whether <c>tdfo</c>'s first proportion was extreme.
/// </summary>
internal readonly record struct ReplicationErrors(double[] SquaredErrors, bool IsOutlier);
