using Curvecast.Regression;

namespace Curvecast.Forecasting;

/// <summary>The X-Model's base forecasts: a lasso for each class's increment, and one for each level but a side's first.</summary>
internal sealed class PaperModel : IBaseModel
{
    public const int OwnLags = 30;
    public const double VolumeStep = 1000;

    private readonly MarketHistory _history;
    private readonly PoolLassos _increments;
    private readonly PoolLassos _levels;
    private readonly MemoryPlan _memory;

    public PaperModel(MarketHistory history, MemoryBudget memory, Usage usage)
    {
        _history = history;
        var auctions = history.Auctions;
        Channel[] results = [auctions.Crossings, auctions.Volumes];
        var increments = auctions.ClassChannels(auctions.Increment);
        var levels = auctions.ClassChannels(auctions.Level);

        // A pool needs a regression, even where each side has only its first class.
        Channel[] firstLevels = levels.Length > 2 ? [levels[0], levels[history.Classes.Supply.Count]] : [];
        var options = history.Settings.Lasso(new LassoOptions());
        _increments = new PoolLassos(new ChannelPool(increments, results, history.Outside, OwnLags), history, options);
        _levels = new PoolLassos(new ChannelPool([.. levels.Except(firstLevels)], [.. firstLevels, .. results], history.Outside, OwnLags), history, options);
        _memory = memory.Plan([_increments.Shape, _levels.Shape], usage);
    }

    public string Name => "x-model";

    public IReadOnlyList<LagPool> Pools => [_increments.Lags, _levels.Lags];

    public BaseForecast Forecast(History history, CancellationToken cancellation)
    {
        _increments.Fit(history.Day, _memory, cancellation);
        _levels.Fit(history.Day, _memory, cancellation);
        var bases = new BaseForecast(history) { Drivers = [.. _levels.Drivers()] };
        for (var slot = 0; slot < history.SlotCount; slot++)
        {
            var (increment, level) = (0, 0);
            foreach (var side in ClassPair.Sides)
            {
                for (var index = 0; index < _history.Classes[side].Count; index++)
                {
                    bases.SetIncrement(side, index, slot, _increments.Forecast(increment, slot), _increments.Residuals(increment, slot));
                    increment++;
                    if (index > 0)
                    {
                        bases.SetLevel(side, index, slot, _levels.Forecast(level, slot), _levels.Residuals(level, slot));
                        level++;
                    }
                }
            }
        }

        return bases;
    }
}
