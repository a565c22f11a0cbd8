using System.Numerics.Tensors;
using Curvecast.Reconciliation.Algebra;
using Curvecast.Vectors;

namespace Curvecast.Reconciliation.Solvers;

/// <summary>
/// W = diag(variances) + share * U U', with one row of <paramref name="factors"/> a series. Linear in the number of series.
/// </summary>
/// <remarks>
/// Woodbury's identity, read as a model: the errors are U h plus independent noise. Estimate the few common factors h,
/// take them out of the forecast, and a diagonal problem is left.
/// </remarks>
internal sealed class LowRankWeights(double[] variances, ReadOnlyMemory<double>[] factors, double share) : Weights
{
    public override IProjection Factor(bool[] held)
    {
        var chain = new Chain(variances, held);
        var hessian = chain.Curvature(factors).Times(share);
        for (var k = 0; k < hessian.Rows; k++)
        {
            hessian[k, k] += 1;
        }

        return new Projection(chain, PivotedCholesky.OfDefinite(hessian), factors, Math.Sqrt(share));
    }

    public override Matrix ToMatrix()
    {
        var matrix = Products.Gram(factors).Times(share);
        for (var series = 0; series < variances.Length; series++)
        {
            matrix[series, series] += variances[series];
        }

        return matrix;
    }

    private sealed class Projection(Chain chain, PivotedCholesky hessian, ReadOnlyMemory<double>[] factors, double scale) : IProjection
    {
        public bool IsSingular => chain.IsSingular;

        public void Solve(double[] forecast, double[] targets, Span<double> increments, Span<double> lifts)
        {
            var common = new double[factors[0].Length];
            var adjusted = (double[])forecast.Clone();

            // One Newton step solves this quadratic problem. The second recovers the digits that Woodbury's identity loses.
            for (var pass = 0; pass < 2; pass++)
            {
                var gradient = chain.Gradient(adjusted, targets);
                var slope = (double[])common.Clone();
                for (var series = 0; series < factors.Length; series++)
                {
                    Kernels.AddScaled(factors[series].Span, scale * gradient[series], slope);
                }

                var step = hessian.Solve(slope);
                Kernels.AddScaled(step, -1, common);
                for (var series = 0; series < factors.Length; series++)
                {
                    adjusted[series] -= scale * TensorPrimitives.Dot(factors[series].Span, step);
                }
            }

            chain.Solve(adjusted, targets, increments, lifts);
        }
    }
}
