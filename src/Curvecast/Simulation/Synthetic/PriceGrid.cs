using Curvecast.Curves;
using MathNet.Numerics.Interpolation;

namespace Curvecast.Simulation.Synthetic;

/// <summary>The prices at which one side bids: close together where auctions clear, and far apart near the limits.</summary>
internal sealed class PriceGrid
{
    public const double Floor = -500;
    public const double Cap = 4_000;

    private static readonly LinearSpline PriceByRank =
        LinearSpline.InterpolateSorted([0, 0.03, 0.11, 0.2, 0.8, 0.92, 0.97, 1], [Floor, -120, -15, 10, 150, 320, 900, Cap]);

    private readonly Side _side;
    private readonly Interpolation _interpolation;
    private readonly double[] _prices;

    public PriceGrid(Side side, int points, Interpolation interpolation)
    {
        _side = side;
        _interpolation = interpolation;

        // Buyers' prices lie between sellers', which doubles the prices at which steps can clear.
        var shift = side == Side.Demand ? 0.5 : 0;
        var inner = Enumerable.Range(1, points - 2).Select(rank => Math.Round(PriceByRank.Interpolate((rank - shift) / (points - 1)), 2));
        _prices = [.. inner.Append(Floor).Append(Cap).OrderBy(price => side.Direction() * price)];
    }

    public BidCurve Curve(ReadOnlySpan<Tranche> tranches)
    {
        var volumes = new double[_prices.Length];
        foreach (var (volume, lowest, highest, _) in tranches)
        {
            var (first, last) = _side == Side.Supply ? (lowest, highest) : (highest, lowest);
            for (var i = 0; i < volumes.Length; i++)
            {
                // Tranches at a single price lie at the start of the merit order.
                var share = first == last ? 1 : Math.Clamp((_prices[i] - first) / (last - first), 0, 1);
                volumes[i] += volume * share;
            }
        }

        // Exchanges trade in lots of 0.1 MW.
        for (var i = 0; i < volumes.Length; i++)
        {
            volumes[i] = Math.Round(volumes[i] * 10) / 10;
        }

        // Only step curves rewrite the prices they are given, so linear ones can share them.
        return BidCurve.Create(_side, _interpolation, _interpolation == Interpolation.Step ? [.. _prices] : _prices, volumes);
    }
}
