namespace Curvecast.Reconciliation;

/// <summary>Choices that combine with any optimal method.</summary>
public sealed record ReconcilerOptions
{
    /// <summary>Finds the nearest curve that starts at zero or above and never falls.</summary>
    public bool NonNegative { get; init; }

    /// <summary>Series that keep their base forecasts, by name, such as <c>b1</c> or <c>a5</c>.</summary>
    public IReadOnlyList<string> Fixed { get; init; } = [];

    /// <summary>The penalty of <c>opglasso</c>, rho.</summary>
    public double GlassoPenalty { get; init; } = 0.1;

    /// <summary>
    /// Fits <c>opglasso</c> to the covariance, as the paper does, and not to the correlations. The result then depends on the
    /// units.
    /// </summary>
    public bool GlassoOnCovariance { get; init; }
}
