using Curvecast.Curves;
using Curvecast.Reconciliation;
using Curvecast.Regression;

namespace Curvecast.Forecasting;

/// <summary>The X-Model's base forecasts: a lasso for each class's increment, and one for each level but a side's first.</summary>
internal sealed class ClassModel
{
    private readonly CurveHistory _history;
    private readonly ClassPair _classes;

    public ClassModel(CurveHistory history, OutsideSeries outside, int windowDays, int ownLags, LassoOptions options)
    {
        (_history, _classes) = (history, history.Classes);
        Channel[] results = [history.Prices, history.Volumes];
        var (increments, levels) = (history.ClassChannels(history.Increment), history.ClassChannels(history.Level));

        // A pool needs a regression, even where each side has only its first class.
        Channel[] firstLevels = levels.Length > 2 ? [levels[0], levels[_classes.Supply.Count]] : [];
        Increments = new PoolModel(new ChannelPool(increments, results, outside, ownLags), windowDays, options);
        Levels = new PoolModel(new ChannelPool([.. levels.Except(firstLevels)], [.. firstLevels, .. results], outside, ownLags), windowDays, options);
    }

    public PoolModel Increments { get; }

    public PoolModel Levels { get; }

    /// <summary>One side's base forecasts in a slot, with the window's residuals and history.</summary>
    public BaseForecast Base(Side side, int slot)
    {
        var window = Increments.Window;
        var increments = Enumerable.Range(_classes.Start(side), _classes[side].Count).ToArray();

        // The levels' pool has no regression for a side's first class.
        var levels = Array.ConvertAll(increments[1..], index => index - 1 - (int)side);
        var residuals = levels.Select(index => Levels.Residuals(index, slot)).Concat(increments.Select(index => Increments.Residuals(index, slot)));
        var history = increments.Select(index => new ReadOnlyMemory<double>(_history.Increment(index, slot), window.First, window.Rows));
        return new BaseForecast(
            Array.ConvertAll(levels, index => Levels.Forecast(index, slot)),
            Array.ConvertAll(increments, index => Increments.Forecast(index, slot)),
            new TrainingData(increments.Length, SeriesTable.FromSeries(residuals), SeriesTable.FromSeries(history)));
    }
}

/// <summary>Forecasts of a curve's levels a2..an and increments b1..bn, which do not yet agree.</summary>
internal sealed record BaseForecast(double[] Levels, double[] Increments, TrainingData Past)
{
    public ReconciledCurve Reconcile(ReconciliationMethod method, ReconcilerOptions options) =>
        Reconciler.Fit(method, Past, method.IsOptimal ? options : null).Reconcile(Levels, Increments);
}
