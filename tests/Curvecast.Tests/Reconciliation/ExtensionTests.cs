using Curvecast.Reconciliation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Curvecast.Tests.Reconciliation;

/// <summary><c>lcc</c> and <c>erm</c> against their definitions, written out with dense matrices.</summary>
public class ExtensionTests
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    [Fact]
    public void They_are_found_by_name_but_are_not_among_the_papers_fourteen()
    {
        Assert.Equal([ReconciliationMethod.Lcc, ReconciliationMethod.Erm], [ReconciliationMethod.Parse("LCC"), ReconciliationMethod.Parse("erm")]);
        Assert.Equal(14, ReconciliationMethod.All.Count);
    }

    [Fact]
    public void Lcc_is_the_mean_of_the_least_squares_curves_that_each_keep_one_level() => RandomCurve.ForAll(curve =>
    {
        var n = curve.Points;
        var weights = Build.DenseOfDiagonalVector(Textbook.Covariance(curve.Errors).Diagonal().SubVector(n - 1, n));
        var increments = curve.Forecast.SubVector(n - 1, n);
        var sum = increments.Clone();
        for (var level = 0; level < n - 1; level++)
        {
            var parts = Textbook.Summing(n).Row(level);
            sum += increments + (weights * parts * (curve.Forecast[level] - (parts * increments)) / (parts * weights * parts));
        }

        Close.To(sum / n, curve.Reconcile(ReconciliationMethod.Lcc).Increments, 1e-12);
    });

    [Fact]
    public void Lcc_shares_equally_under_a_level_whose_increments_have_no_errors()
    {
        var data = new TrainingData(3, SeriesTable.FromRows(new double[,] { { 1, 2, 0, 0, 1 }, { 2, 1, 0, 0, -1 } }));

        var curve = Reconciler.Fit(ReconciliationMethod.Lcc, data).Reconcile([9, 15], [1, 2, 3]);

        // The three curves are (1, 2, 3), (4, 5, 3) and (1, 2, 12).
        Close.To([2, 3, 6], curve.Increments);
    }

    [Theory]
    [InlineData(3, 60)]
    [InlineData(8, 40)]
    [InlineData(20, 25)]
    public void Erm_is_the_ridge_regression_towards_opwls_that_does_best_on_rows_left_out(int points, int rows)
    {
        var curve = Biased(points, rows);
        var prior = Textbook.Mapping(Build.DenseOfDiagonalVector(Textbook.Covariance(curve.Errors).Diagonal()));
        var past = curve.History.TransposeAndMultiply(Textbook.Summing(points)) - curve.Errors;
        Matrix<double> Mapping(Matrix<double> x, Matrix<double> y, double penalty) =>
            (x.TransposeThisAndMultiply(x) + (penalty * Build.DenseIdentity(x.ColumnCount)))
            .Solve(x.TransposeThisAndMultiply(y) + (penalty * prior.Transpose())).Transpose();
        double Loss(double penalty) => Enumerable.Range(0, rows).Sum(row =>
            Math.Pow((curve.History.Row(row) - (Mapping(past.RemoveRow(row), curve.History.RemoveRow(row), penalty) * past.Row(row))).L2Norm(), 2));
        var largest = Math.Pow(past.L2Norm(), 2);
        var best = Enumerable.Range(-1, 19).Select(step => largest / Math.Pow(4, step)).MinBy(Loss);

        var reconciler = curve.Fit(ReconciliationMethod.Erm);

        Close.To(Mapping(past, curve.History, best).ToArray(), reconciler.MappingMatrix(), 1e-8);
        Assert.InRange(reconciler.ShrinkageIntensity.Value, 1e-9, 1 - 1e-9);
    }

    [Fact]
    public void Erm_removes_a_bias_that_opwls_keeps()
    {
        var curve = Biased(points: 4, rows: 2000);
        double[] truth = [12, 9, 11, 10];
        curve = curve with { Forecast = 0.8 * Textbook.Summing(4) * Vector<double>.Build.Dense(truth) };

        Close.To(truth, curve.Reconcile(ReconciliationMethod.Erm).Increments, 0.01);
        Close.To(truth.Select(value => 0.8 * value), curve.Reconcile(ReconciliationMethod.OpWls).Increments);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    public void Erm_on_few_rows_is_opwls(int rows)
    {
        var curve = Biased(points: 3, rows);

        var result = curve.Reconcile(ReconciliationMethod.Erm);

        Assert.Equal(curve.Reconcile(ReconciliationMethod.OpWls).Increments, result.Increments);
        Assert.Contains(result.Warnings, warning => warning.Contains("gives the result of opwls"));
    }

    [Fact]
    public void Erm_seldom_leaves_opwls_when_there_is_nothing_to_learn()
    {
        var learned = Enumerable.Range(0, 100).Count(seed =>
        {
            var normal = new Normal(0, 1, new Random(seed));
            var curve = new RandomCurve(4, 1, Build.Random(15, 7, normal), 100 + (30 * Build.Random(15, 4, normal)), null);
            return curve.Fit(ReconciliationMethod.Erm).ShrinkageIntensity < 1;
        });

        Assert.InRange(learned, 0, 5);
    }

    [Theory]
    [InlineData("lcc")]
    [InlineData("erm")]
    public void The_curve_depends_on_neither_the_unit_nor_the_representation(string name)
    {
        var method = ReconciliationMethod.Parse(name);
        var curve = Biased(points: 3, rows: 50);
        var levels = curve.Reconcile(method).Levels;

        // From a2, a3, b1, b2, b3 to the series of representation 2: a1, a3, a1 - a2, a2, a3 - a2.
        double[,] carry = { { 0, 0, 1, 0, 0 }, { 0, 1, 0, 0, 0 }, { 0, 0, 0, -1, 0 }, { 1, 0, 0, 0, 0 }, { 0, 0, 0, 0, 1 } };
        var series = Build.DenseOfArray(carry);
        var history = curve.History.TransposeAndMultiply(series * Textbook.Summing(3)).SubMatrix(0, 50, 2, 3);
        var carried = new RandomCurve(3, 2, curve.Errors.TransposeAndMultiply(series), history, series * curve.Forecast);

        Close.To(levels, carried.Reconcile(method).Levels);
        Close.To(levels.Select(level => 1e-6 * level), curve.Times(1e-6).Reconcile(method).Levels);
    }

    [Fact]
    public void Erm_keeps_residuals_and_history_in_step_across_gaps()
    {
        var curve = Biased(points: 3, rows: 50);
        var gappy = curve with { Errors = curve.Errors.Clone(), History = curve.History.Clone() };
        gappy.Errors[3, 1] = double.NaN;
        var without = curve with { Errors = curve.Errors.RemoveRow(3), History = curve.History.RemoveRow(3) };

        Close.To(without.Reconcile(ReconciliationMethod.Erm).Increments, gappy.Reconcile(ReconciliationMethod.Erm).Increments);
        var error = Assert.Throws<InputException>(() => (curve with { History = without.History }).Fit(ReconciliationMethod.Erm));
        Assert.Contains("there are 50 and 49", error.Message);
    }

    /// <summary>Base forecasts that are a fifth too low.</summary>
    private static RandomCurve Biased(int points, int rows)
    {
        var normal = new Normal(0, 1, new Random(points + rows));
        var history = 10 + (3 * Build.Random(rows, points, normal));
        var actual = history.TransposeAndMultiply(Textbook.Summing(points));
        var forecasts = (0.8 * actual) + (0.3 * Build.Random(rows, actual.ColumnCount, normal));
        return new RandomCurve(points, 1, actual - forecasts, history, forecasts.Row(0));
    }
}
