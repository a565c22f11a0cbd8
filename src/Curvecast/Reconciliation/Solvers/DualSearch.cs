using System.Numerics.Tensors;
using Curvecast.Reconciliation.Algebra;

namespace Curvecast.Reconciliation.Solvers;

/// <summary>Guesses the non-negative solution, by Lawson and Hanson's method on the dual problem.</summary>
/// <remarks>
/// The solution is b + Q m with multipliers m >= 0, where Q is the covariance of the reconciled increments b. Each step
/// improves the objective, so it finishes where pivoting wanders. It needs a regular W and adds a tiny ridge, hence a guess.
/// </remarks>
internal static class DualSearch
{
    private const double Ridge = 1e-13;

    public static double[] Guess(Weights weights, bool[] held, double[] forecast, double[] targets, double tolerance)
    {
        var matrix = weights.ToMatrix().Copy();
        var points = (forecast.Length + 1) / 2;
        var ridge = Ridge * TensorPrimitives.Max<double>(matrix.Diagonal());
        for (var series = 0; series < matrix.Rows; series++)
        {
            matrix[series, series] += ridge;
        }

        var projection = new DenseWeights(matrix, rankTolerance: Ridge / 1000).Factor(held);
        var deficits = new double[points];
        var violations = new double[points];

        // The rows of Q are computed as they are needed.
        var covariance = new Matrix(points, points);
        var isKnown = new bool[points];
        projection.Solve(forecast, targets, deficits, []);
        TensorPrimitives.Negate<double>(deficits, deficits);
        var activeSet = new ActiveSet(covariance, penalty: 0);
        List<ActiveVariable> multipliers = [];
        for (var step = 0; step < 10 * points; step++)
        {
            TensorPrimitives.Subtract(deficits, activeSet.Minimise(multipliers, deficits), violations);
            var worst = TensorPrimitives.IndexOfMax<double>(violations);
            if (!(violations[worst] > tolerance))
            {
                break;
            }

            if (!isKnown[worst])
            {
                projection.Solve(matrix.Row(points - 1 + worst).ToArray(), new double[forecast.Length], covariance.Row(worst), []);
                isKnown[worst] = true;
            }

            multipliers.Add(new ActiveVariable(worst, 1));
        }

        TensorPrimitives.Negate<double>(violations, violations);
        return violations;
    }
}
