using Curvecast.Curves;
using MathNet.Numerics.Statistics;

namespace Curvecast.Forecasting;

/// <summary>The series that the price hangs on: excess supply at a few prices, the balance included, and the balance itself.</summary>
internal sealed class ExcessSeries
{
    /// <summary>Takes the prices and their scale from the window before the first forecast day.</summary>
    public ExcessSeries(MarketHistory history)
    {
        var (market, firstDay, settings) = (history.Market, history.Scope.FirstDay, history.Settings);
        var window = market.Auctions.Where(auction => auction.Day < firstDay && firstDay.DayNumber - auction.Day.DayNumber <= settings.Window);
        double[] prices = [.. window.Where(market.IsSettled).Select(auction => PriceOf(market, auction))];
        var scale = RobustScale.Of(prices);

        // Evenly spaced quantiles, so that they lie where the auctions clear.
        var count = settings.Recipe.ExcessPrices;
        Prices = [.. Enumerable.Range(0, count).Select(index => ArrayStatistics.OrderStatisticInplace(prices, 1 + (int)((index + 0.5) / count * prices.Length))).Distinct()];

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
        ScaledPrice = Channel.BySlot("clearing price", history.Slots, slot => scale.Apply(table.Series(Prices.Length, slot)));
        Balance = history.Auctions.HasBalance ? [Channel.BySlot("balance", history.Slots, history.Auctions.Balance)] : [];
    }

    /// <summary>The prices at which excess supply is recorded.</summary>
    public double[] Prices { get; }

    public Channel[] Excesses { get; }

    /// <summary>The balance, or no channel if the price is the curves' crossing.</summary>
    public Channel[] Balance { get; }

    /// <summary>The price that is forecast, on its robust scale.</summary>
    public Channel ScaledPrice { get; }

    /// <summary>The crossing stands for a published price that only rounds it, so that such prices change no forecast.</summary>
    private static double PriceOf(Market market, Auction auction)
    {
        var crossing = auction.Clear().Price;
        var published = market.PublishedPriceName is null ? crossing : auction.PublishedPrice ?? crossing;
        return Math.Abs(published - crossing) <= BalanceRange.Tick ? crossing : published;
    }
}

/// <summary>A day's forecasts of excess supply, by slot and then by price.</summary>
internal sealed record ExcessForecasts(double[] Prices, SeriesForecast[][] Slots);
