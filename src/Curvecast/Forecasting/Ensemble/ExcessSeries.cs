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
        double[] prices = [.. window.Where(market.IsSettled).Select(auction => PriceOf(market, auction)).Order()];

        // Evenly spaced quantiles, so that they lie where the auctions clear, and one near each end.
        double[] shares = [OuterShare, .. Enumerable.Range(0, InnerPrices).Select(index => (index + 0.5) / InnerPrices), 1 - OuterShare];
        Prices = [.. shares.Select(share => prices[(int)(share * prices.Length)]).Distinct()];

        var table = history.Auctions.Tabulate(Prices.Length + 1, needsPrice: true, (auction, values) =>
        {
            var balance = history.Auctions.HasBalance ? auction.Balance() ?? 0 : 0;
            for (var i = 0; i < Prices.Length; i++)
            {
                values[i] = Megawatts.Round(ClearingPoint.Excess(auction.Supply, auction.Demand, Prices[i]) + balance);
            }

            values[^1] = PriceOf(market, auction);
        });
        Excesses = [.. Prices.Select((_, index) => Channel.BySlot("excess supply", history.Slots, slot => table.Series(index, slot)))];
        Mean = Channel.BySlot("excess supply", history.Slots, slot => DailySeries.Mean(Array.ConvertAll(Excesses, excess => excess.Series[slot])));
        Price = Channel.BySlot("clearing price", history.Slots, slot => table.Series(Prices.Length, slot));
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

    /// <summary>The curves' own excess supplies, without the balance; none if there is no balance.</summary>
    public Channel[] OfCurvesAlone() => Balance is [var balance]
        ? Array.ConvertAll(Excesses, excess => excess with { Series = [.. excess.Series.Zip(balance.Series, DailySeries.Minus)] })
        : [];

    /// <summary>The crossing stands for a published price that only rounds it, so that such prices change no forecast.</summary>
    private static double PriceOf(Market market, Auction auction)
    {
        var crossing = auction.Clear().Price;
        var published = market.PublishedPriceName is null ? crossing : auction.PublishedPrice ?? crossing;
        return Math.Abs(published - crossing) <= BalanceRange.Tick ? crossing : published;
    }
}
