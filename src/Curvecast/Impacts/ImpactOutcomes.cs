using System.Runtime.CompilerServices;
using Curvecast.Curves;

namespace Curvecast.Impacts;

/// <summary>
/// The outcomes over which bids are cleared. A forecast curve is a mean, whose steps are smoothed away, so these are
/// real
/// curves. Half of the weight goes to recent ones moved to the forecast's prices, and half to curves as they cleared.
/// </summary>
/// <remarks>
/// Run folders hold the inputs only, so a change to this rule or to <see cref="PastCurve"/> needs a new format.
/// </remarks>
internal sealed class ImpactOutcomes
{
    private const double MovedShare = 0.5;
    private const int MovedDays = 14;
    private const double MovedHalfLifeDays = 4;
    private const double ClearedHalfLifeDays = 14;

    // The 19 quantiles make six bands of equal chance, from 5% to 95%.
    private const int Bands = 6;
    private const int QuantilesPerBand = 3;

    // A curve's weight halves when it is moved by this share of the mean move, or cleared this share of the 90%
    // interval away.
    private const double HalvingMove = 0.5;
    private const double HalvingMiss = 0.6;

    // Keeps a band that has no width on any curve from having no weight.
    private const double LeastMegawatts = 1;

    private readonly ImpactOutcome[] _outcomes;

    /// <param name="curves">At least one, latest first.</param>
    /// <param name="quantiles">The price at 5%, 10%, ..., 95%.</param>
    public ImpactOutcomes(List<PastCurve> curves, IReadOnlyList<double> quantiles)
    {
        var recent = curves.FindAll(curve => curve.Age < MovedDays);
        _outcomes = new ImpactOutcome[(Bands * recent.Count) + curves.Count];
        Move(recent, [.. quantiles], _outcomes.AsSpan(0, Bands * recent.Count));
        TakeAsCleared(curves, [.. quantiles], _outcomes.AsSpan(Bands * recent.Count));
    }

    /// <summary>Their weights sum to one.</summary>
    public ReadOnlySpan<ImpactOutcome> All => _outcomes;

    /// <summary>The lowest and the highest price that was bid on any of the curves.</summary>
    public (double Floor, double Cap) Limits() =>
        (_outcomes.Min(outcome => outcome.Curve.Prices[0]), _outcomes.Max(outcome => outcome.Curve.Prices[^1]));

    /// <summary>Where a price moves with some bids, if each volume has its median impact.</summary>
    public double PriceWith(NetBids bids, double price)
    {
        var (floor, cap) = Limits();
        double Moved(double megawatts) =>
            Math.Clamp(
                price + Quantiles(new NetBids(megawatts), [0.5])[0], Math.Min(floor, price), Math.Max(cap, price));

        return bids.Ranges.Min(range => Math.Max(range.From, Moved(range.Megawatts)));
    }

    /// <summary>Quantiles of the change in price that some bids cause.</summary>
    /// <param name="bids">The bids.</param>
    /// <param name="probabilities">In any order.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Quantiles(NetBids bids, ReadOnlySpan<double> probabilities)
    {
        var changes = new double[_outcomes.Length];
        var weights = new double[_outcomes.Length];
        for (var i = 0; i < changes.Length; i++)
        {
            ref readonly var outcome = ref _outcomes[i];
            changes[i] = double.PositiveInfinity;
            foreach (var (from, megawatts) in bids.Ranges)
            {
                changes[i] = Math.Min(changes[i], Math.Max(from - outcome.Price, outcome.ImpactOf(megawatts)));
            }

            weights[i] = outcome.Weight;
        }

        var quantiles = new double[probabilities.Length];
        for (var i = 0; i < quantiles.Length; i++)
        {
            quantiles[i] = WeightedQuantile.Of(changes, weights, probabilities[i]);
        }

        return quantiles;
    }

    /// <summary>
    /// Puts each curve in the middle of each band of prices. An auction is likelier to clear in a band where its curve
    /// has
    /// more volume, so that is the curve's weight there. With equal weights, impacts come out a quarter too large.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Move(List<PastCurve> curves, double[] quantiles, Span<ImpactOutcome> outcomes)
    {
        var moves = 0.0;
        foreach (var (index, (auction, age, _)) in curves.Index())
        {
            var curve = auction.Curve;
            var freshness = double.Exp2(-age / MovedHalfLifeDays);
            var lower = curve.ShiftAt(quantiles[0], Probability(0));
            var point = curve.PointOf(lower);
            for (var band = 0; band < Bands; band++)
            {
                var top = (band + 1) * QuantilesPerBand;
                var upper = curve.ShiftAt(quantiles[top], Probability(top));
                var shift = (lower + upper) / 2;
                var own = curve.PriceWith(shift, ref point);
                var price = Math.Min(Math.Max(own, quantiles[top - QuantilesPerBand]), quantiles[top]);
                var weight = freshness * (Math.Abs(upper - lower) + LeastMegawatts);
                outcomes[(band * curves.Count) + index] = new ImpactOutcome(curve, shift, point, own, price, weight);
                moves += Math.Abs(shift);
                lower = upper;
            }
        }

        var halving = (HalvingMove * moves / outcomes.Length) + LeastMegawatts;
        foreach (ref var outcome in outcomes)
        {
            outcome = outcome with { Weight = outcome.Weight * Closeness(outcome.Shift / halving) };
        }

        for (var band = 0; band < Bands; band++)
        {
            ShareOut(MovedShare / Bands, outcomes.Slice(band * curves.Count, curves.Count));
        }
    }

    /// <summary>
    /// Weighs each curve by how near to the forecast it cleared, and gives it the forecast price of its rank.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TakeAsCleared(List<PastCurve> curves, double[] quantiles, Span<ImpactOutcome> outcomes)
    {
        var prices = curves.ConvertAll(curve => curve.Auction.Price).ToArray();
        int[] order = [.. Enumerable.Range(0, curves.Count)];
        Array.Sort(prices, order);
        var median = quantiles[quantiles.Length / 2];
        var halving = (HalvingMiss * (quantiles[^1] - quantiles[0])) + BalanceRange.Tick;
        for (var i = 0; i < outcomes.Length; i++)
        {
            var (auction, age, _) = curves[order[i]];
            var weight = double.Exp2(-age / ClearedHalfLifeDays) * Closeness((prices[i] - median) / halving);
            outcomes[i] = new ImpactOutcome(auction.Curve, 0, auction.Curve.PointOf(0), prices[i], median, weight);
        }

        const double Share = 1 - MovedShare;
        ShareOut(Share, outcomes);
        var below = 0.0;
        foreach (ref var outcome in outcomes)
        {
            var rank = (below + (outcome.Weight / 2)) / Share;
            var nearest = (int)Math.Round(rank / Probability(0)) - 1;
            outcome = outcome with { Price = quantiles[Math.Clamp(nearest, 0, quantiles.Length - 1)] };
            below += outcome.Weight;
        }
    }

    private static double Probability(int quantile) => (quantile + 1) / 20.0;

    private static double Closeness(double distance) => 1 / (1 + (distance * distance));

    private static void ShareOut(double share, Span<ImpactOutcome> outcomes)
    {
        var total = 0.0;
        foreach (ref var outcome in outcomes)
        {
            total += outcome.Weight;
        }

        foreach (ref var outcome in outcomes)
        {
            outcome = outcome with { Weight = outcome.Weight * share / total };
        }
    }
}
