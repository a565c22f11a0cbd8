using Curvecast.Regression;
using Curvecast.Vectors;

namespace Curvecast.Forecasting;

/// <summary>One target's regression in one slot.</summary>
/// <param name="Variables">Each variable on all days of the fit.</param>
/// <param name="Response">The response on those days.</param>
/// <param name="Weights">How much each training row counts.</param>
internal sealed record SlotRegression(double[][] Variables, double[] Response, double[] Weights)
{
    public RidgeProblem On(Range rows) =>
        new(Array.ConvertAll(Variables, values => (ReadOnlyMemory<double>)values.AsMemory(rows)), Response.AsMemory(rows), Weights);

    /// <summary>On all days of the fit.</summary>
    public double[] Fitted(RidgeFit fit)
    {
        var fitted = new double[Response.Length];
        fitted.AsSpan().Fill(fit.Intercept);
        for (var i = 0; i < Variables.Length; i++)
        {
            Kernels.AddScaled(Variables[i], fit.Coefficients[i], fitted);
        }

        return fitted;
    }
}
