namespace Curvecast.Curves;

/// <summary>What is known of a curve whose points are still in a file, and the way to them.</summary>
internal abstract class DeferredCurve(CurveEnds ends, CurveHashes hashes)
{
    public CurveEnds Ends => ends;

    public CurveHashes Hashes => hashes;

    /// <summary>The curve with its points. Safe on several threads.</summary>
    public BidCurve Whole => field ??= Fetch();

    protected abstract BidCurve Fetch();
}

/// <summary>A curve's first and last prices in the merit order, which are NaN without a bid, and its volume.</summary>
internal readonly record struct CurveEnds(double FirstPrice, double LastPrice, double TotalVolume)
{
    public static CurveEnds Of(ReadOnlySpan<double> prices, double totalVolume) =>
        prices.IsEmpty ? new(double.NaN, double.NaN, 0) : new(prices[0], prices[^1], totalVolume);
}

/// <summary>The digests of a curve's prices and of its volumes.</summary>
internal readonly record struct CurveHashes(ulong Prices, ulong Volumes);
