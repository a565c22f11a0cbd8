using Curvecast.Curves;

namespace Curvecast.Simulation.Synthetic;

/// <summary>The trades that a coupled zone's curves leave out, and the price that they lead to.</summary>
internal sealed class FlowsAndBlocks(Fundamentals fundamentals, NoiseSource noise)
{
    public const string Caveat = "The synthetic curves leave out accepted blocks and flows";

    private readonly Func<Moment, double> _neighbours = noise.Persistent(halfLifeHours: 60);
    private readonly Func<Moment, double> _lines = noise.Persistent(halfLifeHours: 6);
    private readonly Func<Moment, double> _blocks = noise.Persistent(halfLifeHours: 120);

    /// <summary>Where the curves cross once flows and blocks are added, to the cent.</summary>
    public double Price(Auction auction, Moment at)
    {
        var balance = AcceptedBlocks(at) + NetImports(at);
        return Math.Round(ClearingPoint.Of(auction.Supply, auction.Demand, balance).Price, 2);
    }

    /// <summary>Thermal plants sell in blocks, mostly for the daytime of working days.</summary>
    private double AcceptedBlocks(Moment at)
    {
        var daytime = at.ClockHour is >= 8 and < 20 ? 1 - at.Rest : 0;
        return (1_200 + (900 * daytime)) * Math.Exp(0.2 * _blocks(at));
    }

    /// <summary>The zone imports when wind and sun leave much load uncovered and exports when they do not, up to what its lines carry.</summary>
    private double NetImports(Moment at)
    {
        const double UsualResidualLoad = 7_000;
        const double Capacity = 2_500;
        var residualLoad = fundamentals.Load(at) - fundamentals.Wind(at) - fundamentals.Solar(at);
        var wanted = (0.2 * (residualLoad - UsualResidualLoad)) + (450 * _neighbours(at)) + (150 * _lines(at));
        return Math.Clamp(wanted, -Capacity, Capacity);
    }
}
