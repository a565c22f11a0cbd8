namespace Curvecast.Curves;

/// <summary>A market's past auctions. Days and periods may be missing, and the period length may change between days.</summary>
public sealed class Market
{
    private readonly Dictionary<DateOnly, Auction[]> _days;

    /// <summary>Orders and checks the auctions.</summary>
    /// <param name="auctions">The auctions, in any order.</param>
    /// <param name="calendar">The market's calendar; UTC if null.</param>
    /// <param name="priceUnit">A label such as <c>EUR/MWh</c>, if known.</param>
    /// <exception cref="InputException">There is no auction, one is given twice, or a period does not exist on its day.</exception>
    public Market(IEnumerable<Auction> auctions, MarketCalendar? calendar = null, string? priceUnit = null)
    {
        Calendar = calendar ?? MarketCalendar.Utc;
        PriceUnit = priceUnit;
        Auctions = [.. auctions.OrderBy(auction => auction.Day).ThenBy(auction => auction.Period)];
        if (Auctions.Count == 0)
        {
            throw new InputException("a market needs at least one auction");
        }

        _days = Auctions.GroupBy(auction => auction.Day).ToDictionary(day => day.Key, day => Checked([.. day]));
    }

    /// <summary>The auctions by day and period.</summary>
    public IReadOnlyList<Auction> Auctions { get; }

    /// <summary>The market's calendar.</summary>
    public MarketCalendar Calendar { get; }

    /// <summary>A label such as <c>EUR/MWh</c>, if known.</summary>
    public string? PriceUnit { get; }

    /// <summary>The first day with an auction.</summary>
    public DateOnly FirstDay => Auctions[0].Day;

    /// <summary>The last day with an auction.</summary>
    public DateOnly LastDay => Auctions[^1].Day;

    /// <summary>The auctions of one day by period; none if the day is missing.</summary>
    public IReadOnlyList<Auction> On(DateOnly day) => _days.GetValueOrDefault(day, []);

    /// <summary>The periods that a day with at least one auction lacks.</summary>
    internal List<int> MissingPeriods(DateOnly day)
    {
        var auctions = _days[day];
        var count = Calendar.PeriodCount(day, auctions[0].PeriodMinutes);
        return count == auctions.Length ? [] : [.. Enumerable.Range(1, count).Except(auctions.Select(auction => auction.Period))];
    }

    private Auction[] Checked(Auction[] auctions)
    {
        var (day, minutes) = (auctions[0].Day, auctions[0].PeriodMinutes);
        if (minutes <= 0 || MarketCalendar.MinutesPerDay % minutes != 0)
        {
            throw new InputException($"{day:O}: periods of {minutes} minutes do not divide a day");
        }

        var count = Calendar.PeriodCount(day, minutes);
        for (var i = 0; i < auctions.Length; i++)
        {
            var auction = auctions[i];
            var fault =
                auction.PeriodMinutes != minutes ? $"lasts {auction.PeriodMinutes} minutes, but the day's first lasts {minutes}"
                : auction.Period < 1 || auction.Period > count ? $"does not exist: the day has {count} periods in time zone {Calendar.TimeZoneId}"
                : i > 0 && auction.Period == auctions[i - 1].Period ? "is given twice"
                : auction.Supply.Side != Side.Supply || auction.Demand.Side != Side.Demand ? "has its sides swapped"
                : null;
            if (fault is not null)
            {
                throw new InputException($"{day:O} period {auction.Period} {fault}");
            }
        }

        return auctions;
    }
}
