using Curvecast.Reconciliation;
using MathNet.Numerics.LinearAlgebra;
using static Curvecast.Reconciliation.ReconciliationMethod;

namespace Curvecast.Tests.Reconciliation;

public class PropertyTests
{
    public static TheoryData<string> Methods => [.. All.Select(method => method.Name)];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Results_are_coherent(string method) => RandomCurve.ForAll(
        curve =>
        {
            var result = curve.Reconcile(Parse(method));
            var series = Textbook.Summing(curve.Points, curve.Start) * Vector<double>.Build.Dense(result.Increments);
            Close.To(series, [.. result.Levels.Where((_, point) => point != curve.Start - 1), .. result.Increments], 1e-12);
            Assert.Equal(method, result.Method);
        },
        anyStart: true);

    [Fact]
    public void Coherent_input_comes_back_unchanged_unless_the_history_sets_the_shares() => RandomCurve.ForAll(
        curve =>
        {
            var coherent = curve with { Forecast = Textbook.Summing(curve.Points, curve.Start) * curve.History.Row(0) };
            Assert.All(All.Where(method => !method.NeedsHistory), method => Close.To(curve.History.Row(0), coherent.Reconcile(method).Increments));
        },
        anyStart: true);

    [Theory]
    [MemberData(nameof(Methods))]
    public void Rescaling_the_data_rescales_the_result(string name) => RandomCurve.ForAll(
        curve =>
        {
            var method = Parse(name);
            foreach (var (factor, nonNegative) in new[] { (1e-6, false), (1e9, false), (1e-12, method.IsOptimal) })
            {
                var options = new ReconcilerOptions { NonNegative = nonNegative };
                Close.To(curve.Reconcile(method, options).Levels, curve.Times(factor).Reconcile(method, options).Levels.Select(level => level / factor), 1e-8);
            }
        },
        count: 20);

    [Fact]
    public void The_fast_forms_equal_the_dense_formula() => RandomCurve.ForAll(
        curve =>
        {
            var (covariance, build) = (Textbook.Covariance(curve.Errors), Matrix<double>.Build);
            var weights = new Dictionary<ReconciliationMethod, (Matrix<double> Matrix, double? Intensity)>
            {
                [OpOls] = (build.DenseIdentity(covariance.RowCount), null),
                [OpLambda] = (build.DenseOfDiagonalVector(Textbook.Summing(curve.Points, curve.Start).RowSums()), null),
                [OpWls] = (build.DenseOfDiagonalVector(covariance.Diagonal()), null),
                [OpShrink] = Textbook.Shrink(curve.Errors),
            };
            if (curve.Errors.RowCount > covariance.RowCount + 2)
            {
                weights[OpCov] = (covariance, null);
            }

            foreach (var (method, (matrix, intensity)) in weights)
            {
                var reconciler = curve.Fit(method);
                Close.To(Textbook.Mapping(matrix, curve.Start) * curve.Forecast, curve.Apply(reconciler).Increments);
                Close.To(Textbook.Mapping(matrix, curve.Start).ToArray(), reconciler.MappingMatrix());
                Close.To(matrix.ToArray(), reconciler.WeightMatrix());
                Assert.Equal(intensity ?? -1, curve.Apply(reconciler).ShrinkageIntensity ?? -1, 1e-10);
            }
        },
        anyStart: true);

    [Fact]
    public void Shrinkage_equals_the_dense_formula_on_a_curve_longer_than_a_panel()
    {
        var curve = RandomCurve.Create(seed: 1, points: 200, rows: 101);
        Close.To(Textbook.Mapping(Textbook.Shrink(curve.Errors).Weights) * curve.Forecast, curve.Reconcile(OpShrink).Increments);
    }

    [Fact]
    public void Ledoit_Wolf_equals_the_sums_over_pairs() => RandomCurve.ForAll(
        curve =>
        {
            var (weights, intensity) = Textbook.LedoitWolf(curve.Errors);
            Assert.Equal(intensity, curve.Fit(OpLedoitWolf).ShrinkageIntensity.Value, 1e-9);
            Close.To(weights.ToArray(), curve.Fit(OpLedoitWolf).WeightMatrix());
        },
        maxPoints: 8);

    [Theory]
    [InlineData(false, 0.1)]
    [InlineData(false, 0.01)]
    [InlineData(true, 0.5)]
    public void The_graphical_lasso_meets_its_optimality_conditions(bool onCovariance, double penalty) => RandomCurve.ForAll(
        curve =>
        {
            var sample = Textbook.Covariance(curve.Errors);
            var fitted = Matrix<double>.Build.DenseOfArray(curve.Fit(OpGlasso, new() { GlassoOnCovariance = onCovariance, GlassoPenalty = penalty }).WeightMatrix());
            Matrix<double> Scaled(Matrix<double> matrix) => onCovariance ? matrix : matrix.MapIndexed((i, j, value) => value / Math.Sqrt(sample[i, i] * sample[j, j]));

            var precision = Scaled(fitted).Inverse();
            foreach (var (i, j, gap) in (Scaled(fitted) - Scaled(sample)).EnumerateIndexed())
            {
                Assert.InRange(gap / penalty, -1.0001, 1.0001);
                if (Math.Abs(precision[i, j]) > 1e-4 * Math.Sqrt(precision[i, i] * precision[j, j]))
                {
                    Assert.Equal(Math.Sign(precision[i, j]), gap / penalty, 1e-4);
                }
            }
        },
        count: 25);

    [Fact]
    public void A_singular_covariance_gives_the_limit_of_a_vanishing_ridge() => RandomCurve.ForAll(
        curve =>
        {
            var lowRank = curve.Errors.SubMatrix(0, 2, 0, curve.Errors.ColumnCount);
            var deviations = Matrix<double>.Build.DenseOfDiagonalVector(curve.Errors.Row(2).PointwiseMaximum(0));
            foreach (var root in new[] { lowRank, deviations })
            {
                Close.To(Textbook.WithVanishingRidge(root, curve.Forecast), curve.Apply(Reconciler.FromCovariance((root.Transpose() * root).ToArray())).Increments, 1e-8);
            }

            Close.To(Textbook.WithVanishingRidge(deviations, curve.Forecast), curve.Apply(Reconciler.FromVariances([.. deviations.Diagonal().PointwisePower(2)])).Increments, 1e-8);
        },
        maxPoints: 10);
}
