namespace Curvecast.Regression;

/// <summary>
/// Daily series and the regressions that draw on them. Every regression uses all series at lag 1, its near series at
/// lags 2 to 8, and its own series up to <paramref name="OwnLags"/>.
/// </summary>
/// <param name="Series">Each series by day. The regression for day d reads nothing from d on.</param>
/// <param name="Targets">The regressions.</param>
/// <param name="OwnLags">The longest lag, at least <see cref="NearLags"/>.</param>
internal sealed record LagPool(double[][] Series, LagTarget[] Targets, int OwnLags)
{
    /// <summary>The paper's longest lag for a near series. At most <see cref="PoolSpectrum.Reach"/>.</summary>
    public const int NearLags = 8;

    public LagSizes Sizes { get; } = new(Series.Length, Targets.Length, Targets.Max(target => target.Near.Length), OwnLags);
}

/// <summary>One regression: the series to forecast, and its near series, itself among them.</summary>
internal sealed record LagTarget(int Series, int[] Near);

/// <summary>The training days, both ends included. The day after the last is the one to forecast.</summary>
internal readonly record struct Window(int First, int Last)
{
    public int Rows => Last - First + 1;

    /// <summary>The days before a given one, as far as the history leaves room for the lags.</summary>
    public static Window Before(int day, int days, int lags) => new(Math.Max(lags, day - days), day - 1);

    public bool Contains(int day) => day >= First && day <= Last;

    public bool Follows(Window earlier) => Last == earlier.Last + 1 && First - earlier.First is 0 or 1;
}
