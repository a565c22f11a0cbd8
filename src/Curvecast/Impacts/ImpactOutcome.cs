using System.Runtime.CompilerServices;
using Curvecast.Curves;

namespace Curvecast.Impacts;

/// <summary>
/// One way that an auction may turn out: at one of its forecast prices, with the bids around a place on a real curve.
/// </summary>
/// <param name="Curve">The real curve.</param>
/// <param name="Shift">The place on it, in MW.</param>
/// <param name="Point">The curve's first point from that place on.</param>
/// <param name="OwnPrice">The curve's price at that place.</param>
/// <param name="Price">The forecast price that it stands for.</param>
/// <param name="Weight">Its probability.</param>
internal readonly record struct ImpactOutcome(
    ExcessCurve Curve, double Shift, int Point, double OwnPrice, double Price, double Weight)
{
    /// <summary>The change in price from selling so much more at any price; buying if negative.</summary>
    public double ImpactOf(double megawatts)
    {
        var point = Point;
        return ImpactAt(Curve.PriceWith(Shift - megawatts, ref point));
    }

    /// <summary>
    /// The change when the curve's own price moves to this one. It cannot take the price beyond the curve's limits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ImpactAt(double curvePrice)
    {
        var change = curvePrice - OwnPrice;
        return change < 0
            ? double.MaxNative(change, double.MinNative(Curve.Prices[0] - Price, 0))
            : double.MinNative(change, double.MaxNative(Curve.Prices[^1] - Price, 0));
    }
}
