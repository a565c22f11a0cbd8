using static System.FormattableString;

namespace Curvecast.Simulation;

/// <summary>The process behind one table of the study: b(t) = phi b(t-1) + e(t), with unit variances and one correlation in e.</summary>
/// <param name="Phi">The autoregressive coefficient.</param>
/// <param name="Correlation">The correlation between any two increments' shocks.</param>
/// <param name="Squared">Whether the increments are the squares of the process, which makes the curve monotone.</param>
/// <param name="WithoutOutliers">Whether replications with an extreme first <c>tdfo</c> proportion are left out.</param>
public sealed record IncrementProcess(double Phi, double Correlation = 0, bool Squared = false, bool WithoutOutliers = false)
{
    /// <summary>The processes of the paper's seven tables.</summary>
    public static IReadOnlyList<IncrementProcess> OfPaper { get; } =
    [
        new(0.2), new(0.5), new(0.7), new(0.95),
        new(0.7, Correlation: 0.7), new(Math.Sqrt(0.7), Squared: true), new(0.7, WithoutOutliers: true),
    ];

    /// <summary>A heading for its table.</summary>
    public string Title => Invariant($"phi = {Phi:0.####}")
        + (Correlation == 0 ? "" : Invariant($", correlation {Correlation:0.####}"))
        + (Squared ? ", squared values" : "")
        + (WithoutOutliers ? ", without outliers" : "");
}
