using Curvecast.Regression;

namespace Curvecast.Forecasting;

/// <summary>The lassos of one pool over one window length, and their latest results.</summary>
internal sealed class PoolModel
{
    private readonly ChannelPool _pool;
    private readonly int _windowDays;
    private readonly double[] _forecasts;
    private readonly double[][] _residuals;
    private readonly (int Series, double Size)[][] _terms;
    private readonly LassoOptions _options;
    private readonly bool _fitsChanges;
    private RollingLasso? _lasso;

    public PoolModel(ChannelPool pool, int windowDays, LassoOptions options, bool fitsChanges = false)
    {
        (_pool, _options, _fitsChanges) = (pool, options, fitsChanges);
        _windowDays = Math.Min(windowDays, pool.Lags.Series[0].Length - pool.Lags.OwnLags);
        _forecasts = new double[Shape.TargetCount];
        _residuals = [.. _forecasts.Select(_ => new double[_windowDays])];
        _terms = new (int, double)[Shape.TargetCount][];
    }

    public LagPool Lags => _pool.Lags;

    public LagShape Shape => Lags.Shape;

    public Window Window { get; private set; }

    public double Forecast(int channel, int slot) => _forecasts[_pool.Target(channel, slot)];

    public ReadOnlyMemory<double> Residuals(int channel, int slot) => _residuals[_pool.Target(channel, slot)].AsMemory(0, Window.Rows);

    /// <summary>Refits every lasso on the days before the one with this index.</summary>
    public void Fit(int day, MemoryPlan memory, int threads, CancellationToken cancellation)
    {
        Window = Window.Before(day, _windowDays, Shape.OwnLags);
        _lasso ??= memory.Create(_pool.Lags, _windowDays, threads);
        _lasso.Fit(Window, FitTarget, cancellation);
    }

    /// <summary>Each channel's terms, by their mean size in a regression.</summary>
    public IEnumerable<Driver> Drivers()
    {
        var sizes = new double[Shape.SeriesCount];
        foreach (var terms in _terms)
        {
            Array.ForEach(terms, term => sizes[term.Series] += term.Size / _terms.Length);
        }

        return Enumerable.Range(0, sizes.Length).GroupBy(_pool.Name, series => sizes[series]).Select(channel => new Driver(channel.Key, channel.Sum()));
    }

    private void FitTarget(int target, LaggedDesign design, LassoSolver solver)
    {
        design.SelectResponse(_fitsChanges);
        var fit = solver.Fit(design, _options, _residuals[target]);
        _forecasts[target] = fit.Forecast + (_fitsChanges ? Lags.Series[Lags.Targets[target].Series][Window.Last] : 0);
        _terms[target] = Array.ConvertAll(fit.Terms, term => (design.Identify(term.Variable).Series, Math.Abs(term.Contribution)));
    }
}
