using Curvecast.Curves;
using Curvecast.Regression;
using static System.FormattableString;

namespace Curvecast.Forecasting;

/// <summary>What stays fixed from the first forecast day on.</summary>
internal sealed record Setup(Market Market, DateOnly FirstDay, ForecastSettings Settings, Regressor[] Regressors, ClassPair Classes, RollingBids Bids);

/// <summary>The history and the models of a market at one period length.</summary>
internal sealed class Study
{
    // The history keeps a class's level and increment, and a compact regression seven more series.
    private const int SeriesPerClass = 9;

    private readonly CurveHistory _history;
    private readonly ICurveModel _final;
    private readonly PaperModel? _comparison;
    private readonly Lear? _lear;
    private readonly MemoryPlan _memory;
    private readonly MemoryPlan _comparisonMemory;

    public Study(Setup setup, int periodMinutes)
    {
        var (market, firstDay, settings, regressors, classes, bids) = setup;
        var isPaper = settings.Preset == Preset.Paper;
        var excessPrices = isPaper ? [] : EnsembleModel.ExcessPrices(market, firstDay, settings);
        Regressors = [.. regressors.Select(regressor => new AlignedRegressor(regressor, market.Calendar, periodMinutes))];
        RequireMemory(setup, RegularDay.SlotCount(periodMinutes), Math.Max(excessPrices.Length, settings.NeedsPaperModel() ? classes.Count : 0));

        _history = new CurveHistory(market, classes, excessPrices, periodMinutes, market.LastDay.AddDays(Coverage.LongestGap), settings.Threads);
        var outside = OutsideSeries.Of(_history, Regressors, DayMark.Weekdays.Concat(Holidays.Marks(settings.Holidays!)));
        var paper = settings.NeedsPaperModel() ? new PaperModel(_history, outside, bids, settings) : null;
        _final = isPaper ? paper! : new EnsembleModel(market, _history, outside, firstDay, settings);
        _comparison = isPaper ? null : paper;
        _lear = settings.Methods.Contains(MethodNames.Lear) ? new Lear(_history, outside.Regressors, settings) : null;
        _memory = new MemoryPlan([.. _final.Pools.Select(pool => pool.Shape)], AvailableBytes);
        var left = AvailableBytes - _final.Pools.Sum(pool => pool.Shape.SharedBytes + pool.Shape.OwnBytes);
        _comparisonMemory = new MemoryPlan([.. (_comparison?.Pools ?? []).Select(pool => pool.Shape)], left);
    }

    public int PeriodMinutes => _history.SlotMinutes;

    public AlignedRegressor[] Regressors { get; }

    private static long AvailableBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The series that moved the latest forecast most.</summary>
    public Driver[] Drivers() => [.. _final.Drivers().Where(driver => driver.Megawatts > 0).OrderByDescending(driver => driver.Megawatts)];

    /// <summary>Refits and forecasts every slot. A rehearsal gives the recommended forecast only.</summary>
    public SlotForecast[] Forecast(DateOnly day, bool isRehearsal, bool expectsMoreDays, CancellationToken cancellation)
    {
        // The calibration days roll the recommended model only, so the comparison has a plan of its own.
        if (expectsMoreDays || isRehearsal)
        {
            _memory.ExpectMoreDays();
        }

        if (expectsMoreDays)
        {
            _comparisonMemory.ExpectMoreDays();
        }

        var slots = _final.Forecast(day, isRehearsal, _memory, cancellation);
        if (isRehearsal)
        {
            return slots;
        }

        var compared = _comparison?.Forecast(day, isRehearsal, _comparisonMemory, cancellation);
        var lear = _lear?.Forecast(day);
        foreach (var (slot, forecast) in slots.Index())
        {
            foreach (var (method, outcome) in compared?[slot].Methods ?? [])
            {
                forecast.Methods.TryAdd(method, outcome);
            }

            forecast.Remarks.AddRange(compared?[slot].Remarks ?? []);
            forecast.Methods[MethodNames.Naive] = _history.Naive(day, slot);
            if (lear is not null)
            {
                forecast.Methods[MethodNames.Lear] = new Outcome { Price = lear[slot] };
            }
        }

        return slots;
    }

    private void RequireMemory(Setup setup, int slots, int pooledChannels)
    {
        var series = ((long)pooledChannels + 2 + Regressors.Count(regressor => !regressor.IsDaily)) * slots;
        var days = setup.Market.LastDay.DayNumber - setup.Market.FirstDay.DayNumber;
        var bytes = new LagShape((int)Math.Min(series, 10_000_000), 0, 0, LagPool.NearLags).SharedBytes + ((long)setup.Classes.Count * SeriesPerClass * slots * days * sizeof(double));
        if (bytes > MemoryPlan.LargestTable(AvailableBytes))
        {
            throw new InputException(
                Invariant($"{setup.Classes.Count} price classes and {Regressors.Length} regressors in {slots} periods need about {bytes / 1e9:F1} GB of memory, ") +
                Invariant($"and at most {MemoryPlan.LargestTable(AvailableBytes) / 1e9:F1} GB can be used here. Raise --volume-step for fewer classes, or use fewer --ahead and --past regressors."));
        }
    }
}
