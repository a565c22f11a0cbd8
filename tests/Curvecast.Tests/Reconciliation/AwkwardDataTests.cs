using Curvecast.Reconciliation;
using MathNet.Numerics.LinearAlgebra;
using static Curvecast.Reconciliation.ReconciliationMethod;

namespace Curvecast.Tests.Reconciliation;

public class AwkwardDataTests
{
    public static TheoryData<string, int> WeighedByResiduals => [.. from method in All where method.NeedsResiduals from points in new[] { 4, 30 } select (method.Name, points)];

    [Theory]
    [MemberData(nameof(WeighedByResiduals))]
    public void A_series_without_errors_keeps_its_forecast(string method, int points)
    {
        var curve = RandomCurve.Create(seed: 1, points, rows: 35);
        curve.Errors.ClearColumns(1, points);
        foreach (var onCovariance in new[] { false, true })
        {
            var result = curve.Reconcile(Parse(method), new() { GlassoOnCovariance = onCovariance });
            Close.To([curve.Forecast[1], curve.Forecast[points]], [result.Levels[2], result.Increments[1]]);
        }
    }

    [Theory]
    [MemberData(nameof(WeighedByResiduals))]
    public void Residuals_that_are_all_zero_weigh_all_series_equally(string method, int points)
    {
        var curve = RandomCurve.Create(seed: 2, points, rows: 35);
        curve.Errors.Clear();
        var result = curve.Reconcile(Parse(method));
        Close.To(curve.Reconcile(OpOls).Increments, result.Increments);
        Assert.Contains(result.Warnings, warning => warning.Contains("all zero"));
    }

    [Theory]
    [MemberData(nameof(WeighedByResiduals))]
    public void Residuals_that_add_up_are_named_even_when_rounded(string method, int points)
    {
        var curve = RandomCurve.Create(seed: 3, points, rows: 70);
        curve = curve with { Errors = (curve.History - 1).TransposeAndMultiply(Textbook.Summing(points)).Map(value => Math.Round(value, 7)) };
        var result = curve.Reconcile(Parse(method));
        Assert.Contains(result.Warnings, warning => warning.Contains("already add up"));
        Assert.InRange(result.Levels.Max(Math.Abs), 0, 3 * curve.Forecast.AbsoluteMaximum());
        if (method == "opcov")
        {
            Close.To(curve.Reconcile(OpOls).Increments, result.Increments);
        }
    }

    [Theory]
    [MemberData(nameof(WeighedByResiduals))]
    public void Residuals_that_only_alternate_in_sign_are_ordinary(string method, int points)
    {
        var curve = RandomCurve.Create(seed: 4, points, rows: 4);
        curve = curve with { Errors = curve.Errors.MapIndexed((row, _, _) => row % 2 == 0 ? 1.0 : -1.0) };
        var reconciler = curve.Fit(Parse(method));
        var weights = Matrix<double>.Build.DenseOfArray(reconciler.WeightMatrix()) + (1e-8 * Matrix<double>.Build.DenseIdentity(curve.Forecast.Count));
        Close.To(Textbook.Mapping(weights) * curve.Forecast, curve.Apply(reconciler).Increments, 1e-5);
        Assert.Contains(reconciler.Warnings, warning => warning.Contains("fewer rows (4) than series"));
    }

    [Fact]
    public void Ordinary_data_raises_no_warning() =>
        Assert.All(All, method => Assert.Empty(RandomCurve.Create(seed: 5, points: 6, rows: 40).Reconcile(method).Warnings));

    [Fact]
    public void A_curve_of_one_point_is_its_own_reconciliation() =>
        Assert.All(All, method => Assert.Equal([7], Reconciler.Fit(method, RandomCurve.Create(seed: 6, points: 1, rows: 5).Data).Reconcile([], [7]).Levels));

    [Fact]
    public void Incomplete_rows_are_left_out_and_counted()
    {
        var curve = RandomCurve.Create(seed: 7, points: 3, rows: 12);
        var complete = curve with { Errors = curve.Errors.RemoveRow(2), History = curve.History.RemoveRow(2) };
        curve.Errors[2, 1] = curve.History[2, 1] = double.NaN;
        Assert.All(All.Where(method => method.NeedsHistory || method.NeedsResiduals), method =>
        {
            Assert.Equal(complete.Reconcile(method).Levels, curve.Reconcile(method).Levels);
            Assert.StartsWith("Left out 1 of 12 rows", Assert.Single(curve.Reconcile(method).Warnings));
        });
    }

    [Theory]
    [InlineData("tdar", new[] { 0, 5, 5.0 })]
    [InlineData("adar", new[] { 1, 4, 5.0 })]
    [InlineData("adra", new[] { 1, 4, 5.0 })]
    public void A_level_that_was_always_zero_needs_no_division(string method, double[] expected)
    {
        var data = new TrainingData(3, history: SeriesTable.FromRows(new double[,] { { 0, 2, 2 }, { 0, 3, 3 } }));
        Close.To(expected, Reconciler.Fit(Parse(method), data).Reconcile([4, 10], [1, 1, 1]).Increments);
    }

    [Fact]
    public void A_history_of_zeros_gives_equal_shares_and_a_warning() => Assert.All(All.Where(method => method.NeedsHistory), method =>
    {
        var result = Reconciler.Fit(method, new TrainingData(2, history: SeriesTable.FromRows(new double[3, 2]))).Reconcile([10], [5, 0]);
        Assert.Equal([5, 5], result.Increments);
        Assert.Contains("equal shares", Assert.Single(result.Warnings));
    });

    [Fact]
    public void Bad_arguments_say_what_is_wrong()
    {
        static void Refused(string expected, Func<object> call) => Assert.Contains(expected, Assert.Throws<InputException>(call).Message);

        Refused("forecast of b2 is NaN", () => Reconciler.FromVariances([1, 1, 1]).Reconcile([1], [1, double.NaN]));
        Refused("Got 1 levels and 3 increments", () => Reconciler.FromVariances([1, 1, 1]).Reconcile([1], [1, 2, 3]));
        Refused("variance of b1 is -1", () => Reconciler.FromVariances([1, -1, 1]));
        Refused("Got 2 series", () => Reconciler.FromVariances([1, 1]));
        Refused("symmetric", () => Reconciler.FromCovariance(new double[,] { { 1, 0.5, 0 }, { 0, 1, 0 }, { 0, 0, 1 } }));
        Refused("not positive semidefinite", () => Reconciler.FromCovariance(new double[,] { { 1, 2, 0 }, { 2, 1, 0 }, { 0, 0, 1 } }));
        Refused("needs residuals", () => Reconciler.Fit(OpWls, new TrainingData(2)));
        Refused("needs 3", () => new TrainingData(2, SeriesTable.FromRows(new double[5, 4])));
        Refused("no series 'a3'", () => Reconciler.Fit(OpOls, new TrainingData(2), new() { Fixed = ["a3"] }));
        Refused("Use an optimal method", () => Reconciler.Fit(Bu, new TrainingData(2), new() { NonNegative = true }));
    }
}
