using Curvecast.Curves;
using Curvecast.Regression;
using MathNet.Numerics.Statistics;

namespace Curvecast.Forecasting;

/// <summary>
/// The default preset: compact regressions forecast each class's level and the excess supply at a few prices, a lasso on
/// the X-Model's lags gives a second opinion on the excess, and all are reconciled together.
/// </summary>
internal sealed class EnsembleModel : ICurveModel
{
    public const int OwnLags = 14;

    // Keeps more regressors than BIC does, which forecasts better.
    private static readonly LassoOptions ExcessLasso = new() { CoefficientCost = 3, StopAtRise = 25, MostCoefficientsPerRow = 0.2 };

    private readonly Market _market;
    private readonly CurveHistory _history;
    private readonly ForecastSettings _settings;
    private readonly CompactModel _compact;
    private readonly Driver[][] _drivers;

    /// <summary>Takes the price's scale from the window before <paramref name="firstDay"/>.</summary>
    public EnsembleModel(Market market, CurveHistory history, OutsideSeries outside, DateOnly firstDay, ForecastSettings settings)
    {
        (_market, _history, _settings) = (market, history, settings);
        var scale = RobustScale.Of(PricesBefore(market, firstDay, settings.Window));
        var prices = history.Prices with { Series = Array.ConvertAll(history.Prices.Series, scale.Apply) };
        Channel[] excesses = [.. history.ExcessPrices.Select((_, index) => Channel.BySlot("excess supply", history.Slots, slot => history.Excess(index, slot)))];
        _compact = new CompactModel([.. history.ClassChannels(history.Level), .. excesses], prices, outside, history.FirstDay, settings);
        Pools = excesses.Length == 0 || settings.Recipe.LassoShare == 0 ? []
            : [new PoolModel(new ChannelPool(excesses, [prices, history.Volumes], outside, OwnLags), settings.Window, settings.Lasso(ExcessLasso), fitsChanges: true)];
        _drivers = new Driver[history.Slots][];
    }

    public IReadOnlyList<PoolModel> Pools { get; }

    /// <summary>Evenly spaced quantiles of the clearing price over the window, so that they lie where the curves cross.</summary>
    public static double[] ExcessPrices(Market market, DateOnly firstDay, ForecastSettings settings)
    {
        var prices = PricesBefore(market, firstDay, settings.Window);
        var count = settings.Recipe.ExcessPrices;
        return [.. Enumerable.Range(0, count).Select(index => ArrayStatistics.OrderStatisticInplace(prices, 1 + (int)((index + 0.5) / count * prices.Length))).Distinct()];
    }

    public IEnumerable<Driver> Drivers() => _drivers.SelectMany(drivers => drivers)
        .GroupBy(driver => driver.Name, (name, drivers) => new Driver(name, drivers.Average(driver => Math.Abs(driver.Megawatts))));

    public SlotForecast[] Forecast(DateOnly day, bool isRehearsal, MemoryPlan memory, CancellationToken cancellation)
    {
        foreach (var pool in Pools)
        {
            pool.Fit(_history.IndexOf(day), memory, _settings.Threads, cancellation);
        }

        _compact.MoveTo(Window.Before(_history.IndexOf(day), _settings.Window, OwnLags));
        var slots = new SlotForecast[_history.Slots];
        Parallelism.For(slots.Length, _settings.Threads, (slot, thread) =>
        {
            cancellation.ThrowIfCancellationRequested();
            slots[slot] = Forecast(day, slot, _compact.Fit(slot, thread));
        });
        return slots;
    }

    private static double[] PricesBefore(Market market, DateOnly day, int days) =>
        [.. market.Auctions.Where(auction => day.DayNumber - auction.Day.DayNumber is > 0 and var back && back <= days).Select(auction => auction.Clear().Price)];

    private SlotForecast Forecast(DateOnly day, int slot, CompactFit[] fits)
    {
        var classes = _history.Classes;
        var forecasts = Array.ConvertAll(fits, fit => fit.Forecast);
        for (var index = 0; Pools.Count > 0 && index < _history.ExcessPrices.Length; index++)
        {
            forecasts[classes.Count + index] = double.Lerp(forecasts[classes.Count + index], Pools[0].Forecast(index, slot), _settings.Recipe.LassoShare);
        }

        var recent = RecentAuctions(day, slot).Take(_settings.Recipe.ShapeAuctions).ToList();
        var shapes = Array.ConvertAll(ClassPair.Sides, side =>
        {
            var totals = new BidTotals(side);
            recent.ForEach(auction => totals.Add(auction.Curve(side)));
            return new CurveShape(classes[side], totals.Mean(), leastFrequency: 0);
        });
        var levels = JointReconciliation.Levels(classes, shapes, _history.ExcessPrices, forecasts, [.. fits.Select(fit => (ReadOnlyMemory<double>)fit.Residuals)]);
        _drivers[slot] = [.. fits.Take(classes.Count).SelectMany(fit => fit.Drivers.GroupBy(driver => driver.Name, (name, parts) => new Driver(name, parts.Sum(part => part.Megawatts))))];
        return SlotForecast.Of(shapes, levels[0], levels[1]);
    }

    /// <summary>From yesterday back, each day's auction that is nearest to the slot on the clock.</summary>
    private IEnumerable<Auction> RecentAuctions(DateOnly day, int slot)
    {
        var minute = (slot + 0.5) * _history.SlotMinutes;
        for (var past = day.AddDays(-1); past >= _market.FirstDay; past = past.AddDays(-1))
        {
            if (_market.On(past) is [var first, ..] auctions)
            {
                var starts = RegularDay.StartMinutes(_market.Calendar, past, first.PeriodMinutes);
                yield return auctions.MinBy(auction => Math.Abs(starts[auction.Period - 1] + (0.5 * first.PeriodMinutes) - minute))!;
            }
        }
    }
}
