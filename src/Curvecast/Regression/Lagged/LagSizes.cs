using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// The sizes of a pool, and the order of a regression's variables: every series at lag 1; then lags 1 to 8 of each near
/// series, with lag 1 left unused; then the target's far lags, from 9 on.
/// </summary>
internal readonly record struct LagSizes(int SeriesCount, int TargetCount, int NearCount, int OwnLags)
{
    public int NearStart { get; } = Kernels.RoundUp(SeriesCount, Kernels.Strip);

    public int FarStart => NearStart + (LagPool.NearLags * NearCount);

    public int FarCount => OwnLags - LagPool.NearLags;

    /// <summary>Leaves room after the near lags even without far ones, because copies of them spill over.</summary>
    public int Width => Kernels.RoundUp(FarStart + Math.Max(FarCount, LagPool.NearLags), Kernels.SingleStrip);

    /// <summary>A target's own rows of cross-products: its response, then its far lags.</summary>
    public int OwnRows => 1 + FarCount;

    /// <summary>The cross-products that all regressions share, held in two orders.</summary>
    public long SharedBytes => 2L * LagPool.NearLags * NearStart * NearStart * sizeof(double);

    /// <summary>All targets' own rows, which are worth keeping only if there is a next day.</summary>
    public long OwnBytes => (long)TargetCount * OwnRows * Width * sizeof(double);

    public static int OwnRowLag(int row) => row == 0 ? 0 : LagPool.NearLags + row;
}
