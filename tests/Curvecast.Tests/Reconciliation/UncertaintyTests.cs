using Curvecast.Reconciliation;
using MathNet.Numerics.LinearAlgebra;
using static Curvecast.Reconciliation.ReconciliationMethod;

namespace Curvecast.Tests.Reconciliation;

public class UncertaintyTests
{
    private static readonly RandomCurve Curve = RandomCurve.Create(seed: 7, points: 4, rows: 50);
    private static readonly double[] Levels = [.. Curve.Forecast.Take(3)];
    private static readonly double[] Increments = [.. Curve.Forecast.Skip(3)];

    [Fact]
    public void The_covariance_is_the_sandwich_formula() => RandomCurve.ForAll(
        curve =>
        {
            var (summing, weights) = (Textbook.Summing(curve.Points, curve.Start), Textbook.Shrink(curve.Errors).Weights);
            var projection = summing * Textbook.Mapping(weights, curve.Start);
            Close.To((projection * Textbook.Covariance(curve.Errors) * projection.Transpose()).ToArray(), curve.Fit(OpShrink).Covariance());

            var minimum = summing * (summing.Transpose() * weights.Solve(summing)).Inverse() * summing.Transpose();
            Close.To(minimum.ToArray(), curve.Fit(OpShrink).Covariance(weights.ToArray()));
            Close.To(minimum.ToArray(), Reconciler.FromCovariance(weights.ToArray(), start: curve.Start).Covariance());
        },
        maxPoints: 10,
        anyStart: true);

    [Fact]
    public void Own_variances_give_the_covariance_and_a_fixed_series_has_none()
    {
        Close.To(new double[,] { { 2, 1, 1 }, { 1, 2, -1 }, { 1, -1, 2 } }, Reconciler.FromVariances([3, 3, 3]).Covariance());
        Close.To(new double[,] { { 0, 0, 0 }, { 0, 1, -1 }, { 0, -1, 1 } }, Reconciler.FromVariances([2, 2, 2], new() { Fixed = ["a2"] }).Covariance());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Sample_paths_have_the_reconciled_mean_and_covariance(bool supplied)
    {
        var reconciler = Curve.Fit(OpWls);
        var covariance = supplied ? reconciler.WeightMatrix() : null;
        var mean = Vector<double>.Build.Dense(Curve.Apply(reconciler).Increments);
        var deviations = Matrix<double>.Build.DenseOfRowVectors(
            reconciler.SamplePaths(Levels, Increments, 20_000, seed: 1, covariance).Select(path => Textbook.Summing(4) * (Vector<double>.Build.Dense(path.Increments) - mean)));
        Close.To(reconciler.Covariance(covariance), Textbook.Covariance(deviations).ToArray(), 0.04);
    }

    [Fact]
    public void Sample_paths_are_seeded_coherent_monotone_and_keep_fixed_series()
    {
        var reconciler = Curve.Fit(OpShrink, new() { NonNegative = true, Fixed = ["a4"] });
        IReadOnlyList<ReconciledCurve> Draw(int seed) => reconciler.SamplePaths([1, 2, 3], Increments, 200, seed);

        Assert.All(Draw(1), path =>
        {
            Assert.Equal(path.Levels.Order(), path.Levels);
            Close.To(path.Levels, reconciler.Representation.ToLevels(path.Increments));
            Assert.Equal(3, path.Levels[^1]);
        });
        Assert.Contains(Draw(1), path => path.Increments.Contains(0));
        Assert.Equal(Draw(1).SelectMany(path => path.Levels), Draw(1).SelectMany(path => path.Levels));
        Assert.NotEqual(Draw(1).SelectMany(path => path.Levels), Draw(2).SelectMany(path => path.Levels));
    }

    [Fact]
    public void What_does_not_exist_is_refused()
    {
        Assert.Contains("not linear", Assert.Throws<InputException>(() => Curve.Fit(TdFo).Covariance()).Message);
        Assert.Contains("not linear", Assert.Throws<InputException>(() => Curve.Fit(OpOls, new() { NonNegative = true }).MappingMatrix()).Message);
        Assert.Contains("no matrix W", Assert.Throws<InputException>(() => Curve.Fit(Bu).WeightMatrix()).Message);
        Assert.Contains("Supply residuals", Assert.Throws<InputException>(() => Reconciler.Fit(OpOls, new TrainingData(4)).Covariance()).Message);
    }
}
