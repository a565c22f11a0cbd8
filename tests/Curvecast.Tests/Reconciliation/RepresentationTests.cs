using Curvecast.Reconciliation;
using MathNet.Numerics.LinearAlgebra;
using static Curvecast.Reconciliation.ReconciliationMethod;

namespace Curvecast.Tests.Reconciliation;

public class RepresentationTests
{
    [Theory]
    [InlineData(1, new double[] { 1, 3, 2, 1, 3, 5 })]
    [InlineData(3, new double[] { -3, -2, 6, 1, 3, 5 })]
    [InlineData(6, new double[] { -3, -2, -1, -3, -5, 15 })]
    public void The_papers_example_converts_both_ways(int start, double[] increments)
    {
        double[] levels = [1, 4, 6, 7, 10, 15];
        var representation = new Representation(6, start);
        Assert.Equal(increments, representation.ToIncrements(levels));
        Assert.Equal(levels, representation.ToLevels(increments));
        Assert.Equal(Textbook.Summing(6, start).ToArray(), representation.SummingMatrix());
    }

    [Fact]
    public void Series_are_the_levels_but_the_start_then_the_increments() =>
        Assert.Equal(["a1", "a3", "b1", "b2", "b3"], new Representation(3, start: 2).SeriesNames);

    [Fact]
    public void Theorem_1_the_optimal_curve_is_the_same_in_every_representation() => RandomCurve.ForAll(
        curve =>
        {
            var weights = Textbook.Shrink(curve.Errors).Weights;
            var expected = Textbook.Summing(curve.Points).SubMatrix(0, curve.Points - 1, 0, curve.Points) * Textbook.Mapping(weights) * curve.Forecast;
            for (var start = 1; start <= curve.Points; start++)
            {
                var (moved, permutation) = Move(curve, start);
                var carried = permutation * weights * permutation.Transpose();
                Close.To(expected, moved.Apply(Reconciler.FromCovariance(carried.ToArray(), start: start)).Levels[1..]);
                Close.To(Textbook.Mapping(carried, start) * moved.Forecast, moved.Reconcile(OpShrink).Increments);
            }
        },
        maxPoints: 8);

    [Fact]
    public void Only_bu_and_oplambda_depend_on_the_representation()
    {
        var curve = RandomCurve.Create(seed: 4, points: 6, rows: 30);
        var moved = Move(curve, start: 4).Curve;
        var differing = All.Where(method => curve.Reconcile(method).Levels.Zip(moved.Reconcile(method).Levels).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-6));
        Assert.Equal([Bu, OpLambda], differing);
        Close.To(moved.Forecast.Skip(5), moved.Reconcile(Bu).Increments);
    }

    [Fact]
    public void Options_mean_the_same_curve_in_every_representation()
    {
        var curve = RandomCurve.Create(seed: 6, points: 6, rows: 30);
        curve.Forecast[6] = 2;
        Close.To(
            curve.Reconcile(OpWls, new() { NonNegative = true, Fixed = ["b2"] }).Levels,
            Move(curve, start: 4).Curve.Reconcile(OpWls, new() { NonNegative = true, Fixed = ["b1"] }).Levels);
    }

    // Each series of the new representation is plus or minus one of the old: find which from their weights on the increments.
    private static (RandomCurve Curve, Matrix<double> Permutation) Move(RandomCurve curve, int start)
    {
        var (old, target) = (new Representation(curve.Points), new Representation(curve.Points, start));
        var conversion = Matrix<double>.Build.DenseOfColumnArrays(
            Matrix<double>.Build.DenseIdentity(curve.Points).ToColumnArrays().Select(unit => target.ToIncrements(old.ToLevels(unit))));
        var (before, after) = (Textbook.Summing(curve.Points), Textbook.Summing(curve.Points, start) * conversion);
        var permutation = Matrix<double>.Build.Dense(before.RowCount, before.RowCount, (i, j) =>
            (after.Row(i) - before.Row(j)).L1Norm() == 0 ? 1 : (after.Row(i) + before.Row(j)).L1Norm() == 0 ? -1 : 0);
        return (new(curve.Points, start, curve.Errors.TransposeAndMultiply(permutation), curve.History.TransposeAndMultiply(conversion), permutation * curve.Forecast), permutation);
    }
}
