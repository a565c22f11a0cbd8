using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.Simulation.Synthetic;

namespace Curvecast.Simulation;

/// <summary>A made-up European day-ahead market on Berlin's clock and Germany's holidays, for demonstrations and tests.</summary>
public sealed class SyntheticMarket
{
    private SyntheticMarket(Market market, IReadOnlyList<Regressor> regressors) => (Market, Regressors) = (market, regressors);

    /// <summary>The auctions, in EUR/MWh from -500 to 4,000.</summary>
    public Market Market { get; }

    /// <summary>Imperfect forecasts, which reach one day past the last auction, and fuel prices from Monday to Friday.</summary>
    public IReadOnlyList<Regressor> Regressors { get; }

    /// <summary>Makes the market. The same options give the same market.</summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static SyntheticMarket Generate(SyntheticMarketOptions? options = null)
    {
        options ??= new();
        options.Check();
        var delivery = new DeliveryDays(options.FirstDay, options.Days + 1);
        var noise = new NoiseSource(options.Seed, delivery.Hours);
        var fundamentals = new Fundamentals(noise);
        var meritOrder = new MeritOrder(fundamentals, noise);
        var supplyGrid = new PriceGrid(Side.Supply, options.PricePoints, options.Interpolation);
        var demandGrid = new PriceGrid(Side.Demand, options.PricePoints, options.Interpolation);

        // A noise source of their own leaves the curves and regressors as they are without them.
        var flows = options.HasFlowsAndBlocks ? new FlowsAndBlocks(fundamentals, new NoiseSource(~options.Seed, delivery.Hours)) : null;
        var grid = options.Splits
            ? new SplitGrid(supplyGrid, demandGrid, new NoiseSource(~options.Seed, delivery.Hours))
            : null;

        var auctions = new List<Auction>();
        foreach (var day in delivery.Days.SkipLast(1))
        {
            var minutes = options.PeriodMinutesOn(day);
            foreach (var (index, moment) in delivery.Periods(day, minutes).Index())
            {
                var (offers, bids) = (meritOrder.Offers(moment), meritOrder.Bids(moment));
                var auction = new Auction(day, index + 1, minutes, supplyGrid.Curve(offers), demandGrid.Curve(bids));
                auctions.Add(grid?.Split(auction, offers, bids, moment)
                    ?? auction with { PublishedPrice = flows?.Price(auction, moment) });
            }
        }

        var market = new Market(auctions, delivery.Calendar, "EUR/MWh")
        {
            CrossingCaveat = flows is null ? null : FlowsAndBlocks.Caveat,
            Areas = grid is null ? [] : SplitGrid.Areas,
        };
        if (flows is not null || grid is not null)
        {
            market = market.WithPublishedPrices(
                grid is null ? "synthetic price" : SplitGrid.PricedArea, auction => auction.PublishedPrice);
        }

        var regressors = new Publications(options, delivery, fundamentals, noise).All().Take(options.RegressorCount);
        return new SyntheticMarket(market, [.. regressors]);
    }
}
