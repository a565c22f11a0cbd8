using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>The series that the price hangs on: excess supply at a few prices, the balance included, and the balance itself.</summary>
internal sealed class ExcessSeries
{
    private const int InnerPrices = 12;
    private const double OuterShare = 0.005;

    /// <summary>Takes the prices from the window before the first forecast day.</summary>
    public ExcessSeries(MarketHistory history)
    {
        var (market, firstDay, settings) = (history.Market, history.Scope.FirstDay, history.Settings);
        var window = market.Auctions.Where(auction => auction.Day < firstDay && firstDay.DayNumber - auction.Day.DayNumber <= settings.Window);
        Auction[] settled = [.. window.Where(market.IsSettled)];
        var crossings = new double[settled.Length];
        Parallelism.For(settled.Length, settings.Threads, (index, _) => crossings[index] = settled[index].Clear().Price);
        Prices = Spread(settled.Zip(crossings, (auction, crossing) => PriceOf(market, auction, crossing)));
        CurvePrices = history.Auctions.HasBalance ? Spread(crossings) : [];

        var priceChannel = Prices.Length + CurvePrices.Length;
        var table = history.Auctions.Tabulate(priceChannel + 1, needsPrice: true, (auction, values) =>
        {
            var balance = history.Auctions.HasBalance ? auction.Balance() ?? 0 : 0;
            Measure(auction, Prices, balance, values);
            Measure(auction, CurvePrices, balance: 0, values[Prices.Length..]);
            values[priceChannel] = PriceOf(market, auction, auction.Clear().Price);
        });
        Channel ExcessChannel(int index) => Channel.BySlot("excess supply", history.Slots, slot => table.Series(index, slot));
        Excesses = [.. Enumerable.Range(0, Prices.Length).Select(ExcessChannel)];
        CurveExcesses = [.. Enumerable.Range(Prices.Length, CurvePrices.Length).Select(ExcessChannel)];
        Mean = Channel.BySlot("excess supply", history.Slots, slot => DailySeries.Mean(Array.ConvertAll(Excesses, excess => excess.Series[slot])));
        Price = Channel.BySlot("clearing price", history.Slots, slot => table.Series(priceChannel, slot));
        Balance = history.Auctions.HasBalance ? [Channel.BySlot("balance", history.Slots, history.Auctions.Balance)] : [];
    }

    /// <summary>The prices at which excess supply is recorded.</summary>
    public double[] Prices { get; }

    public Channel[] Excesses { get; }

    /// <summary>The balance, or no channel if the price is the curves' crossing.</summary>
    public Channel[] Balance { get; }

    /// <summary>The mean of the excess supplies: how loose the market is.</summary>
    public Channel Mean { get; }

    /// <summary>The price that is forecast.</summary>
    public Channel Price { get; }

    /// <summary>The prices of <see cref="CurveExcesses"/>, which lie where the curves cross.</summary>
    public double[] CurvePrices { get; }

    /// <summary>The curves' own excess supplies, without the balance; none if there is no balance.</summary>
    public Channel[] CurveExcesses { get; }

    /// <summary>Evenly spaced quantiles, so that they lie where the auctions clear, and one near each end.</summary>
    private static double[] Spread(IEnumerable<double> prices)
    {
        double[] sorted = [.. prices.Order()];
        double[] shares = [OuterShare, .. Enumerable.Range(0, InnerPrices).Select(index => (index + 0.5) / InnerPrices), 1 - OuterShare];
        return [.. shares.Select(share => sorted[(int)(share * sorted.Length)]).Distinct()];
    }

    private static void Measure(Auction auction, double[] prices, double balance, Span<double> excesses)
    {
        for (var i = 0; i < prices.Length; i++)
        {
            excesses[i] = Megawatts.Round(ClearingPoint.Excess(auction.Supply, auction.Demand, prices[i]) + balance);
        }
    }

    /// <summary>The crossing stands for a published price that only rounds it, so that such prices change no forecast.</summary>
    private static double PriceOf(Market market, Auction auction, double crossing)
    {
        var published = market.PublishedPriceName is null ? crossing : auction.PublishedPrice ?? crossing;
        return Math.Abs(published - crossing) <= BalanceRange.Tick ? crossing : published;
    }
}
