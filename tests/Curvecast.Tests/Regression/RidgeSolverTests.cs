using Curvecast.Regression;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Curvecast.Tests.Regression;

public class RidgeSolverTests
{
    [Theory]
    [InlineData(200, 7, 0)]
    [InlineData(201, 20, 2)]
    [InlineData(15, 40, 2)]
    public void Matches_the_normal_equations(int rows, int count, int reweightings)
    {
        var random = new Random(rows);
        double[][] columns = [.. Enumerable.Range(1, count).Select(j => Enumerable.Range(0, rows + 1).Select(_ => j * (3 + random.NextDouble())).ToArray())];
        var y = Vector<double>.Build.Dense(rows, row => columns[0][row] - columns[2][row] + Math.Pow(random.NextDouble(), 8));
        const double leastDeviation = 0.8;
        var residuals = new double[rows];

        var forecast = new RidgeSolver(rows + 9, count, reweightings).Fit(y.ToArray(), [.. columns.Select(column => new RidgeVariable(column, leastDeviation))], new double[count], residuals);

        var all = Matrix<double>.Build.Dense(rows + 1, count + 1, (row, j) => j == 0 ? 1 : columns[j - 1][row] / Math.Max(leastDeviation, columns[j - 1][..rows].PopulationStandardDeviation()));
        var x = all.RemoveRow(rows);
        var penalty = new[] { 1 / 64.0, 1 / 8.0, 1, 8 }
            .Select(factor => Matrix<double>.Build.DenseDiagonal(count + 1, count + 1, j => j == 0 ? 0 : factor * count * count / rows))
            .MinBy(candidate =>
            {
                var hat = x * (x.TransposeThisAndMultiply(x) + candidate).Solve(x.Transpose());
                return (y - (hat * y)).L2Norm() / Math.Max(rows - (1.4 * hat.Trace()), 1e-9);
            });
        var weights = Vector<double>.Build.Dense(rows, 1);
        Vector<double> beta = null;
        for (var round = 0; round <= reweightings; round++)
        {
            var weighted = x.Transpose() * Matrix<double>.Build.DenseOfDiagonalVector(weights * rows / weights.Sum());
            beta = ((weighted * x) + penalty).Solve(weighted * y);
            var sizes = (y - (x * beta)).PointwiseAbs();
            weights = 1 / sizes.PointwiseMaximum(sizes.Median());
        }

        Assert.Equal(all.Row(rows) * beta, forecast, 1e-8);
        Assert.All(Enumerable.Range(0, rows), row => Assert.Equal(y[row] - (x.Row(row) * beta), residuals[row], 1e-8));
    }
}
