using Curvecast.Curves;
using Curvecast.Forecasting;

namespace Curvecast.Simulation.Synthetic;

/// <summary>What an analyst gets to see of the fundamentals.</summary>
internal sealed class Publications(SyntheticMarketOptions options, DeliveryDays delivery, Fundamentals fundamentals, NoiseSource noise)
{
    /// <summary>An endless list, most useful first.</summary>
    public IEnumerable<Regressor> All() => Forecasts(suffix: "")
        .Concat([Settlements("gas", fundamentals.Gas), Settlements("carbon", fundamentals.Carbon), Settlements("coal", fundamentals.Coal)])
        .Concat(Enumerable.InfiniteSequence(2, 1).SelectMany(rival => Forecasts(FormattableString.Invariant($"_{rival}"))));

    private IEnumerable<Regressor> Forecasts(string suffix)
    {
        yield return Forecast($"load_forecast{suffix}", fundamentals.Load, relativeError: 0.015);
        yield return Forecast($"wind_forecast{suffix}", fundamentals.Wind, relativeError: 0.09);
        yield return Forecast($"solar_forecast{suffix}", fundamentals.Solar, relativeError: 0.07);
    }

    private Regressor Forecast(string name, Func<Moment, double> truth, double relativeError)
    {
        var error = noise.Persistent(halfLifeHours: 8);
        var observations = new List<Observation>();
        foreach (var day in delivery.Days)
        {
            // Intervals that do not divide an hour would leave gaps when the clocks change.
            var minutes = 60 % options.PeriodMinutesOn(day) == 0 ? options.PeriodMinutesOn(day) : 60;
            observations.AddRange(delivery.Periods(day, minutes).Select(moment =>
                new Observation(moment.Start, minutes, Math.Round(truth(moment) * Math.Exp(relativeError * error(moment))))));
        }

        return new Regressor(name, RegressorTiming.Ahead, observations);
    }

    private Regressor Settlements(string name, Func<Moment, double> price)
    {
        const int ClosingHour = 17;
        var closes = delivery.Days.SkipLast(1)
            .Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))
            .Select(day => delivery.Periods(day, 60).ElementAt(ClosingHour))
            .Select(close => new Observation(close.Start.Date, MarketCalendar.MinutesPerDay, Math.Round(price(close), 2)));
        return new Regressor(name, RegressorTiming.Past, [.. closes]);
    }
}
