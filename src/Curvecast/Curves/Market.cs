using System.Collections.Concurrent;

namespace Curvecast.Curves;

/// <summary>A market's past auctions. Days and periods may be missing, and the period length may change between days.</summary>
public sealed class Market
{
    private readonly Dictionary<DateOnly, Auction[]> _days;
    private readonly ConcurrentDictionary<DateOnly, ulong> _digests = [];

    /// <summary>Orders and checks the auctions.</summary>
    /// <param name="auctions">The auctions, in any order.</param>
    /// <param name="calendar">The market's calendar; UTC if null.</param>
    /// <param name="priceUnit">A label such as <c>EUR/MWh</c>, if known.</param>
    /// <exception cref="InputException">There is no auction, one is given twice, or a period does not exist on its day.</exception>
    public Market(IEnumerable<Auction> auctions, MarketCalendar? calendar = null, string? priceUnit = null)
    {
        Calendar = calendar ?? MarketCalendar.Utc;
        PriceUnit = priceUnit;
        var days = auctions.GroupBy(auction => auction.Day.DayNumber).OrderBy(day => day.Key);
        var checkedDays = days.Select(day => Checked([.. day.OrderBy(auction => auction.Period)])).ToList();
        Auctions = [.. checkedDays.SelectMany(day => day)];
        if (Auctions.Count == 0)
        {
            throw new InputException("a market needs at least one auction");
        }

        _days = checkedDays.ToDictionary(day => day[0].Day);
    }

    /// <summary>The auctions by day and period.</summary>
    public IReadOnlyList<Auction> Auctions { get; }

    /// <summary>The market's calendar.</summary>
    public MarketCalendar Calendar { get; }

    /// <summary>A label such as <c>EUR/MWh</c>, if known.</summary>
    public string? PriceUnit { get; }

    /// <summary>When the auction closes on the day before delivery, on the market's clock.</summary>
    public TimeOnly GateClosure { get; init; } = new(12, 0);

    /// <summary>The two-letter code of the country whose days off the market follows, if its files tell.</summary>
    public string? Country { get; init; }

    /// <summary>Why curves of this kind are known not to cross at the published price, as a clause; null if they do, or nobody knows.</summary>
    public string? CrossingCaveat { get; init; }

    /// <summary>Names the published price that is forecast; null if the price is the curves' crossing.</summary>
    public string? PublishedPriceName { get; private init; }

    /// <summary>
    /// The areas into which the market may split. A published price of such a name is set on that area's own curves.
    /// </summary>
    public IReadOnlyList<string> Areas { get; init; } = [];

    /// <summary>The one of <see cref="Areas"/> whose price is forecast, if any.</summary>
    internal string? Area =>
        Areas.FirstOrDefault(area => area.Equals(PublishedPriceName, StringComparison.OrdinalIgnoreCase));

    /// <summary>The first day with an auction.</summary>
    public DateOnly FirstDay => Auctions[0].Day;

    /// <summary>The last day with an auction.</summary>
    public DateOnly LastDay => Auctions[^1].Day;

    /// <summary>Keeps what is derived from the auctions.</summary>
    internal Memo Memo { get; private set; } = Memo.None;

    /// <summary>What <see cref="PriceScreen"/> found, in order of days, if this market came from it.</summary>
    internal IReadOnlyList<PriceFault> PriceFaults { get; init; } = [];

    /// <summary>The auctions of one day by period; none if the day is missing.</summary>
    public IReadOnlyList<Auction> On(DateOnly day) => _days.GetValueOrDefault(day, []);

    /// <summary>The same market, settled at a published price. Forecasts and scores then refer to that price.</summary>
    /// <param name="name">Names the price, such as an area.</param>
    /// <param name="price">An auction's published price, or null where there is none.</param>
    public Market WithPublishedPrices(string name, Func<Auction, double?> price)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(price);
        return With(Auctions.Select(auction => auction with { PublishedPrice = price(auction) }), name);
    }

    /// <summary>The same market with other auctions.</summary>
    internal Market With(
        IEnumerable<Auction> auctions,
        string? publishedPriceName = null,
        IReadOnlyList<string>? areas = null,
        IReadOnlyList<PriceFault>? priceFaults = null) =>
        new(auctions, Calendar, PriceUnit)
        {
            GateClosure = GateClosure,
            Country = Country,
            CrossingCaveat = CrossingCaveat,
            Areas = areas ?? Areas,
            PublishedPriceName = publishedPriceName ?? PublishedPriceName,
            Memo = Memo,
            PriceFaults = priceFaults ?? PriceFaults,
        };

    /// <summary>The same market with another memo.</summary>
    internal Market With(Memo memo)
    {
        var copy = (Market)MemberwiseClone();
        copy.Memo = memo;
        return copy;
    }

    /// <summary>
    /// The group that holds <see cref="Area"/> in an auction; null if there is none, or it has no bid.
    /// </summary>
    internal AreaGroup? OwnGroup(Auction auction) => Area is { } area
        ? auction.AreaGroups?.FirstOrDefault(
            group => group.Areas.Contains(area) && group.Supply.TotalVolume + group.Demand.TotalVolume > 0)
        : null;

    /// <summary>Stands for a day's whole-market curves and the price that is forecast.</summary>
    internal ulong DigestOf(DateOnly day) => _digests.GetOrAdd(day, NewDigest);

    /// <summary>The days before this one that have an auction, latest first.</summary>
    internal IEnumerable<DateOnly> DaysBefore(DateOnly day)
    {
        for (var number = Math.Min(day.DayNumber - 1, LastDay.DayNumber); number >= FirstDay.DayNumber; number--)
        {
            if (_days.ContainsKey(DateOnly.FromDayNumber(number)))
            {
                yield return DateOnly.FromDayNumber(number);
            }
        }
    }

    /// <summary>Whether the price that is forecast is known for the auction.</summary>
    internal bool IsSettled(Auction auction) => PublishedPriceName is null || auction.PublishedPrice is not null;

    /// <summary>An auction's result at its published price, if that is forecast and known, and otherwise at its crossing.</summary>
    internal (ClearingPoint Point, double? Balance) Settle(Auction auction)
    {
        if (PublishedPriceName is null || auction.PublishedPrice is not { } price || auction.Balance() is not { } balance)
        {
            return (auction.Clear(), null);
        }

        return (ClearingPoint.Of(auction.Supply, auction.Demand, balance) with { Price = price }, balance);
    }

    /// <summary>The periods that a day with at least one auction lacks.</summary>
    internal List<int> MissingPeriods(DateOnly day)
    {
        var auctions = _days[day];
        var count = Calendar.PeriodCount(day, auctions[0].PeriodMinutes);
        return count == auctions.Length ? [] : [.. Enumerable.Range(1, count).Except(auctions.Select(auction => auction.Period))];
    }

    private ulong NewDigest(DateOnly day)
    {
        var digest = PublishedPriceName is null ? 0UL : 1;
        foreach (var auction in On(day))
        {
            var (supply, demand) = (auction.Supply.Hashes, auction.Demand.Hashes);
            var layout = Digest.Of([auction.Period, auction.PeriodMinutes, (int)auction.Supply.Interpolation, (int)auction.Demand.Interpolation]);
            var price = BitConverter.DoubleToUInt64Bits(auction.PublishedPrice ?? double.NaN);
            digest = Digest.Join(digest, layout, price, supply.Prices, supply.Volumes, demand.Prices, demand.Volumes);
        }

        return digest;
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
            var fault = auctions[i] switch
            {
                { PeriodMinutes: var own } when own != minutes =>
                    $"lasts {own} minutes, but the day's first lasts {minutes}",
                { Period: var period } when period < 1 || period > count =>
                    $"does not exist: the day has {count} periods in time zone {Calendar.TimeZoneId}",
                { Period: var period } when i > 0 && period == auctions[i - 1].Period => "is given twice",
                { Supply.Side: not Side.Supply } or { Demand.Side: not Side.Demand } => "has its sides swapped",
                { PublishedPrice: { } price } when !double.IsFinite(price) =>
                    "has a published price that is not a finite number",
                _ => null,
            };
            if (fault is not null)
            {
                throw new InputException($"{day:O} period {auctions[i].Period} {fault}");
            }
        }

        return auctions;
    }
}
