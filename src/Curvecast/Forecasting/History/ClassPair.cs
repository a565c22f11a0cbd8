using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>The price classes of both sides. Where one list holds both sides' classes, supply's come first.</summary>
internal sealed record ClassPair(PriceClasses Supply, PriceClasses Demand)
{
    public static readonly Side[] Sides = [Side.Supply, Side.Demand];

    public int Count => Supply.Count + Demand.Count;

    public PriceClasses this[Side side] => side == Side.Supply ? Supply : Demand;

    /// <summary>The classes of each side's mean curve.</summary>
    public static ClassPair Of(IReadOnlyList<MeanCurve> means, double volumeStep) => new(PriceClasses.Of(means[0], volumeStep), PriceClasses.Of(means[1], volumeStep));

    public int Start(Side side) => side == Side.Supply ? 0 : Supply.Count;

    public Range Range(Side side) => Start(side)..(Start(side) + this[side].Count);

    /// <summary>An auction as it turned out.</summary>
    public Outcome Observe(Auction auction) => Outcome.Of(auction.Clear(), Supply.Levels(auction.Supply), Demand.Levels(auction.Demand));
}
