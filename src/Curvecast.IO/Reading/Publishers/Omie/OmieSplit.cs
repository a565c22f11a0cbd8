using Curvecast.Curves;

namespace Curvecast.IO.Publishers;

/// <summary>Makes one auction of a period in which Spain and Portugal cleared apart. The flow between them counts on neither side.</summary>
internal static class OmieSplit
{
    public static string Note(OmieView view) => view == OmieView.Offered
        ? "where the market split, Spain's and Portugal's bids are added up, so they may clear at neither country's price."
        : "where the market split, Portugal's accepted bids are added to Spain's so that the curves clear at Spain's price.";

    /// <param name="rows">All rows of the period, offered and matched.</param>
    /// <param name="view">Which of them make the curves.</param>
    public static IEnumerable<OmieBid> Join(IEnumerable<OmieBid> rows, OmieView view)
    {
        var spanish = rows.Where(bid => bid.Zone == OmieZone.Spain && bid.IsIn(view)).ToList();
        if (view == OmieView.Offered || !spanish.Exists(bid => bid.Volume > 0))
        {
            return rows.Where(bid => bid.IsIn(view) && !bid.IsInternalFlow);
        }

        // Portugal's accepted bids net to the flow. Each must be in the money at Spain's price for the sum to clear there.
        var price = ClearingPoint.Of(Curve(spanish, Side.Supply), Curve(spanish, Side.Demand)).Price;
        var portuguese = rows.Where(bid => bid is { Zone: OmieZone.Portugal, IsMatched: true })
            .Select(bid => bid with { Price = bid.Side == Side.Supply ? Math.Min(bid.Price, price) : Math.Max(bid.Price, price) });
        return spanish.Concat(portuguese).Where(bid => !bid.IsInternalFlow);
    }

    private static BidCurve Curve(List<OmieBid> bids, Side side)
    {
        var ofSide = bids.FindAll(bid => bid.Side == side && bid.Volume >= 0);
        return BidCurve.FromBids(side, [.. ofSide.Select(bid => bid.Price)], [.. ofSide.Select(bid => bid.Volume)]);
    }
}
