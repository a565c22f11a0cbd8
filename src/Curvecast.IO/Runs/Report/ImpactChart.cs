using Curvecast.Curves;
using Curvecast.Forecasting;

namespace Curvecast.IO.Runs.Report;

/// <summary>What extra volume, bought or sold at any price, does to a forecast price.</summary>
internal static class ImpactChart
{
    private const int StepsEachWay = 20;

    /// <summary>Round volumes in MW that reach up to a quarter of the day's mean traded volume. Sales are negative.</summary>
    public static double[] Volumes(DayForecast forecast)
    {
        var longest = Math.Max(1, forecast.Periods.Average(period => period.Final.Volume ?? 0)) / 4 / StepsEachWay;
        var power = Math.Pow(10, Math.Floor(Math.Log10(longest)));
        var step = power * (longest / power) switch { >= 5 => 5, >= 2.5 => 2.5, _ => 1 };
        return [.. Enumerable.Range(-StepsEachWay, (2 * StepsEachWay) + 1).Select(steps => steps * step)];
    }

    public static IEnumerable<double> Prices(PeriodForecast period, IEnumerable<double> volumes)
    {
        double[] bidPrices = [period.Final.Price, .. period.Supply.Prices, .. period.Demand.Prices];
        var (floor, cap) = (bidPrices.Min(), bidPrices.Max());
        return volumes.Select(volume => volume switch
        {
            < 0 => ClearingPoint.Of(period.Supply.WithBid(floor, -volume), period.Demand).Price,
            > 0 => ClearingPoint.Of(period.Supply, period.Demand.WithBid(cap, volume)).Price,
            _ => period.Final.Price,
        });
    }
}
