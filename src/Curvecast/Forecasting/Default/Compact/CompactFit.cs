using System.Numerics.Tensors;

namespace Curvecast.Forecasting;

/// <summary>A series that the compact regressions forecast, under its kind and index in a <see cref="BaseForecast"/>.</summary>
internal sealed record Target(SeriesKind Kind, int Index, Channel Channel);

/// <summary>One target's regressions, by slot.</summary>
/// <param name="Actual">The target on the days of the fit.</param>
/// <param name="Fitted">The fitted values on the training rows, and the forecasts after them.</param>
/// <param name="DummyCoefficients">The coefficients of <see cref="FitDays.Dummies"/>.</param>
/// <param name="Response">How the regressors move the target, if any does.</param>
internal sealed record TargetFit(double[][] Actual, double[][] Fitted, double[][] DummyCoefficients, EffectResponse? Response);

/// <summary>The compact regressions of all targets, fitted on the same days.</summary>
internal sealed class CompactFit
{
    private readonly (Target Target, TargetFit Fit)[] _targets;

    // By target and slot, from the first training row on. The days that the fit serves have none.
    private readonly double[][][] _residuals;

    public CompactFit(FitDays days, RegressorEffects? effects, (Target Target, TargetFit Fit)[] targets, int threads)
    {
        Days = days;
        Effects = effects;
        _targets = targets;
        _residuals = new double[targets.Length][][];
        Parallelism.For(targets.Length, threads, (i, _) =>
            _residuals[i] = [.. Enumerable.Range(0, days.Slots).Select(slot => Residuals(targets[i].Fit, slot))]);
    }

    public FitDays Days { get; }

    /// <summary>Null if no regressor matters.</summary>
    public RegressorEffects? Effects { get; }

    /// <summary>The fits of one kind, in the order of their indexes.</summary>
    public TargetFit[] Of(SeriesKind kind) => [.. _targets.Where(one => one.Target.Kind == kind).Select(one => one.Fit)];

    /// <summary>Sets the day's forecast of every target of some kinds.</summary>
    public void Set(BaseForecast bases, Func<SeriesKind, bool> isWanted)
    {
        var day = Days.IndexOf(bases.History.Day);
        foreach (var (i, (target, fit)) in _targets.Index().Where(one => isWanted(one.Item.Target.Kind)))
        {
            for (var slot = 0; slot < Days.Slots; slot++)
            {
                var residuals = _residuals[i][slot].AsMemory(0, day - Days.FirstRow);
                bases[target.Kind, target.Index, slot] = new SeriesForecast(fit.Fitted[slot][day], residuals);
            }
        }
    }

    private double[] Residuals(TargetFit fit, int slot)
    {
        var residuals = new double[Days.Count - Days.FirstRow];
        TensorPrimitives.Subtract(fit.Actual[slot].AsSpan(Days.Rows), fit.Fitted[slot].AsSpan(Days.Rows), residuals);
        residuals.AsSpan(Days.RowCount).Fill(double.NaN);
        var kept = Days.Kept[slot].AsSpan();
        for (var row = kept.IndexOf(0); row >= 0 && row < kept.Length; row++)
        {
            residuals[row] = kept[row] > 0 ? residuals[row] : double.NaN;
        }

        return residuals;
    }
}
