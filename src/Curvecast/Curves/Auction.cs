namespace Curvecast.Curves;

/// <summary>The bids for one delivery period.</summary>
/// <param name="Day">The delivery day, in the market's time zone.</param>
/// <param name="Period">Counts from 1 in elapsed time, so the last hour of the day is 23, 24 or 25.</param>
/// <param name="PeriodMinutes">The period's length, such as 15, 30 or 60.</param>
/// <param name="Supply">The offers to sell.</param>
/// <param name="Demand">The bids to buy.</param>
public sealed record Auction(DateOnly Day, int Period, int PeriodMinutes, BidCurve Supply, BidCurve Demand)
{
    /// <summary>Where the two curves cross.</summary>
    public ClearingPoint Clear() => ClearingPoint.Of(Supply, Demand);

    internal BidCurve Curve(Side side) => side == Side.Supply ? Supply : Demand;
}
