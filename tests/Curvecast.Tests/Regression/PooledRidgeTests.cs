using Curvecast.Regression;
using MathNet.Numerics.LinearAlgebra;

namespace Curvecast.Tests.Regression;

public class PooledRidgeTests
{
    private const int Rows = 41;
    private const int Variables = 5;

    [Fact]
    public void Each_fit_is_a_weighted_ridge_regression_on_all_rows_with_an_intercept_a_problem()
    {
        var random = new Random(3);
        double[] kept = [.. Enumerable.Range(0, Rows).Select(row => row % 7 == 0 ? 0.0 : 1)];
        double[] Draw(double size) => [.. kept.Select(_ => size * (3 + random.NextDouble()))];
        RidgeProblem[] problems = [.. Enumerable.Range(1, 3).Select(size =>
            new RidgeProblem([.. Enumerable.Range(1, Variables).Select(i => (ReadOnlyMemory<double>)Draw(size * i))], Draw(10), kept))];
        var pooling = Pooling.Shares(3, minutes: 400);

        var fits = new PooledRidge(pooling, penalty: 4, reweightings: 0).Fit(problems);

        (int Problem, int Row)[] rows = [.. problems.SelectMany((_, index) => Enumerable.Range(0, Rows).Where(row => kept[row] > 0).Select(row => (index, row)))];
        var x = Matrix<double>.Build.Dense(rows.Length, Variables + 3, (i, j) =>
            j < Variables ? problems[rows[i].Problem].Variables[j].Span[rows[i].Row] : j - Variables == rows[i].Problem ? 1 : 0);
        var y = Vector<double>.Build.Dense(rows.Length, i => problems[rows[i].Problem].Response.Span[rows[i].Row]);
        double Deviation(int column) => x.Column(column).Chunk(rows.Length / 3).Average(MathNet.Numerics.Statistics.Statistics.PopulationStandardDeviation);
        var penalties = Matrix<double>.Build.DenseDiagonal(Variables + 3, Variables + 3, j => j < Variables ? 4 * Math.Pow(Deviation(j), 2) : 0);
        foreach (var (index, fit) in fits.Index())
        {
            var weighted = x.Transpose() * Matrix<double>.Build.DenseDiagonal(rows.Length, rows.Length, i => pooling[index][rows[i].Problem]);
            var expected = ((weighted * x) + penalties).Solve(weighted * y);
            Assert.Equal(expected[Variables + index], fit.Intercept, 1e-7);
            Assert.All(fit.Coefficients.Zip(expected), pair => Assert.Equal(pair.Second, pair.First, 1e-9));
        }
    }

    [Fact]
    public void Reweighting_frees_the_fit_from_a_spike_and_a_constant_gets_no_coefficient()
    {
        double[] x = [.. Enumerable.Range(0, Rows).Select(row => (double)row)];
        double[] y = [.. x.Select(value => (2 * value) + Math.Sin(value) + (value == 39 ? 500 : 0))];
        RidgeProblem problem = new([x, Array.ConvertAll(x, _ => 0.1)], y, Array.ConvertAll(x, _ => 1.0));

        var plain = new PooledRidge([[1]], penalty: 1e-6, reweightings: 0).Fit([problem])[0];
        var robust = new PooledRidge([[1]], penalty: 1e-6, reweightings: 2).Fit([problem])[0];

        Assert.True(plain.Coefficients[0] > 3.5);
        Assert.Equal(2, robust.Coefficients[0], 0.05);
        Assert.Equal(0, robust.Coefficients[1]);
    }
}
