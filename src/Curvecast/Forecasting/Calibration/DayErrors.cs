using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>How one auction's recommended forecast missed, in MW.</summary>
/// <param name="Excess">Forecast less actual excess supply, the balance included, at the actual price.</param>
/// <param name="Levels">Forecast less actual level at each class, supply's first.</param>
internal sealed record AuctionError(double Excess, double[] Levels);

/// <summary>One day's out-of-sample errors, by the clock.</summary>
internal sealed class DayErrors
{
    private readonly AuctionError?[] _slots;

    public DayErrors(ForecastScope scope, DateOnly day, SlotForecast[] forecasts)
    {
        _slots = new AuctionError?[forecasts.Length];
        var market = scope.Market;
        var slots = RegularDay.Slots(market.Calendar, day, MarketCalendar.MinutesPerDay / forecasts.Length);
        foreach (var auction in market.On(day).Where(market.IsSettled))
        {
            var slot = slots[auction.Period - 1];
            var (supply, demand, forecast) = forecasts[slot];
            var actual = scope.Observe(auction);
            var forecastExcess = ClearingPoint.Excess(supply, demand, actual.Price) + (forecast.Balance ?? 0);
            var actualExcess = ClearingPoint.Excess(auction.Supply, auction.Demand, actual.Price) + (actual.Balance ?? 0);
            var forecastLevels = forecast.SupplyLevels.Concat(forecast.DemandLevels);
            var actualLevels = actual.SupplyLevels.Concat(actual.DemandLevels);
            _slots[slot] = new AuctionError(forecastExcess - actualExcess, [.. forecastLevels.Zip(actualLevels, (ours, theirs) => ours - theirs)]);
        }
    }

    private DayErrors(AuctionError?[] slots) => _slots = slots;

    public static DayErrors Read(BinaryReader reader)
    {
        var slots = new AuctionError?[reader.ReadInt32()];
        for (var slot = 0; slot < slots.Length; slot++)
        {
            slots[slot] = reader.ReadBoolean() ? new AuctionError(reader.ReadDouble(), reader.ReadDoubles()) : null;
        }

        return new DayErrors(slots);
    }

    /// <summary>The error at the same time of day as a slot of another day, or the nearest one if that auction is missing.</summary>
    public AuctionError Near(int slot, int slotCount)
    {
        var same = slot * _slots.Length / slotCount;
        return _slots[same] ?? _slots.Index().Where(other => other.Item is not null).MinBy(other => Math.Abs(other.Index - same)).Item!;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(_slots.Length);
        foreach (var error in _slots)
        {
            writer.Write(error is not null);
            if (error is not null)
            {
                writer.Write(error.Excess);
                writer.WriteDoubles(error.Levels);
            }
        }
    }
}
