using System.Text.Json.Nodes;
using Curvecast.Curves;
using Curvecast.Forecasting;

namespace Curvecast.IO.Runs.Report;

/// <summary>What extra volume, bought or sold at any price, does to a forecast price.</summary>
internal static class ImpactChart
{
    private const int StepsEachWay = 10;

    public static JsonObject Of(DayForecast forecast)
    {
        var volumes = Volumes(forecast);
        var impacts = forecast.Periods.Select(period => Impacts(period, volumes)).ToArray();
        JsonArray Table(Func<PriceImpact, double> part) => Json.Array(impacts, row => Json.Numbers(row.Select(part)));

        return new JsonObject
        {
            ["volumes"] = Json.Numbers(volumes),
            ["hasIntervals"] = forecast.Periods.Any(period => period.Uncertainty is { DemandShifts.Count: > 0 }),
            ["changes"] = Table(impact => impact.Median),
            ["lows"] = Table(impact => impact.Low),
            ["highs"] = Table(impact => impact.High),
        };
    }

    /// <summary>The impact of each volume: over the forecast's outcomes, or without calibration along the forecast curves alone.</summary>
    public static PriceImpact[] Impacts(PeriodForecast period, double[] volumes)
    {
        double[] bidPrices = [period.Final.Price, .. period.Supply.Prices, .. period.Demand.Prices];
        var (floor, cap) = (bidPrices.Min(), bidPrices.Max());
        var impactOf = PriceImpact.On(period) ?? (bids => AlongCurves(period, bids));
        return Array.ConvertAll(volumes, volume => volume switch
        {
            < 0 => impactOf([new Bid(Side.Supply, floor, -volume)]),
            > 0 => impactOf([new Bid(Side.Demand, cap, volume)]),
            _ => default,
        });
    }

    private static PriceImpact AlongCurves(PeriodForecast period, IEnumerable<Bid> bids)
    {
        var change = period.ClearWith(bids).Price - period.Final.Price;
        return new PriceImpact(change, change, change);
    }

    /// <summary>
    /// Round volumes in MW up to a quarter of the day's mean traded volume, or half that for an area. Sales are
    /// negative.
    /// </summary>
    public static double[] Volumes(DayForecast forecast)
    {
        var share = forecast.Periods.Any(period => period.ImpactSource == CurveSource.OwnArea) ? 0.125 : 0.25;
        var longest = Math.Max(1, forecast.Periods.Average(period => period.Final.Volume ?? 0)) * share / StepsEachWay;
        var power = Math.Pow(10, Math.Floor(Math.Log10(longest)));
        var step = power * (longest / power) switch { >= 5 => 5, >= 2.5 => 2.5, _ => 1 };
        return [.. Enumerable.Range(-StepsEachWay, (2 * StepsEachWay) + 1).Select(steps => steps * step)];
    }
}
