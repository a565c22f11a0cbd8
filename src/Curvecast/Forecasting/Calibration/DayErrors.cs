using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>How one auction's recommended forecast missed, in MW.</summary>
/// <param name="Excess">Forecast less actual excess supply, at the actual price.</param>
/// <param name="Levels">Forecast less actual level at each class, supply's first.</param>
internal sealed record AuctionError(double Excess, double[] Levels);

/// <summary>One day's out-of-sample errors, by the clock.</summary>
internal sealed class DayErrors
{
    private readonly AuctionError?[] _slots;

    public DayErrors(Market market, ClassPair classes, DateOnly day, SlotForecast[] forecasts)
    {
        _slots = new AuctionError?[forecasts.Length];
        var slots = RegularDay.Slots(market.Calendar, day, MarketCalendar.MinutesPerDay / forecasts.Length);
        foreach (var auction in market.On(day))
        {
            var slot = slots[auction.Period - 1];
            var (forecast, actual) = (forecasts[slot], classes.Observe(auction));
            _slots[slot] = new AuctionError(
                ClearingPoint.Excess(forecast.Supply, forecast.Demand, actual.Price) - ClearingPoint.Excess(auction.Supply, auction.Demand, actual.Price),
                [.. forecast.Final.SupplyLevels.Concat(forecast.Final.DemandLevels).Zip(actual.SupplyLevels.Concat(actual.DemandLevels), (ours, theirs) => ours - theirs)]);
        }
    }

    /// <summary>The error at the same time of day as a slot of another day, if that auction took place.</summary>
    public AuctionError? At(int slot, int slotCount) => _slots[slot * _slots.Length / slotCount];
}
