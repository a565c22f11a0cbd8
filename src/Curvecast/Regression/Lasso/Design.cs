using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>A regression as the lasso sees it: every variable and the response centred and scaled to unit length.</summary>
internal abstract unsafe class Design
{
    /// <summary>The number of training rows.</summary>
    public abstract int Rows { get; }

    /// <summary>The number of variable slots, a multiple of <see cref="Kernels.SingleStrip"/>. Unused and constant ones correlate with nothing.</summary>
    public abstract int Width { get; }

    /// <summary>The number of variables that vary over the training rows.</summary>
    public abstract int VariableCount { get; }

    /// <summary>The response on the training rows.</summary>
    public abstract ReadOnlySpan<double> Response { get; }

    /// <summary>A variable on the training rows, and then on the row to forecast. Valid until the next call.</summary>
    public abstract ReadOnlySpan<double> Values(int variable);

    /// <summary>Writes each variable's correlation with the response.</summary>
    public abstract void CorrelateResponse(double* destination);

    /// <summary>Writes each variable's correlation with the given one.</summary>
    public abstract void Correlate(int variable, double* destination);
}
