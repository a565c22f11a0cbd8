using Curvecast.Curves;
using MathNet.Numerics.Statistics;

namespace Curvecast.Forecasting;

/// <summary>
/// Turns past days' errors into a day's uncertainty. Each past day, and its mirror image, is one outcome for the whole
/// day, so classes, sides and periods keep their dependence. Errors are volumes and meet the day's own curves: prices
/// come out spread where those are steep, and skewed as they bend.
/// </summary>
internal sealed class ErrorSample
{
    /// <summary>With fewer, the 5% quantile would lie beyond the largest error.</summary>
    public const int LeastDays = 9;

    private readonly IReadOnlyList<DayErrors> _days;
    private readonly ForecastSettings _settings;
    private readonly (int Day, int Sign)[] _scenarios;

    public ErrorSample(IReadOnlyList<DayErrors> days, DateOnly day, ForecastSettings settings)
    {
        (_days, _settings) = (days, settings);
        var random = new Random(unchecked((settings.Seed * 1_000_003) + day.DayNumber));
        _scenarios = [.. Enumerable.Range(0, settings.Scenarios).Select(_ => (random.Next(days.Count), (2 * random.Next(2)) - 1))];
    }

    public Uncertainty Around(SlotForecast forecast, int slot, int slotCount)
    {
        var byDay = _days.Select(day => day.At(slot, slotCount)).ToArray();
        var errors = byDay.OfType<AuctionError>().ToArray();
        var isEmpty = forecast.Supply.Prices.IsEmpty && forecast.Demand.Prices.IsEmpty;
        double Price(double error) => isEmpty ? forecast.Outcome.Price : ClearingPoint.PriceWith(forecast.Supply, forecast.Demand, error - (forecast.Outcome.Balance ?? 0));

        Band[] Bands(IReadOnlyList<double> levels, int start) => [.. levels.Select((level, index) =>
        {
            var reach = Quantile(Mirrored(errors.Select(error => error.Levels[start + index])), Uncertainty.Probabilities[^1]);
            return new Band(Math.Max(0, level - reach), level + reach);
        })];

        var shifts = Mirrored(errors.Select(error => error.Excess));
        var prices = _settings.PriceLevels.Count > 0 ? Array.ConvertAll(shifts, Price) : [];
        return new Uncertainty
        {
            PriceQuantiles = [.. Uncertainty.Probabilities.Select(probability => Price(Quantile(shifts, probability)))],
            SupplyBands = Bands(forecast.Outcome.SupplyLevels, 0),
            DemandBands = Bands(forecast.Outcome.DemandLevels, forecast.Outcome.SupplyLevels.Count),
            Chances = [.. _settings.PriceLevels.Select(level =>
                new PriceChance(level, (double)prices.Count(price => price < level) / prices.Length, (double)prices.Count(price => price > level) / prices.Length))],
            DemandShifts = shifts,
            ScenarioPrices = Array.ConvertAll(_scenarios, scenario => Price(scenario.Sign * (byDay[scenario.Day]?.Excess ?? 0))),
        };
    }

    /// <summary>The errors, their negatives and zero, in order. A season's bias need not last, so none is carried forward.</summary>
    private static double[] Mirrored(IEnumerable<double> errors) => [.. errors.SelectMany(error => new[] { error, -error }).Append(0).Order()];

    /// <summary>The k-th of n values stands at k / (n + 1), which is the chance that the next error falls below it.</summary>
    private static double Quantile(double[] sorted, double probability) => SortedArrayStatistics.QuantileCustom(sorted, probability, QuantileDefinition.Weibull);
}
