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

    private readonly double[] _variances;
    private readonly bool[] _held;
    private readonly int _points;
    private readonly double _floor;

    // For each point but the first: the weights of its prediction and of its own forecast, and 1 / the variance of their gap.
    private readonly (double Keep, double Gain, double Precision)[] _steps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Chain(double[] variances, bool[] held)
    {
        (_variances, _held, _points) = (variances, held, (variances.Length + 1) / 2);
        var smallest = double.PositiveInfinity;
        foreach (var variance in variances)
        {
            smallest = variance > 0 && variance < smallest ? variance : smallest;
        }

        _floor = double.IsFinite(smallest) ? Math.Max(Vanishing * smallest, 1e-280) : 1;
        _steps = new (double, double, double)[_points - 1];
        var uncertainty = Freedom(_points - 1);
        for (var step = 0; step < _steps.Length; step++)
        {
            var (predicted, own) = (uncertainty + Freedom(_points + step), Freedom(step));
            var precision = 1 / (predicted + own);
            _steps[step] = (own * precision, predicted * precision, precision);
            uncertainty = predicted * _steps[step].Keep;
            IsSingular |= predicted + own < smallest * 1e-20;
        }
    }

    public bool IsSingular { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] forecast, double[] targets, Span<double> increments, Span<double> lifts)
    {
        Multipliers(forecast, targets, increments, []);
        for (var point = 0; point < _points; point++)
        {
            var series = _points - 1 + point;
            var free = forecast[series] + (Variance(series) * increments[point]);
            increments[point] = _held[series] ? targets[series] : free;
            if (!lifts.IsEmpty)
            {
                lifts[point] = free - increments[point];
            }
        }
    }

    /// <summary>The gradient of half the least distance with respect to the forecast.</summary>
    public double[] Gradient(double[] forecast, double[] targets)
    {
        var (multipliers, gradient) = (new double[_points], new double[forecast.Length]);
        Multipliers(forecast, targets, multipliers, gradient);
        for (var series = 0; series < gradient.Length; series++)
        {
            gradient[series] = _held[series] ? (forecast[series] - targets[series]) / Variance(series)
                : series < _points - 1 ? gradient[series]
                : -multipliers[series - _points + 1];
        }

        return gradient;
    }

    /// <summary>
    /// U' H U, where H is the Hessian of half the least distance and U has one row of <paramref name="factors"/> a series.
    /// </summary>
    public Matrix Curvature(ReadOnlyMemory<double>[] factors)
    {
        var width = factors[0].Length;
        var sum = new OuterProductSum(width);
        var (level, gap, zeros) = (new double[width], new double[width], new double[width]);
        ReadOnlySpan<double> Free(int series) => _held[series] ? zeros : factors[series].Span;

        Free(_points - 1).CopyTo(level);
        for (var step = 0; step < _steps.Length; step++)
        {
            var (keep, gain, precision) = _steps[step];
            var own = Free(step);
            var increment = Free(_points + step);
            for (var k = 0; k < width; k++)
            {
                var predicted = level[k] + increment[k];
                gap[k] = own[k] - predicted;
                level[k] = (keep * predicted) + (gain * own[k]);
            }

            sum.Add(gap, Math.Sqrt(precision));
        }

        foreach (var series in Enumerable.Range(0, _held.Length).Where(series => _held[series]))
        {
            sum.Add(factors[series].Span, 1 / Math.Sqrt(Variance(series)));
        }

        return sum.Total();
    }

    // Each increment moves by its variance times its multiplier.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multipliers(double[] forecast, double[] targets, Span<double> multipliers, Span<double> levelGradients)
    {
        double Value(int series) => _held[series] ? targets[series] : forecast[series];

        var level = Value(_points - 1);
        for (var step = 0; step < _steps.Length; step++)
        {
            var (predicted, own) = (level + Value(_points + step), Value(step));
            multipliers[step + 1] = (own - predicted) * _steps[step].Precision;
            level = (_steps[step].Keep * predicted) + (_steps[step].Gain * own);
        }

        var later = 0.0;
        for (var step = _steps.Length - 1; step >= 0; step--)
        {
            // This is the difference of two neighbouring multipliers, in a form that does not cancel when both are huge.
            if (!levelGradients.IsEmpty)
            {
                levelGradients[step] = multipliers[step + 1] - (_steps[step].Gain * later);
            }

            multipliers[step + 1] += _steps[step].Keep * later;
            later = multipliers[step + 1];
        }

        multipliers[0] = later;
    }

    private double Variance(int series) => _variances[series] > _floor ? _variances[series] : _floor;

    private double Freedom(int series) => _held[series] ? 0 : Variance(series);
}
