using Curvecast.Curves;

namespace Curvecast.Simulation.Synthetic;

/// <summary>
/// Three areas in a row, whose lines can fill. An area behind a full line gets a price of its own. As in Japan, groups
/// of areas have their curves published, with their flows as bids at any price, and an area that stands alone has not.
/// </summary>
internal sealed class SplitGrid(PriceGrid supplyGrid, PriceGrid demandGrid, NoiseSource noise)
{
    public const string PricedArea = "South";

    private const int North = 0;
    private const int Centre = 1;
    private const int South = 2;

    // The North has most of the wind and sun, so its line is often full.
    private static readonly double[] Shares = [0.5, 0.25, 0.25];
    private static readonly double[] RenewableShares = [0.66, 0.12, 0.22];
    private static readonly double[] LineCapacities = [400, double.PositiveInfinity, 550];

    private readonly Func<Moment, double> _southernLoad = noise.Persistent(halfLifeHours: 12);

    public static string[] Areas { get; } = ["North", "Centre", PricedArea];

    /// <summary>The auction with its groups, and the price of <see cref="PricedArea"/>.</summary>
    public Auction Split(Auction auction, Tranche[] offers, Tranche[] bids, Moment at)
    {
        var moved = 0.025 * Math.Clamp(_southernLoad(at), -3, 3);
        double[] loadShares = [Shares[North], Shares[Centre] - moved, Shares[South] + moved];
        AreaGroup Group(int[] areas, double exports)
        {
            double Share(double[] shares) => areas.Sum(area => shares[area]);

            var own = offers.Select(
                offer => offer with { Volume = offer.Volume * Share(offer.IsRenewable ? RenewableShares : Shares) });
            var wanted = bids.Select(bid => bid with { Volume = bid.Volume * Share(loadShares) });
            return new AreaGroup(
                Array.ConvertAll(areas, area => Areas[area]),
                supplyGrid.Curve([.. own, new(Math.Max(0, -exports), PriceGrid.Floor, PriceGrid.Floor)]),
                demandGrid.Curve([.. wanted, new(Math.Max(0, exports), PriceGrid.Cap, PriceGrid.Cap)]));
        }

        int[] all = [North, Centre, South];
        var exports = Exports(Array.ConvertAll(all, area => Group([area], exports: 0)));
        var joined = Array.FindAll(all, area => Math.Abs(exports[area]) < LineCapacities[area]);
        var central = joined.Length == all.Length
            ? new AreaGroup(Areas, auction.Supply, auction.Demand)
            : Group(joined, -all.Except(joined).Sum(area => exports[area]));
        var southern = joined.Contains(South) ? central : Group([South], exports[South]);
        return auction with
        {
            AreaGroups = joined.Length > 1 ? [central] : [],
            PublishedPrice = Math.Round(ClearingPoint.Of(southern.Supply, southern.Demand).Price, 2),
        };
    }

    /// <summary>Each area's exports at the Centre's price, which is where they sum to zero.</summary>
    private static double[] Exports(AreaGroup[] areas)
    {
        double[] At(double price) =>
        [
            .. areas.Zip(LineCapacities, (area, most) =>
                Math.Clamp(ClearingPoint.Excess(area.Supply, area.Demand, price), -most, most)),
        ];

        var (low, high) = (PriceGrid.Floor, PriceGrid.Cap);
        while (high - low > 0.001)
        {
            var middle = (low + high) / 2;
            (low, high) = At(middle).Sum() >= 0 ? (low, middle) : (middle, high);
        }

        return At(high);
    }
}
