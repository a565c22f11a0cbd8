namespace Curvecast.Curves;

/// <summary>Where an auction clears.</summary>
/// <param name="Price">The clearing price.</param>
/// <param name="Volume">The traded volume in MW.</param>
/// <param name="Crossed">False when the curves do not cross: the price is then the limit on the short side.</param>
public readonly record struct ClearingPoint(double Price, double Volume, bool Crossed)
{
    /// <summary>Finds the lowest price at which supply covers the demand bid strictly above it.</summary>
    /// <exception cref="InputException">Neither curve has a bid.</exception>
    public static ClearingPoint Of(BidCurve supply, BidCurve demand) => Of(supply, demand, balance: 0);

    /// <summary>Clears supply plus a balance against demand. The volume is the lesser side's at the price, the balance included.</summary>
    /// <param name="supply">The offers.</param>
    /// <param name="demand">The bids.</param>
    /// <param name="balance">Further supply in MW at any price; further demand if negative.</param>
    /// <exception cref="InputException">Neither curve has a bid.</exception>
    public static ClearingPoint Of(BidCurve supply, BidCurve demand, double balance)
    {
        ArgumentNullException.ThrowIfNull(supply);
        ArgumentNullException.ThrowIfNull(demand);
        if (supply.Side != Side.Supply || demand.Side != Side.Demand)
        {
            throw new ArgumentException("Pass the supply curve first and the demand curve second.");
        }

        if (supply.Prices.IsEmpty && demand.Prices.IsEmpty)
        {
            throw new InputException("an auction without bids cannot be cleared");
        }

        var price = PriceWith(supply, demand, -balance);
        var (moreSupply, moreDemand) = (Math.Max(balance, 0), Math.Max(-balance, 0));
        var offered = supply.VolumeAt(price) + moreSupply;
        var bid = demand.VolumeAt(price) + moreDemand;
        var tolerance = 1e-12 * demand.TotalVolume;
        var supplyRunsOut = supply.TotalVolume + moreSupply < bid - tolerance && demand.VolumeBefore(price) == 0;
        var demandRunsOut = demand.TotalVolume + moreDemand < offered - tolerance && supply.VolumeBefore(price) == 0;
        var volume = Math.Min(offered, bid);
        return new ClearingPoint(price, volume, volume > 0 && !supplyRunsOut && !demandRunsOut);
    }

    /// <summary>Supply at a price, less the demand bid strictly above it.</summary>
    internal static double Excess(BidCurve supply, BidCurve demand, double price) => supply.VolumeAt(price) - demand.VolumeBefore(price);

    /// <summary>The clearing price if so much more, or less, were bought at any price.</summary>
    internal static double PriceWith(BidCurve supply, BidCurve demand, double extraDemand)
    {
        var (supplyShort, supplyCovered) = Bracket(supply, supply, demand, extraDemand);
        var (demandShort, demandCovered) = Bracket(demand, supply, demand, extraDemand);
        var below = Math.Max(supplyShort, demandShort);
        var price = Math.Min(supplyCovered, demandCovered);
        if (double.IsInfinity(price) || double.IsInfinity(below))
        {
            return double.IsInfinity(price) ? below : price;
        }

        // Only linear curves can meet between two of their points.
        var surplus = supply.VolumeBefore(price) - demand.VolumeAt(price) - extraDemand;
        var shortage = extraDemand - Excess(supply, demand, below);
        return surplus > 0 ? below + ((price - below) * shortage / (shortage + surplus)) : price;
    }

    /// <summary>Among one curve's prices, the highest at which supply is short and the lowest at which it is not.</summary>
    private static (double Short, double Covered) Bracket(BidCurve curve, BidCurve supply, BidCurve demand, double extraDemand)
    {
        var count = curve.Prices.Length;
        double Rising(int i) => curve.Prices[curve.Side == Side.Supply ? i : count - 1 - i];

        var (low, high) = (0, count);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            var covered = Excess(supply, demand, Rising(middle)) >= extraDemand;
            (low, high) = covered ? (low, middle) : (middle + 1, high);
        }

        return (low > 0 ? Rising(low - 1) : double.NegativeInfinity, low < count ? Rising(low) : double.PositiveInfinity);
    }
}
