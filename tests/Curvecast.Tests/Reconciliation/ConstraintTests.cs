using Curvecast.Reconciliation;
using Curvecast.Reconciliation.Algebra;
using MathNet.Numerics.LinearAlgebra;
using static Curvecast.Reconciliation.ReconciliationMethod;

namespace Curvecast.Tests.Reconciliation;

public class ConstraintTests
{
    private static readonly ReconcilerOptions NonNegative = new() { NonNegative = true };

    public static TheoryData<string> Invertible => ["opols", "oplambda", "opwls", "opshrink", "opledoitwolf", "opglasso"];

    [Theory]
    [MemberData(nameof(Invertible))]
    public void Non_negative_results_meet_the_optimality_conditions(string method) =>
        RandomCurve.ForAll(curve => AssertOptimal(curve, curve.Fit(Parse(method), NonNegative)), maxPoints: 40, count: 30);

    [Fact]
    public void A_covariance_too_ill_conditioned_for_pivoting_still_gives_the_optimum() => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        var curve = RandomCurve.Create(seed, points: 40, rows: 80);
        curve.Forecast[20] -= 100;
        AssertOptimal(curve, curve.Fit(OpCov, NonNegative));
    });

    [Fact]
    public void A_singular_covariance_gives_the_limit_of_the_non_negative_optimum() => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        // With these rows the problem turns singular as increments are held at zero.
        var curve = RandomCurve.Create(seed, points: 30, rows: 25 + seed);
        var ridged = Textbook.Covariance(curve.Errors) + (1e-9 * Matrix<double>.Build.DenseIdentity(59));
        Close.To(curve.Apply(Reconciler.FromCovariance(ridged.ToArray(), NonNegative)).Levels, curve.Reconcile(OpCov, NonNegative).Levels, 1e-3);
    });

    [Theory]
    [InlineData("opwls")]
    [InlineData("opshrink")]
    [InlineData("opledoitwolf")]
    public void Five_hundred_points_with_half_at_the_edge_of_zero_are_exact(string method)
    {
        var random = new Random(5);
        var increments = Vector<double>.Build.Dense(500, point => point % 2 == 0 ? 2e-9 * (random.NextDouble() - 0.5) : 10 * random.NextDouble());
        var curve = RandomCurve.Create(seed: 2, points: 500, rows: 30) with { Forecast = Textbook.Summing(500) * increments };
        var reconciler = curve.Fit(Parse(method), NonNegative);

        // The whole correction is about 1e-9, so judge it on that scale: the problem for the correction alone has no large numbers.
        var correction = Vector<double>.Build.Dense(curve.Apply(reconciler).Increments) - increments;
        Assert.InRange(correction.AbsoluteMaximum(), 5e-10, 1e-6);
        var magnified = increments.MapIndexed((point, value) => point % 2 == 0 ? value * 1e9 : 1e3);
        var twin = curve with { Forecast = Textbook.Summing(500) * magnified };
        AssertOptimal(twin, reconciler);
        Close.To(Vector<double>.Build.Dense(twin.Apply(reconciler).Increments) - magnified, correction * 1e9, 0.01);
    }

    [Theory]
    [MemberData(nameof(Invertible))]
    public void Fixed_series_give_the_constrained_minimum(string method) => RandomCurve.ForAll(
        curve =>
        {
            int[] series = [.. new[] { curve.Points - 2, curve.Points - 1, (curve.Points / 2) - 1 }.Distinct()];
            var reconciler = curve.Fit(Parse(method), new() { Fixed = [.. series.Select(index => curve.Data.Representation.SeriesNames[index])] });
            var result = curve.Apply(reconciler);
            Close.To(Textbook.Constrained(Weights(reconciler), curve.Forecast, [.. series.Select(index => (index, curve.Forecast[index]))]), result.Increments);
            Assert.Equal((curve.Forecast[curve.Points - 2], curve.Forecast[curve.Points - 1]), (result.Levels[^1], result.Increments[0]));
        },
        count: 30);

    [Theory]
    [InlineData("opwls")]
    [InlineData("opshrink")]
    [InlineData("opcov")]
    public void Fixed_and_non_negative_together_equal_a_search_of_every_case(string method) => RandomCurve.ForAll(
        drawn =>
        {
            // Two rows make opcov singular. A fixed total of zero leaves no room at all.
            var curve = drawn with { Errors = drawn.Errors.SubMatrix(0, drawn.Errors.RowCount % 3 == 0 && method == "opcov" ? 2 : drawn.Errors.RowCount, 0, drawn.Errors.ColumnCount) };
            var total = curve.Points - 2;
            foreach (var fixedSeries in new int[][] { [], [total] })
            {
                var reconciler = curve.Fit(Parse(method), NonNegative with { Fixed = fixedSeries.Length == 0 ? [] : [$"a{curve.Points}"] });
                var weights = Weights(reconciler) + (1e-7 * Matrix<double>.Build.DenseIdentity(curve.Forecast.Count));
                var expected = Textbook.NonNegativeByEnumeration(weights, curve.Forecast, fixedSeries);
                Close.To([1, .. expected], [1, .. curve.Apply(reconciler).Increments], 1e-3);
                curve.Forecast[total] = Math.Max(0, curve.Forecast[total]);
            }
        },
        maxPoints: 6);

    [Fact]
    public void Low_rank_and_dense_solvers_agree_with_fixed_levels_and_series_without_errors() => RandomCurve.ForAll(
        curve =>
        {
            var total = curve.Points - 2;
            curve.Forecast[total] = Math.Abs(curve.Forecast[total]);
            curve.Errors.ClearColumns([.. Enumerable.Range(0, curve.Forecast.Count).Where(series => curve.Errors[0, series] > 1)]);
            var options = NonNegative with { Fixed = [$"a{curve.Points}"] };
            var reconciler = curve.Fit(OpShrink, options);
            Close.To(curve.Apply(Reconciler.FromCovariance(reconciler.WeightMatrix(), options)).Levels, curve.Apply(reconciler).Levels, 1e-8);
        },
        maxPoints: 50);

    [Theory]
    [InlineData("b1 b2 a2", false, "b1 = 1, b2 = 2, a2 = 5")]
    [InlineData("a2 a3", true, "a2 = 5, a3 = 4")]
    [InlineData("b3", true, "b3 = -1")]
    public void Fixed_series_that_conflict_are_named(string names, bool nonNegative, string expected)
    {
        var reconciler = Reconciler.Fit(OpOls, new TrainingData(3), new() { Fixed = names.Split(' '), NonNegative = nonNegative });
        Assert.Contains(expected, Assert.Throws<InputException>(() => reconciler.Reconcile([5, 4], [1, 2, -1])).Message);
    }

    [Fact]
    public void Fixed_series_that_repeat_each_other_are_fine()
    {
        var reconciler = Reconciler.Fit(OpOls, new TrainingData(3), new() { Fixed = ["a1", "b1", "B2", "a2"] });
        Close.To([0.1, 0.2, 1.5], reconciler.Reconcile([0.3, 2.3], [0.1, 0.2, 1]).Increments);
    }

    [Fact]
    public void Any_constraints_can_be_projected_onto_even_if_repeated()
    {
        var weights = Textbook.Covariance(RandomCurve.Create(seed: 3, points: 3, rows: 20).Errors);
        var constraints = Matrix<double>.Build.DenseOfArray(new[,] { { 1, -1, 0.5, 0, 2 }, { 0, 3, 1, -1, 0 } });
        var start = Vector<double>.Build.Dense([1, 2, 3, 4, 5]);
        var expected = start - (weights * constraints.Transpose() * (constraints * weights * constraints.Transpose()).Solve(constraints * start));

        var values = start.ToArray();
        var projection = new ConstraintProjection(
            [.. constraints.InsertRow(2, constraints.ColumnSums()).ToRowArrays().Select(row => new Constraint([0, 1, 2, 3, 4], row))],
            Curvecast.Reconciliation.Algebra.Matrix.From(weights.ToArray()));
        projection.Apply(values);

        Close.To(expected, values);
        Assert.False(projection.IsSingular);
    }

    private static Matrix<double> Weights(Reconciler reconciler) => Matrix<double>.Build.DenseOfArray(reconciler.WeightMatrix());

    private static void AssertOptimal(RandomCurve curve, Reconciler reconciler)
    {
        var (summing, result) = (Textbook.Summing(curve.Points), curve.Apply(reconciler));
        var pulls = Weights(reconciler).Solve((summing * Vector<double>.Build.Dense(result.Increments)) - curve.Forecast);
        var tolerance = 1e-10 + (1e-6 * pulls.AbsoluteMaximum());
        foreach (var (increment, gradient) in result.Increments.Zip(pulls * summing))
        {
            Assert.True(increment >= 0);
            Assert.InRange(gradient, -tolerance, increment > 0 ? tolerance : double.MaxValue);
        }
    }
}
