namespace Curvecast.Reconciliation;

/// <summary>A coherent forecast, and how it was made.</summary>
public sealed class ReconciledCurve
{
    internal ReconciledCurve(Reconciler source, double[] levels, double[] increments, string? warning)
    {
        (Method, ShrinkageIntensity, Levels, Increments) = (source.Method, source.ShrinkageIntensity, levels, increments);
        Warnings = warning is null ? source.Warnings : [.. source.Warnings, warning];
    }

    /// <summary>a1..an. The array is the caller's to keep.</summary>
    public double[] Levels { get; }

    /// <summary>b1..bn, in the representation of the base forecast. The array is the caller's to keep.</summary>
    public double[] Increments { get; }

    /// <inheritdoc cref="Reconciler.Method"/>
    public string Method { get; }

    /// <inheritdoc cref="Reconciler.ShrinkageIntensity"/>
    public double? ShrinkageIntensity { get; }

    /// <summary>The warnings of the fit, then any about this forecast.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
