namespace Curvecast.Curves;

/// <summary>A day's price floor and cap, as its bids show them. Either is null if the auctions do not agree on one.</summary>
internal readonly record struct PriceLimits(double? Floor, double? Cap)
{
    // Bids at any price sit at the limit, so nearly every auction of the day reaches it.
    private const double LeastShare = 0.9;

    /// <summary>Takes one day's auctions, each with bids on both sides.</summary>
    public static PriceLimits Of(IReadOnlyList<Auction> auctions)
    {
        double[] lowest = [.. auctions.Select(auction => Math.Min(auction.Supply.Ends.FirstPrice, auction.Demand.Ends.LastPrice))];
        double[] highest = [.. auctions.Select(auction => Math.Max(auction.Supply.Ends.LastPrice, auction.Demand.Ends.FirstPrice))];
        return new PriceLimits(IfShared(lowest, lowest.Min()), IfShared(highest, highest.Max()));
    }

    /// <summary>A curve of this day as it would be bid under later limits: bids at a limit follow it, and none lies beyond it.</summary>
    public BidCurve Move(BidCurve curve, PriceLimits later)
    {
        var floor = Floor is not null && later.Floor != Floor ? later.Floor : null;
        var cap = Cap is not null && later.Cap != Cap ? later.Cap : null;
        if ((floor is null && cap is null) || Floor == Cap)
        {
            return curve;
        }

        var prices = curve.Prices.ToArray();
        for (var i = 0; i < prices.Length; i++)
        {
            var price = prices[i];
            if (floor is { } newFloor)
            {
                prices[i] = price == Floor ? newFloor : Math.Max(prices[i], newFloor);
            }

            if (cap is { } newCap)
            {
                prices[i] = price == Cap ? newCap : Math.Min(prices[i], newCap);
            }
        }

        return BidCurve.Create(curve.Side, curve.Interpolation, prices, curve.Volumes.ToArray());
    }

    private static double? IfShared(double[] prices, double extreme) =>
        prices.Count(price => price == extreme) >= LeastShare * prices.Length ? extreme : null;
}
