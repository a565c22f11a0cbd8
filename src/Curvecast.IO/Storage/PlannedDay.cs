using Curvecast.Forecasting;
using Curvecast.Storage;

namespace Curvecast.IO.Storage;

/// <summary>A day's schedule, with the little of its forecast that warnings and the report need.</summary>
internal sealed record PlannedDay(
    StorageSchedule Schedule, bool HasImpacts, bool HasRealCurves, MarketPrice[] Prices, SizeProfit[] Sizes)
{
    public bool IsSettled => Schedule.Profit.Earned is not null;

    public static PlannedDay Of(DayForecast forecast, StorageSettings settings, Money money, double[] powers)
    {
        var day = new StorageDay(forecast, settings, money);
        var prices = forecast.Periods.Select(period => new MarketPrice(
            period.Final.Price,
            period.Uncertainty?.PriceQuantiles[0],
            period.Uncertainty?.PriceQuantiles[^1],
            period.Actual?.Price));
        SizeProfit[] sizes = day.HasImpacts ? Array.ConvertAll(powers, day.AtPower) : [];
        return new PlannedDay(day.Schedule(), day.HasImpacts, day.HasRealCurves, [.. prices], sizes);
    }
}

/// <summary>A period's price without the store: the forecast, its 90% interval and what happened.</summary>
internal readonly record struct MarketPrice(double Forecast, double? Low, double? High, double? Actual);
