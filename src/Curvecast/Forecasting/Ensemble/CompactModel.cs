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
    private Window _window;

    public CompactModel(IReadOnlyList<Channel> targets, Channel prices, OutsideSeries outside, DateOnly firstDay, ForecastSettings settings)
    {
        var days = prices.Series[0].Length;
        bool[] isDayOff = [.. Enumerable.Range(0, days + 1).Select(firstDay.AddDays).Select(Holidays.DaysOff(settings.Holidays!))];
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

    public void MoveTo(Window window)
    {
        _window = window;
        Source[] sources = [.. _targets, .. _common];
        Parallelism.For(sources.Length, _threads, (i, _) => sources[i].Measure(window));
    }

    /// <summary>Fits every channel in a slot, on the solver of the given thread.</summary>
    public CompactFit[] Fit(int slot, int thread) => Array.ConvertAll(_targets, target =>
    {
        Source[] sources = [target, .. _common];
        RidgeVariable[] variables = [.. sources.SelectMany(source => source.In(slot).Select(feature =>
            new RidgeVariable(feature.Series.AsMemory(_window.First - feature.Lag, _window.Rows + 1), LeastDeviation * source.Deviation)))];
        var (contributions, residuals) = (new double[variables.Length], new double[_window.Rows]);
        var forecast = _solvers[thread].Fit(target.Channel.Series[slot].AsSpan(_window.First, _window.Rows), variables, contributions, residuals);
        var start = 0;
        var drivers = Array.ConvertAll(sources, source => new Driver(source.Name, contributions[start..(start += source.In(slot).Length)].Sum()));
        return new CompactFit(forecast, residuals, drivers);
    });

    private sealed record Source(string Name, Channel Channel, Feature[][] Features)
    {
        public double Deviation { get; private set; }

        public Feature[] In(int slot) => Features[Features.Length == 1 ? 0 : slot];

        public void Measure(Window window) =>
            Deviation = Channel.Series.Average(series => TensorPrimitives.StdDev<double>(series.AsSpan(window.First, window.Rows)));
    }
}

/// <summary>A forecast, its in-sample residuals, and how far up or down each source moved it.</summary>
internal sealed record CompactFit(double Forecast, double[] Residuals, Driver[] Drivers);
