using System.Globalization;
using System.Text.Json.Nodes;
using Curvecast.Curves;
using Curvecast.Forecasting;

namespace Curvecast.IO.Runs.Report;

/// <summary>A day's prices and curves, as <c>day.js</c> draws them.</summary>
internal static class DayData
{
    public static JsonObject Of(DayForecast forecast, ReportContext context, Market? market)
    {
        var auctions = (market?.On(forecast.Day) ?? [])
            .Where(auction => auction.PeriodMinutes == forecast.PeriodMinutes)
            .ToDictionary(auction => auction.Period);
        var times = Times(forecast.Day, forecast.Periods.Count, forecast.PeriodMinutes, new(context.TimeZoneId));
        return new JsonObject
        {
            ["date"] = $"{forecast.Day:O}",
            ["periodMinutes"] = forecast.PeriodMinutes,
            ["impactCurves"] = ImpactCurves.Of(forecast),
            ["times"] = Json.Array(times, time => time),
            ["periods"] = Json.Array(forecast.Periods, period => Period(forecast, period, auctions.GetValueOrDefault(period.Period))),
        };
    }

    /// <summary>Each period's start on the clock. The second pass through a repeated hour is marked, so that labels are unique.</summary>
    public static IEnumerable<string> Times(DateOnly day, int periods, int periodMinutes, MarketCalendar calendar)
    {
        var seen = new HashSet<string>();
        return Enumerable.Range(1, periods)
            .Select(period => calendar.PeriodStart(day, period, periodMinutes))
            .Select(start => start.ToString("HH:mm", CultureInfo.InvariantCulture))
            .Select(time => seen.Add(time) ? time : $"{time} again");
    }

    private static JsonObject Period(DayForecast forecast, PeriodForecast period, Auction? auction)
    {
        var (final, uncertainty) = (period.Final, period.Uncertainty);
        var data = new JsonObject
        {
            ["forecast"] = Crossing(final, Outline(period.Supply, final), Outline(period.Demand, final)),
            ["naive"] = Json.Number(period.Methods[MethodNames.Naive].Price),
            ["naiveBalance"] = Json.Number(period.Methods[MethodNames.Naive].Balance),
        };

        if (final.Balance is not null && !(period.Supply.Prices.IsEmpty && period.Demand.Prices.IsEmpty))
        {
            var crossing = ClearingPoint.Of(period.Supply, period.Demand);
            data["withoutBalance"] = new JsonObject { ["price"] = Json.Number(crossing.Price), ["volume"] = Json.Number(crossing.Volume) };
        }

        if (period.Actual is { } actual)
        {
            data["actual"] = auction is null
                ? Crossing(actual, Levels(Side.Supply, forecast.SupplyClasses, actual), Levels(Side.Demand, forecast.DemandClasses, actual))
                : Crossing(actual, Outline(auction.Supply, actual), Outline(auction.Demand, actual));
        }

        if (uncertainty is not null)
        {
            data["quantiles"] = Json.Numbers(uncertainty.PriceQuantiles);
            data["bands"] = new JsonObject
            {
                ["supply"] = Margins(period.Supply, forecast.SupplyClasses, uncertainty.SupplyBands),
                ["demand"] = Margins(period.Demand, forecast.DemandClasses, uncertainty.DemandBands),
            };
            data["chances"] = Json.Array(uncertainty.Chances, chance => new JsonObject
            {
                ["level"] = chance.Level,
                ["above"] = Json.Number(chance.Above),
            });
        }

        return data;
    }

    private static JsonObject Crossing(Outcome outcome, JsonObject supply, JsonObject demand) => new()
    {
        ["price"] = Json.Number(outcome.Price),
        ["volume"] = Json.Number(outcome.Volume),
        ["crossed"] = outcome.Crossed,
        ["balance"] = Json.Number(outcome.Balance),
        ["supplied"] = Json.Number(Cleared(Side.Supply, outcome)),
        ["demanded"] = Json.Number(Cleared(Side.Demand, outcome)),
        ["supply"] = supply,
        ["demand"] = demand,
    };

    /// <summary>How much of a side's own curve clears. The traded volume holds the balance too, on the side that it adds to.</summary>
    private static double Cleared(Side side, Outcome outcome) => (outcome.Volume ?? 0) - Math.Max(0, side.Direction() * (outcome.Balance ?? 0));

    private static JsonObject Outline(BidCurve curve, Outcome outcome)
    {
        var kept = CurveOutline.Of(curve, Cleared(curve.Side, outcome));
        return Points(curve.Interpolation.Name(), kept.Select(i => curve.Prices[i]), kept.Select(i => curve.Volumes[i]));
    }

    /// <summary>The points of a curve that are known without its bids: its level at each class, and the crossing.</summary>
    private static JsonObject Levels(Side side, IEnumerable<double> classes, Outcome outcome)
    {
        var levels = side == Side.Supply ? outcome.SupplyLevels : outcome.DemandLevels;
        var points = classes.Zip(levels, (price, volume) => (Price: price, Volume: volume))
            .Append((outcome.Price, Volume: Cleared(side, outcome)))
            .OrderBy(point => (side.Direction() * point.Price, point.Volume))
            .ToList();
        return Points("classes", points.Select(point => point.Price), points.Select(point => point.Volume));
    }

    private static JsonObject Points(string form, IEnumerable<double> prices, IEnumerable<double> volumes) =>
        new() { ["form"] = form, ["prices"] = Json.Numbers(prices), ["volumes"] = Json.Numbers(volumes) };

    /// <summary>How far each class's band reaches from the curve, in MW.</summary>
    private static JsonArray Margins(BidCurve curve, IEnumerable<double> classes, IEnumerable<Band> bands) =>
        Json.Array(classes.Zip(bands), pair => new JsonObject
        {
            ["price"] = Json.Number(pair.First),
            ["lower"] = Json.Number(pair.Second.Lower - curve.VolumeAt(pair.First)),
            ["upper"] = Json.Number(pair.Second.Upper - curve.VolumeAt(pair.First)),
        });
}
