using System.Numerics.Tensors;
using Curvecast.Regression;

namespace Curvecast.Forecasting;

/// <summary>For each channel and slot, a robust regression on <see cref="Summaries"/> of its past, the price's and the regressors'.</summary>
internal sealed class CompactModel
{
    // As a share of its channel's spread over all slots. Solar output at dawn hardly varies, and must not be scaled up as if it did.
    private const double LeastDeviation = 0.1;

    private readonly Source[] _targets;
    private readonly Source[] _common;
    private readonly RidgeSolver[] _solvers;
    private readonly int _threads;
    private readonly MarketHistory _history;

    public CompactModel(IReadOnlyList<Channel> targets, Channel prices, MarketHistory history)
    {
        _history = history;
        var (outside, firstDay, settings) = (history.Outside, history.FirstDay, history.Settings);
        var days = prices.Series[0].Length;
        bool[] isDayOff = [.. Enumerable.Range(0, days + 1).Select(firstDay.AddDays).Select(history.DayKinds.IsDayOff)];
        _threads = settings.Threads;
        _targets = new Source[targets.Count];
        Parallelism.For(targets.Count, _threads, (i, _) => _targets[i] = new Source("the class's own past", targets[i], Summaries.OfTarget(targets[i], firstDay, isDayOff)));
        _common =
        [
            new(prices.Name, prices, Array.ConvertAll(prices.Series, Summaries.Trend)),
            .. outside.Regressors.Select(regressor => new Source(regressor.Name, regressor, Summaries.OfRegressor(regressor))),
            .. outside.Dummies.Select(dummy => new Source(dummy.Name, dummy, [[new(dummy.Series[0])]])),
        ];
        var variables = _common.Append(_targets[0]).Sum(source => source.In(0).Length);
        _solvers = [.. Enumerable.Range(0, Math.Min(_threads, prices.Series.Length)).Select(_ => new RidgeSolver(Math.Min(settings.Window, days), variables, settings.Recipe.Reweightings))];
    }

    /// <summary>Fits every target on the real days before this one. The fits come by slot, and then by target.</summary>
    public CompactFit[][] Fit(DateOnly day, CancellationToken cancellation)
    {
        var window = _history.WindowBefore(day, EnsembleModel.OwnLags);
        Source[] sources = [.. _targets, .. _common];
        Parallelism.For(sources.Length, _threads, (i, _) => sources[i].Measure(window));
        var fits = new CompactFit[_history.Slots][];
        Parallelism.For(fits.Length, _threads, (slot, thread) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var skipped = _history.TrainingRows.Skipped(window, slot);
            var rows = Array.ConvertAll(_history.TrainingRows.Kept(window, slot), kept => kept - window.First);
            fits[slot] = Array.ConvertAll(_targets, target => Fit(target, slot, window, rows, _solvers[thread]));
            Array.ForEach(fits[slot], fit => TrainingRows.Spread(fit.Residuals, window, skipped));
        });
        return fits;
    }

    private CompactFit Fit(Source target, int slot, Window window, int[] rows, RidgeSolver solver)
    {
        Source[] sources = [target, .. _common];
        RidgeVariable[] variables = [.. sources.SelectMany(source => source.In(slot).Select(feature =>
            new RidgeVariable(feature.Series.AsMemory(window.First - feature.Lag, window.Rows + 1), LeastDeviation * source.Deviation)))];
        var contributions = new double[variables.Length];
        var residuals = new double[window.Rows];
        var forecast = solver.Fit(target.Channel.Series[slot].AsSpan(window.First, window.Rows), variables, contributions, residuals.AsSpan(0, rows.Length), rows);
        var drivers = new Driver[sources.Length];
        var start = 0;
        foreach (var (index, source) in sources.Index())
        {
            var count = source.In(slot).Length;
            drivers[index] = new Driver(source.Name, contributions[start..(start + count)].Sum());
            start += count;
        }

        return new CompactFit(forecast, residuals, drivers);
    }

    private sealed record Source(string Name, Channel Channel, Feature[][] Features)
    {
        public double Deviation { get; private set; }

        public Feature[] In(int slot) => Features[Features.Length == 1 ? 0 : slot];

        public void Measure(Window window) =>
            Deviation = Channel.Series.Average(series => TensorPrimitives.StdDev<double>(series.AsSpan(window.First, window.Rows)));
    }
}

/// <summary>A forecast, its in-sample residuals with NaN on skipped days, and how far up or down each source moved it.</summary>
internal sealed record CompactFit(double Forecast, double[] Residuals, Driver[] Drivers);
