using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Curvecast.Curves;

/// <summary>
/// Sums one side's curves, price by price. The sums are whole watts, so taking a curve out undoes putting it in exactly,
/// and a rolled window equals a fresh one.
/// </summary>
internal sealed class BidTotals(Side side)
{
    private const double Watts = 1e6;

    // In MW per unit of price. A steeper line counts as a jump, which keeps the sums within range.
    private const double SteepestSlope = 1e7;

    private readonly Dictionary<double, Total> _totals = [];
    private int _curves;
    private int _linearCurves;

    public void Add(BidCurve curve) => Change(curve, 1);

    public void Remove(BidCurve curve) => Change(curve, -1);

    public MeanCurve Mean()
    {
        var direction = side.Direction();
        var ranks = _totals.Keys.Select(price => direction * price).ToArray();
        var totals = _totals.Values.ToArray();
        Array.Sort(ranks, totals);
        var points = new MeanPoint[ranks.Length];
        var slope = 0L;
        for (var i = 0; i < points.Length; i++)
        {
            var ramp = i == 0 ? 0 : slope * (ranks[i] - ranks[i - 1]);

            // Adding zero turns the negative zero of a mirrored rank into a plain one.
            var price = (direction * ranks[i]) + 0.0;
            points[i] = new MeanPoint(price, ramp / Watts / _curves, totals[i].Jump / Watts / _curves, (double)totals[i].Curves / _curves);
            slope += totals[i].SlopeChange;
        }

        return new MeanCurve(side, _linearCurves > 0 ? Interpolation.Linear : Interpolation.Step, points);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Change(BidCurve curve, int sign)
    {
        var isLinear = curve.Interpolation == Interpolation.Linear;
        _curves += sign;
        _linearCurves += isLinear ? sign : 0;
        var prices = curve.Prices;
        var volumes = curve.Volumes;
        var (reached, slopeIn) = (0.0, 0L);
        for (var i = 0; i < prices.Length; i++)
        {
            if (i + 1 < prices.Length && prices[i + 1] == prices[i])
            {
                continue;
            }

            var slope = isLinear && i + 1 < prices.Length ? (volumes[i + 1] - volumes[i]) / Math.Abs(prices[i + 1] - prices[i]) : 0;
            var slopeOut = slope <= SteepestSlope ? (long)Math.Round(slope * Watts) : 0;
            ref var total = ref CollectionsMarshal.GetValueRefOrAddDefault(_totals, prices[i], out _);
            total.Jump += sign * (long)Math.Round((volumes[i] - reached) * Watts);
            total.SlopeChange += sign * (slopeOut - slopeIn);
            total.Curves += sign;
            if (total.Curves == 0)
            {
                _totals.Remove(prices[i]);
            }

            (reached, slopeIn) = (volumes[slopeOut > 0 ? i + 1 : i], slopeOut);
        }
    }

    private struct Total
    {
        public long Jump;
        public long SlopeChange;
        public int Curves;
    }
}

/// <summary>The mean of some curves, at every price that one of them has, in merit order.</summary>
internal sealed record MeanCurve(Side Side, Interpolation Interpolation, MeanPoint[] Points);

/// <summary>A price of a mean curve.</summary>
/// <param name="Price">The price.</param>
/// <param name="Ramp">The volume that linear curves add on the way from the price before.</param>
/// <param name="Jump">The volume bid at this very price.</param>
/// <param name="Frequency">The share of the curves that have this price.</param>
internal readonly record struct MeanPoint(double Price, double Ramp, double Jump, double Frequency);
