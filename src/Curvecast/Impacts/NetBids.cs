using Curvecast.Curves;

namespace Curvecast.Impacts;

/// <summary>
/// What some bids sell on balance, in each range of prices between their limits. That rises with the price, so a market
/// clears at the least of these: for each range, the higher of its start and the price that its volume would bring.
/// </summary>
internal sealed class NetBids
{
    /// <summary>A sale at any price; a purchase if negative.</summary>
    /// <exception cref="InputException">The volume is not finite.</exception>
    public NetBids(double megawatts) => Ranges = [(double.NegativeInfinity, Checked(megawatts))];

    /// <exception cref="InputException">A number is not finite or a volume is negative.</exception>
    public NetBids(IEnumerable<Bid> bids)
    {
        Bid[] byLimit = [.. bids.OrderBy(bid => bid.Price)];
        Array.ForEach(byLimit, bid => BidCurve.Check(bid.Price, bid.Volume));

        // Below every limit all buyers are in. At each limit a seller comes in or a buyer drops out.
        Ranges = new (double, double)[byLimit.Length + 1];
        Ranges[0] = (double.NegativeInfinity, -byLimit.Where(bid => bid.Side == Side.Demand).Sum(bid => bid.Volume));
        for (var i = 0; i < byLimit.Length; i++)
        {
            Ranges[i + 1] = (byLimit[i].Price, Megawatts.Round(Ranges[i].Megawatts + byLimit[i].Volume));
        }
    }

    public (double From, double Megawatts)[] Ranges { get; }

    /// <exception cref="InputException">The volume is not finite.</exception>
    public static double Checked(double megawatts) => double.IsFinite(megawatts)
        ? megawatts
        : throw new InputException(FormattableString.Invariant($"a volume must be a finite number, not {megawatts}"));
}
