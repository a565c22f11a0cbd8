namespace Curvecast.Regression;

/// <summary>One regression of a <see cref="LagPool"/>, whose variables are the pool's series at their lags.</summary>
internal abstract class LaggedDesign : Design
{
    /// <summary>The series and lag of a variable.</summary>
    public abstract (int Series, int Lag) Identify(int variable);
}
