using System.Buffers;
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

    /// <summary>The same as adding a few curves and taking their mean, by one walk through all their prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MeanCurve MeanOf(ReadOnlySpan<BidCurve> curves)
    {
        var room = 0;
        foreach (var curve in curves)
        {
            room += curve.Prices.Length + 1;
        }

        // Each curve's totals, and after them one that is never reached. The second half takes the sums.
        var buffer = ArrayPool<Total>.Shared.Rent(2 * room);
        var places = new int[curves.Length];
        var (end, isLinear) = (0, false);
        for (var i = 0; i < curves.Length; i++)
        {
            places[i] = end;
            end += Split(curves[i], buffer.AsSpan(end));
            buffer[end++] = new Total { Rank = double.PositiveInfinity };
            isLinear |= curves[i].Interpolation == Interpolation.Linear;
        }

        var count = Merge(buffer, places, buffer.AsSpan(room));
        var mean = Mean(curves[0].Side, isLinear, curves.Length, buffer.AsSpan(room, count));
        ArrayPool<Total>.Shared.Return(buffer);
        return mean;
    }

    public void Add(BidCurve curve) => Change(curve, 1);

    public void Remove(BidCurve curve) => Change(curve, -1);

    public MeanCurve Mean()
    {
        var totals = _totals.Values.ToArray();
        Array.Sort(_totals.Keys.ToArray(), totals);
        return Mean(side, _linearCurves > 0, _curves, totals);
    }

    private static MeanCurve Mean(Side side, bool isLinear, int curves, ReadOnlySpan<Total> totals)
    {
        var points = GC.AllocateUninitializedArray<MeanPoint>(totals.Length);
        var slope = 0L;
        for (var i = 0; i < points.Length; i++)
        {
            var ramp = slope == 0 ? 0 : slope * (totals[i].Rank - totals[i - 1].Rank) / Watts / curves;

            // Adding zero turns the negative zero of a mirrored rank into a plain one.
            var price = (side.Direction() * totals[i].Rank) + 0.0;
            points[i] = new MeanPoint(price, ramp, totals[i].Jump / Watts / curves, (double)totals[i].Curves / curves);
            slope += totals[i].SlopeChange;
        }

        return new MeanCurve(side, isLinear ? Interpolation.Linear : Interpolation.Step, points);
    }

    /// <summary>Writes one curve's total at each of its prices, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Split(BidCurve curve, Span<Total> totals)
    {
        var isLinear = curve.Interpolation == Interpolation.Linear;
        var direction = curve.Side.Direction();
        var prices = curve.Prices;
        var volumes = curve.Volumes;
        var (reached, slopeIn, count) = (0.0, 0L, 0);
        for (var i = 0; i < prices.Length; i++)
        {
            if (i + 1 < prices.Length && prices[i + 1] == prices[i])
            {
                continue;
            }

            var slope = isLinear && i + 1 < prices.Length ? (volumes[i + 1] - volumes[i]) / Math.Abs(prices[i + 1] - prices[i]) : 0;
            var slopeOut = slope is > 0 and <= SteepestSlope ? (long)Math.Round(slope * Watts) : 0;
            var jump = (long)Math.Round((volumes[i] - reached) * Watts);
            totals[count++] = new Total { Rank = direction * prices[i], Jump = jump, SlopeChange = slopeOut - slopeIn, Curves = 1 };
            (reached, slopeIn) = (volumes[slopeOut > 0 ? i + 1 : i], slopeOut);
        }

        return count;
    }

    /// <summary>Adds up lists of rising rank that start at the given places, and returns the number of sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Merge(Total[] lists, int[] places, Span<Total> sums)
    {
        var rank = double.PositiveInfinity;
        foreach (var place in places)
        {
            rank = Math.Min(rank, lists[place].Rank);
        }

        var count = 0;
        while (rank < double.PositiveInfinity)
        {
            var (jump, slopeChange, curves, next) = (0L, 0L, 0, double.PositiveInfinity);
            foreach (ref var place in places.AsSpan())
            {
                // Products in place of a branch, which could not be predicted.
                ref var total = ref lists[place];
                var hasRank = total.Rank <= rank ? 1 : 0;
                jump += hasRank * total.Jump;
                slopeChange += hasRank * total.SlopeChange;
                curves += hasRank;
                place += hasRank;
                next = double.MinNative(next, lists[place].Rank);
            }

            sums[count++] = new Total { Rank = rank, Jump = jump, SlopeChange = slopeChange, Curves = curves };
            rank = next;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Change(BidCurve curve, int sign)
    {
        _curves += sign;
        _linearCurves += curve.Interpolation == Interpolation.Linear ? sign : 0;
        var buffer = ArrayPool<Total>.Shared.Rent(curve.Prices.Length);
        foreach (var own in buffer.AsSpan(0, Split(curve, buffer)))
        {
            ref var total = ref CollectionsMarshal.GetValueRefOrAddDefault(_totals, own.Rank, out _);
            total.Rank = own.Rank;
            total.Jump += sign * own.Jump;
            total.SlopeChange += sign * own.SlopeChange;
            total.Curves += sign;
            if (total.Curves == 0)
            {
                _totals.Remove(own.Rank);
            }
        }

        ArrayPool<Total>.Shared.Return(buffer);
    }

    private struct Total
    {
        // The price, mirrored for demand so that it rises along the merit order.
        public double Rank;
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
