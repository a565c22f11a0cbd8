using System.Numerics.Tensors;
using Curvecast.Reconciliation.Algebra;

namespace Curvecast.Forecasting;

/// <summary>One target's regressions, by slot.</summary>
/// <param name="Actual">The target on the days of the fit.</param>
/// <param name="Fitted">The fitted values on the training rows, and the forecasts after them.</param>
/// <param name="DummyCoefficients">The coefficients of <see cref="FitDays.Dummies"/>.</param>
/// <param name="Response">How the regressors move the target, if any does.</param>
internal sealed record TargetFit(double[][] Actual, double[][] Fitted, double[][] DummyCoefficients, EffectResponse? Response);

/// <summary>The compact regressions of all targets, fitted on the same days.</summary>
internal sealed class CompactFit
{
    public CompactFit(FitDays days, RegressorEffects? effects, TargetFit[] targets, int threads)
    {
        Days = days;
        Effects = effects;
        Targets = targets;
        Covariances = new Matrix[days.Slots];
        Parallelism.For(days.Slots, threads, (slot, _) => Covariances[slot] = Covariance(slot));
    }

    public FitDays Days { get; }

    /// <summary>Null if no regressor matters.</summary>
    public RegressorEffects? Effects { get; }

    public TargetFit[] Targets { get; }

    /// <summary>By slot, the mean products of the targets' residuals.</summary>
    public Matrix[] Covariances { get; }

    /// <summary>Each target's forecast.</summary>
    public double[] Forecasts(DateOnly day, int slot) => Array.ConvertAll(Targets, target => target.Fitted[slot][Days.IndexOf(day)]);

    private Matrix Covariance(int slot)
    {
        var kept = Days.Kept[slot];
        var residuals = Array.ConvertAll(Targets, target =>
        {
            var values = new double[kept.Length];
            TensorPrimitives.Subtract(target.Actual[slot].AsSpan(Days.Rows), target.Fitted[slot].AsSpan(Days.Rows), values);
            TensorPrimitives.Multiply(values, kept, values);
            return (ReadOnlyMemory<double>)values;
        });
        return Products.Gram(residuals).Times(1 / kept.Sum());
    }
}
