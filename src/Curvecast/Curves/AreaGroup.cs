namespace Curvecast.Curves;

/// <summary>
/// Areas that share a price in one auction of a market that splits, and the curves that set that price.
/// </summary>
/// <param name="Areas">The areas, as <see cref="Market.Areas"/> names them.</param>
/// <param name="Supply">Their offers, with what they import.</param>
/// <param name="Demand">Their bids, with what they export.</param>
public sealed record AreaGroup(IReadOnlyList<string> Areas, BidCurve Supply, BidCurve Demand);
