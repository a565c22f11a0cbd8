using Curvecast.Regression;

namespace Curvecast.Forecasting;

/// <summary>
/// The default preset's base forecasts: compact regressions for each class's level, the balance and the excess supply at a few prices,
/// and a lasso on the X-Model's lags for a second opinion on the excess.
/// </summary>
internal sealed class EnsembleModel : IBaseModel
{
    public const int OwnLags = 14;

    // Keeps more regressors than BIC does, which forecasts better.
    private static readonly LassoOptions ExcessLasso = new() { CoefficientCost = 3, StopAtRise = 25, MostCoefficientsPerRow = 0.2 };

    private readonly MarketHistory _history;
    private readonly ExcessSeries _excess;
    private readonly CompactModel _compact;
    private readonly PoolLassos? _lassos;
    private readonly MemoryPlan _memory;

    public EnsembleModel(MarketHistory history, MemoryBudget memory)
    {
        _history = history;
        _excess = new ExcessSeries(history);
        var auctions = history.Auctions;
        _compact = new CompactModel([.. auctions.ClassChannels(auctions.Level), .. _excess.Excesses, .. _excess.Balance], _excess.ScaledPrice, history);
        if (_excess.Prices.Length > 0 && history.Settings.Recipe.LassoShare > 0)
        {
            var pool = new ChannelPool(_excess.Excesses, [_excess.ScaledPrice, auctions.Volumes], history.Outside, OwnLags);
            _lassos = new PoolLassos(pool, history, history.Settings.Lasso(ExcessLasso), fitsChanges: true);
        }

        _memory = memory.Plan(_lassos is null ? [] : [_lassos.Shape], Usage.EveryDay);
    }

    public string Name => "ensemble";

    public BaseForecast Forecast(History history, CancellationToken cancellation)
    {
        _lassos?.Fit(history.Day, _memory, cancellation);
        var fits = _compact.Fit(history.Day, cancellation);
        var classes = _history.Classes;
        var bases = new BaseForecast(history)
        {
            Excess = new ExcessForecasts(_excess.Prices, [.. fits.Select((slotFits, slot) => Excesses(slotFits, slot))]),
            Drivers = [.. Drivers(fits.SelectMany(slotFits => slotFits.Take(classes.Count)))],
        };
        foreach (var (slot, slotFits) in fits.Index())
        {
            foreach (var side in ClassPair.Sides)
            {
                foreach (var (index, fit) in slotFits[classes.Range(side)].Index())
                {
                    bases.SetLevel(side, index, slot, fit.Forecast, fit.Residuals);
                }
            }

            if (history.HasBalance)
            {
                bases.SetBalance(slot, slotFits[^1].Forecast, slotFits[^1].Residuals);
            }
        }

        return bases;
    }

    private static IEnumerable<Driver> Drivers(IEnumerable<CompactFit> levelFits) => levelFits
        .SelectMany(fit => fit.Drivers.GroupBy(driver => driver.Name, (name, parts) => new Driver(name, parts.Sum(part => part.Megawatts))))
        .GroupBy(driver => driver.Name, (name, drivers) => new Driver(name, drivers.Average(driver => Math.Abs(driver.Megawatts))));

    private SeriesForecast[] Excesses(CompactFit[] fits, int slot) =>
    [
        .. fits.Skip(_history.Classes.Count).Take(_excess.Prices.Length).Select((fit, index) => new SeriesForecast(
            _lassos is null ? fit.Forecast : double.Lerp(fit.Forecast, _lassos.Forecast(index, slot), _history.Settings.Recipe.LassoShare),
            fit.Residuals)),
    ];
}
