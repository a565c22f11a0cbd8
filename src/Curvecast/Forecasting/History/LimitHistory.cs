using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>The price limits that held while the classes were drawn. A class named for one outlives it when the limit moves.</summary>
internal sealed class LimitHistory(Market market, DateOnly firstDay, int window)
{
    private readonly Lazy<PriceLimits[]> _former = new(() =>
    [
        .. market.DaysBefore(firstDay)
            .TakeWhile(day => firstDay.DayNumber - day.DayNumber <= window)
            .Select(day => PriceLimits.Of(market.On(day)))
            .Distinct(),
    ]);

    /// <summary>Takes a class bound to the latest limit before the day, if it is a former limit or lies beyond the latest.</summary>
    public Func<double, double> MoveBound(DateOnly day)
    {
        var (floor, cap) = PriceLimits.Of(market.On(market.DaysBefore(day).First()));
        return bound =>
        {
            if (cap is { } top && (bound > top || _former.Value.Any(limits => limits.Cap == bound)))
            {
                return top;
            }

            return floor is { } bottom && (bound < bottom || _former.Value.Any(limits => limits.Floor == bound)) ? bottom : bound;
        };
    }
}
