using System.Numerics.Tensors;
using Curvecast.Reconciliation.Algebra;
using Curvecast.Vectors;
using MathNet.Numerics.Statistics;

namespace Curvecast.Regression;

/// <summary>One of several regressions on the same variables.</summary>
/// <param name="Variables">Each variable's training rows.</param>
/// <param name="Response">The response's training rows.</param>
/// <param name="Weights">0 for a row that does not count. The others have a mean of 1.</param>
internal sealed record RidgeProblem(ReadOnlyMemory<double>[] Variables, ReadOnlyMemory<double> Response, double[] Weights);

/// <summary>The fitted value is the intercept plus each coefficient times its variable.</summary>
internal sealed record RidgeFit(double Intercept, double[] Coefficients);

/// <summary>
/// Ridge regressions that borrow from each other: each takes its slopes from a weighted mean of all their centred
/// cross-products, and keeps its own intercept. Rows with a residual beyond the median one are then weighed down (Huber),
/// which aims the fit at the median, as the MAE does. Use an instance from one thread at a time.
/// </summary>
/// <param name="pooling">For each regression, every regression's share in its cross-products.</param>
/// <param name="penalty">In rows: a lone, weak variable's slope shrinks by rows / (rows + penalty).</param>
/// <param name="reweightings">How often outliers are weighed down and all are fitted again.</param>
internal sealed class PooledRidge(double[][] pooling, double penalty, int reweightings)
{
    // A variance this far under the squared mean is rounding error.
    private const double Negligible = 1e-12;

    // The penalty is meant for fits that leave at least this share of the variance. For closer ones it falls with what they leave.
    private const double NoisyShare = 0.4;
    private const double LeastPenaltyShare = 0.02;
    private const int Relaxations = 2;

    private double[][] _weighted = [];

    public RidgeFit[] Fit(RidgeProblem[] problems)
    {
        var moments = Array.ConvertAll(problems, problem => Measure(problem, problem.Weights));
        var penalties = Penalties(moments);
        var fits = Solve(moments, penalties);
        var fullPenalties = penalties;
        for (var round = 0; round < Relaxations; round++)
        {
            var share = Math.Max(Unexplained(moments, fits) / NoisyShare, LeastPenaltyShare);
            if (share >= 1)
            {
                break;
            }

            penalties = Array.ConvertAll(fullPenalties, full => share * full);
            fits = Solve(moments, penalties);
        }

        for (var round = 0; round < reweightings; round++)
        {
            moments = [.. problems.Zip(fits, (problem, fit) => Measure(problem, HuberWeights(problem, fit)))];
            fits = Solve(moments, penalties);
        }

        return fits;
    }

    /// <summary>The share of the responses' variance that the fits leave.</summary>
    private static double Unexplained(WeightedMoments[] moments, RidgeFit[] fits)
    {
        var (left, total) = (0.0, 0.0);
        foreach (var (one, fit) in moments.Zip(fits))
        {
            double[] residual = [.. fit.Coefficients, -1];
            left += TensorPrimitives.Dot<double>(residual, one.Products.Times(residual));
            total += one.Products[fit.Coefficients.Length, fit.Coefficients.Length];
        }

        return total > 0 ? left / total : 1;
    }

    /// <summary>Weights whose mean over the kept rows is one.</summary>
    private static double[] HuberWeights(RidgeProblem problem, RidgeFit fit)
    {
        var sizes = new double[problem.Weights.Length];
        TensorPrimitives.Subtract(problem.Response.Span, fit.Intercept, sizes);
        for (var i = 0; i < fit.Coefficients.Length; i++)
        {
            Kernels.AddScaled(problem.Variables[i].Span, -fit.Coefficients[i], sizes);
        }

        TensorPrimitives.Abs(sizes, sizes);
        double[] keptSizes = problem.Weights.Contains(0) ? [.. sizes.Where((_, row) => problem.Weights[row] > 0)] : [.. sizes];
        var median = ArrayStatistics.MedianInplace(keptSizes);
        if (!(median > Negligible * TensorPrimitives.Max(keptSizes)))
        {
            return problem.Weights;
        }

        var weights = sizes;
        TensorPrimitives.Max(sizes, median, weights);
        TensorPrimitives.Divide(problem.Weights, weights, weights);
        TensorPrimitives.Multiply(weights, keptSizes.Length / TensorPrimitives.Sum<double>(weights), weights);
        return weights;
    }

    private WeightedMoments Measure(RidgeProblem problem, double[] weights)
    {
        var count = problem.Variables.Length + 1;
        if (_weighted.Length != count || _weighted[0].Length != weights.Length)
        {
            _weighted = [.. Enumerable.Range(0, count).Select(_ => new double[weights.Length])];
        }

        var roots = new double[weights.Length];
        TensorPrimitives.Sqrt(weights, roots);
        var total = TensorPrimitives.Sum<double>(weights);
        var means = new double[count];
        var columns = new ReadOnlyMemory<double>[count];
        for (var i = 0; i < count; i++)
        {
            var values = i < count - 1 ? problem.Variables[i].Span : problem.Response.Span;
            means[i] = TensorPrimitives.Dot(values, weights) / total;
            TensorPrimitives.AddMultiply(values, -means[i], roots, _weighted[i]);
            columns[i] = _weighted[i];
        }

        return new WeightedMoments(total, means, Products.Gram(columns));
    }

    /// <summary>Scales a variable by its mean deviation over all regressions. One that never varies gets an endless penalty.</summary>
    private double[] Penalties(WeightedMoments[] moments)
    {
        var penalties = new double[moments[0].Means.Length - 1];
        for (var i = 0; i < penalties.Length; i++)
        {
            var deviation = moments.Average(one => Math.Sqrt(one.Products[i, i] / one.Weight));
            var size = moments.Average(one => Math.Abs(one.Means[i]));
            penalties[i] = deviation > Negligible * size ? penalty * deviation * deviation : double.PositiveInfinity;
        }

        return penalties;
    }

    private RidgeFit[] Solve(WeightedMoments[] moments, double[] penalties)
    {
        var response = penalties.Length;
        int[] used = [.. Enumerable.Range(0, response).Where(i => double.IsFinite(penalties[i]))];
        var products = Array.ConvertAll(moments, one => one.Products);
        var system = new Matrix(used.Length, used.Length);
        var right = new double[used.Length];
        var fits = new RidgeFit[moments.Length];
        for (var index = 0; index < fits.Length; index++)
        {
            var pooled = Pooling.Mix(pooling[index], products);
            for (var i = 0; i < used.Length; i++)
            {
                var from = pooled.Row(used[i]);
                var to = system.Row(i);
                for (var j = 0; j < used.Length; j++)
                {
                    to[j] = from[used[j]];
                }

                to[i] += penalties[used[i]];
                right[i] = from[response];
            }

            var slopes = PivotedCholesky.OfDefinite(system).Solve(right);
            var coefficients = new double[response];
            var intercept = moments[index].Means[response];
            for (var i = 0; i < used.Length; i++)
            {
                coefficients[used[i]] = slopes[i];
                intercept -= slopes[i] * moments[index].Means[used[i]];
            }

            fits[index] = new RidgeFit(intercept, coefficients);
        }

        return fits;
    }

    /// <summary>The sum of the weights, and the means and centred cross-products of the variables and then the response.</summary>
    private sealed record WeightedMoments(double Weight, double[] Means, Matrix Products);
}
