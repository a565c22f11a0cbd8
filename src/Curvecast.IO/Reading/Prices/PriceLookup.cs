using Curvecast.Curves;
using Curvecast.IO.Series;

namespace Curvecast.IO.Prices;

/// <summary>Finds an auction's price in a series whose intervals may be longer or shorter than its period.</summary>
internal sealed class PriceLookup
{
    private static readonly int[] IntervalMinutes = [1, 15, 30, 60, MarketCalendar.MinutesPerDay];

    private readonly Dictionary<(DateTime Start, bool IsRepeat), Reading> _readings = [];
    private readonly MarketCalendar _calendar;

    public PriceLookup(TimeSeries series, MarketCalendar calendar)
    {
        _calendar = calendar;
        foreach (var reading in series.Readings)
        {
            _readings[(reading.Start, reading.IsRepeat)] = reading;
        }
    }

    /// <summary>The price for the auction's period: the mean where the series is finer, and null where it has none.</summary>
    public double? PriceOf(Auction auction)
    {
        var start = Start(auction);
        var prices = new List<double>();
        for (var minute = 0; minute < auction.PeriodMinutes;)
        {
            if (At(start.AddMinutes(minute)) is not { } reading)
            {
                return null;
            }

            prices.Add(reading.Value);
            minute += reading.Minutes;
        }

        return prices.TrueForAll(price => price == prices[0]) ? prices[0] : prices.Average();
    }

    /// <summary>The value that covers the start of the auction's period.</summary>
    public Reading? ReadingOf(Auction auction) => At(Start(auction));

    private DateTimeOffset Start(Auction auction) => _calendar.PeriodStart(auction.Day, auction.Period, auction.PeriodMinutes);

    private Reading? At(DateTimeOffset instant)
    {
        var (clock, isRepeat) = _calendar.ClockAt(instant);
        foreach (var minutes in IntervalMinutes)
        {
            var start = clock.AddMinutes(-clock.TimeOfDay.TotalMinutes % minutes);
            if (_readings.TryGetValue((start, isRepeat && minutes <= 60), out var reading) && start.AddMinutes(reading.Minutes) > clock)
            {
                return reading;
            }
        }

        return null;
    }
}
