using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>A regression as the lasso sees it: every variable and the response centred and scaled to unit length.</summary>
internal abstract class Design
{
    /// <summary>The number of training rows.</summary>
    public abstract int Rows { get; }

    /// <summary>The number of places for variables, a multiple of <see cref="Kernels.SingleStrip"/>.</summary>
    /// <remarks>Unused places and constant variables correlate with nothing.</remarks>
    public abstract int Width { get; }

    /// <summary>The number of variables that vary over the training rows.</summary>
    public abstract int VariableCount { get; }

    /// <summary>The response on the training rows.</summary>
    public abstract ReadOnlySpan<double> Response { get; }

    /// <summary>
    /// The variables that entered this regression's last path, which the solver replaces by the new path's. Most enter
    /// again a day later. Only speed depends on them.
    /// </summary>
    public virtual List<int> Regulars { get; } = [];

    /// <summary>A variable on the training rows, and then on the row to forecast. Valid until the next call.</summary>
    public abstract ReadOnlySpan<double> Values(int variable);

    /// <summary>Writes each variable's correlation with the response, into a block of <see cref="Width"/>.</summary>
    public abstract void CorrelateResponse(Block<double> destination);

    /// <summary>Writes each variable's correlation with the given one, into a block of <see cref="Width"/>.</summary>
    public abstract void Correlate(int variable, Block<double> destination);
}
