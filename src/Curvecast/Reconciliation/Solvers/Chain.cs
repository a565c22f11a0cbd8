using System.Runtime.CompilerServices;
using Curvecast.Reconciliation.Algebra;

namespace Curvecast.Reconciliation.Solvers;

/// <summary>
/// Solves the tridiagonal system of a diagonal W as a Kalman smoother along the curve: each increment predicts the next
/// level, and that level's own forecast corrects it.
/// </summary>
/// <remarks>
/// Variances are only added, multiplied and divided here, never subtracted, so they may differ by any factor. That lets a
/// zero variance be replaced by a vanishing one, which gives the limit for W + eI to the last digit.
/// </remarks>
internal sealed class Chain : IProjection
{
    private const double Vanishing = 1e-40;

    private readonly double[] variances;
    private readonly bool[] held;
    private readonly int points;
    private readonly double floor;

    // For each point but the first: the weights of its prediction and of its own forecast, and 1 / the variance of their gap.
    private readonly (double Keep, double Gain, double Precision)[] steps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Chain(double[] variances, bool[] held)
    {
        (this.variances, this.held, points) = (variances, held, (variances.Length + 1) / 2);
        var smallest = double.PositiveInfinity;
        foreach (var variance in variances)
        {
            smallest = variance > 0 && variance < smallest ? variance : smallest;
        }

        floor = double.IsFinite(smallest) ? Math.Max(Vanishing * smallest, 1e-280) : 1;
        steps = new (double, double, double)[points - 1];
        var uncertainty = Freedom(points - 1);
        for (var step = 0; step < steps.Length; step++)
        {
            var (predicted, own) = (uncertainty + Freedom(points + step), Freedom(step));
            var precision = 1 / (predicted + own);
            steps[step] = (own * precision, predicted * precision, precision);
            uncertainty = predicted * steps[step].Keep;
            IsSingular |= predicted + own < smallest * 1e-20;
        }
    }

    public bool IsSingular { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] forecast, double[] targets, Span<double> increments, Span<double> lifts)
    {
        Multipliers(forecast, targets, increments, []);
        for (var point = 0; point < points; point++)
        {
            var series = points - 1 + point;
            var free = forecast[series] + (Variance(series) * increments[point]);
            increments[point] = held[series] ? targets[series] : free;
            if (!lifts.IsEmpty)
            {
                lifts[point] = free - increments[point];
            }
        }
    }

    /// <summary>The gradient of half the least distance with respect to the forecast.</summary>
    public double[] Gradient(double[] forecast, double[] targets)
    {
        var (multipliers, gradient) = (new double[points], new double[forecast.Length]);
        Multipliers(forecast, targets, multipliers, gradient);
        for (var series = 0; series < gradient.Length; series++)
        {
            gradient[series] = held[series] ? (forecast[series] - targets[series]) / Variance(series)
                : series < points - 1 ? gradient[series]
                : -multipliers[series - points + 1];
        }

        return gradient;
    }

    /// <summary>U' H U, where H is the Hessian of half the least distance and U has one row of <paramref name="factors"/> a series.</summary>
    public Matrix Curvature(ReadOnlyMemory<double>[] factors)
    {
        var width = factors[0].Length;
        var sum = new OuterProductSum(width);
        var (level, gap, zeros) = (new double[width], new double[width], new double[width]);
        ReadOnlySpan<double> Free(int series) => held[series] ? zeros : factors[series].Span;

        Free(points - 1).CopyTo(level);
        for (var step = 0; step < steps.Length; step++)
        {
            var (keep, gain, precision) = steps[step];
            var own = Free(step);
            var increment = Free(points + step);
            for (var k = 0; k < width; k++)
            {
                var predicted = level[k] + increment[k];
                gap[k] = own[k] - predicted;
                level[k] = (keep * predicted) + (gain * own[k]);
            }

            sum.Add(gap, Math.Sqrt(precision));
        }

        foreach (var series in Enumerable.Range(0, held.Length).Where(series => held[series]))
        {
            sum.Add(factors[series].Span, 1 / Math.Sqrt(Variance(series)));
        }

        return sum.Total();
    }

    // Each increment moves by its variance times its multiplier.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multipliers(double[] forecast, double[] targets, Span<double> multipliers, Span<double> levelGradients)
    {
        double Value(int series) => held[series] ? targets[series] : forecast[series];

        var level = Value(points - 1);
        for (var step = 0; step < steps.Length; step++)
        {
            var (predicted, own) = (level + Value(points + step), Value(step));
            multipliers[step + 1] = (own - predicted) * steps[step].Precision;
            level = (steps[step].Keep * predicted) + (steps[step].Gain * own);
        }

        var later = 0.0;
        for (var step = steps.Length - 1; step >= 0; step--)
        {
            // This is the difference of two neighbouring multipliers, in a form that does not cancel when both are huge.
            if (!levelGradients.IsEmpty)
            {
                levelGradients[step] = multipliers[step + 1] - (steps[step].Gain * later);
            }

            later = multipliers[step + 1] += steps[step].Keep * later;
        }

        multipliers[0] = later;
    }

    private double Variance(int series) => variances[series] > floor ? variances[series] : floor;

    private double Freedom(int series) => held[series] ? 0 : Variance(series);
}
