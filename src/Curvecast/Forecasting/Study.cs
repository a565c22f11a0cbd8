using Curvecast.Curves;
using Curvecast.Regression;
using static System.FormattableString;

namespace Curvecast.Forecasting;

/// <summary>The history and the models of a market at one period length.</summary>
internal sealed class Study
{
    private readonly ForecastSettings _settings;
    private readonly RollingBids _bids;
    private readonly PaperModel _model;
    private readonly MemoryPlan _memory;
    private bool _hasFitted;

    public Study(Market market, ClassPair classes, RollingBids bids, IEnumerable<Regressor> regressors, int periodMinutes, ForecastSettings settings)
    {
        (_settings, _bids) = (settings, bids);
        Regressors = [.. regressors.Select(regressor => new AlignedRegressor(regressor, market.Calendar, periodMinutes))];
        RequireMemory(RegularDay.SlotCount(periodMinutes), classes.Count);
        History = new CurveHistory(market, classes, periodMinutes, market.LastDay.AddDays(Coverage.LongestGap), settings.Threads);
        var outside = OutsideSeries.Of(History, Regressors, DayMark.Weekdays);
        _model = new PaperModel(History, outside, settings);
        _memory = new MemoryPlan([.. _model.Pools.Select(pool => pool.Shape)], AvailableBytes);
    }

    public CurveHistory History { get; }

    public AlignedRegressor[] Regressors { get; }

    private static long AvailableBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The series that moved the latest forecast most.</summary>
    public Driver[] Drivers() => [.. _model.Drivers().Where(driver => driver.Megawatts > 0).OrderByDescending(driver => driver.Megawatts)];

    /// <summary>Refits and forecasts every slot. A rehearsal gives the recommended forecast only.</summary>
    public SlotForecast[] Forecast(DateOnly day, bool isRehearsal, CancellationToken cancellation)
    {
        if (_hasFitted)
        {
            _memory.PrepareForMoreDays();
        }

        foreach (var pool in _model.Pools)
        {
            pool.Fit(History.IndexOf(day), _memory, _settings.Threads, cancellation);
        }

        _hasFitted = true;
        var slots = _model.Forecast(day, _bids.Before(day), isRehearsal);
        for (var slot = 0; slot < slots.Length; slot++)
        {
            slots[slot].Methods[MethodNames.Naive] = History.Naive(day, slot);
        }

        return slots;
    }

    private void RequireMemory(int slots, int classes)
    {
        var series = ((long)classes + 2 + Regressors.Count(regressor => !regressor.IsDaily)) * slots;
        var table = new LagShape((int)Math.Min(series, 10_000_000), 0, 0, LagPool.NearLags);
        if (table.SharedBytes > MemoryPlan.LargestTable(AvailableBytes))
        {
            throw new InputException(
                Invariant($"{classes} price classes and {Regressors.Length} regressors in {slots} periods need about {table.SharedBytes / 1e9:F1} GB of memory, ") +
                Invariant($"and at most {MemoryPlan.LargestTable(AvailableBytes) / 1e9:F1} GB can be used here. Raise --volume-step for fewer classes, or use fewer --ahead and --past regressors."));
        }
    }
}
