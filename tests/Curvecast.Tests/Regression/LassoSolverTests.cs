using Curvecast.Regression;

namespace Curvecast.Tests.Regression;

public class LassoSolverTests
{
    private static readonly LassoOptions WholePath = new() { StopAtRise = double.PositiveInfinity };

    [Theory]
    [InlineData(1, 120, 10, 0.0)]
    [InlineData(2, 120, 30, 0.5)]
    [InlineData(3, 100, 12, 0.85)]
    [InlineData(4, 60, 100, 0.3)]
    [InlineData(5, 41, 57, 0.6)]
    public void Matches_coordinate_descent(int seed, int rows, int variables, double common)
    {
        var (columns, response) = Problem(seed, rows, variables, common);
        var residuals = new double[rows];

        var fit = Fit(columns, response, residuals);

        var expected = PlainLasso.Fit(columns, response);
        Assert.Equal((expected.Index, expected.Coefficients), (fit.PenaltyIndex, fit.Terms.Length));
        Assert.Equal(expected.Forecast, fit.Forecast, 1e-6);
        Assert.All(Enumerable.Range(0, rows), row => Assert.Equal(expected.Residuals[row], residuals[row], 1e-6));
    }

    [Fact]
    public void Copies_and_constants_change_nothing()
    {
        var (columns, response) = Problem(6, 150, 12, 0.5);
        double[][] padded = [new double[151], .. columns, .. columns, .. columns.Select(column => column.Select(value => 7 - (3 * value)).ToArray())];

        var (plain, fit) = (Fit(columns, response), Fit(padded, response));

        Assert.Equal(plain.Forecast, fit.Forecast);
        Assert.Equal(plain.Terms.Select(term => term.Variable + 1), fit.Terms.Select(term => term.Variable));
    }

    [Fact]
    public void Sums_of_other_variables_leave_the_solution_optimal()
    {
        var (columns, response) = Problem(7, 90, 8, 0.2);
        double[][] dependent = [.. columns, .. Enumerable.Range(1, 7).Select(i => columns[i].Zip(columns[i - 1], (a, b) => a + b).ToArray())];
        var residuals = new double[90];

        var fit = Fit(dependent, response, residuals);

        double Pull(double[] column, double[] values) => Math.Abs(Correlation.Covariance(column[..90], values)) / Math.Sqrt(Correlation.Covariance(column[..90], column[..90]));
        var penalty = dependent.Max(column => Pull(column, response)) * Math.Pow(0.0001, fit.PenaltyIndex / 99.0);
        Assert.NotEmpty(fit.Terms);
        Assert.All(fit.Terms, term => Assert.Equal(penalty, Pull(dependent[term.Variable], residuals), 1e-9));
        Assert.All(dependent, column => Assert.True(Pull(column, residuals) <= penalty + 1e-9));
    }

    [Fact]
    public void A_constant_response_is_its_own_forecast()
    {
        var (columns, _) = Problem(8, 50, 5, 0);

        Assert.Equal(500.1, Fit(columns, [.. Enumerable.Repeat(500.1, 50)]).Forecast);
    }

    private static LassoFit Fit(double[][] columns, double[] response, double[] residuals = null)
    {
        var regressors = new DenseRegressors(columns);
        return new LassoSolver(regressors.Rows, regressors.Width).Fit(regressors.For(response), WholePath, residuals);
    }

    private static (double[][] Columns, double[] Response) Problem(int seed, int rows, int variables, double common)
    {
        var random = new Random(seed);
        double[] Noise() => [.. Enumerable.Range(0, rows + 1).Select(_ => random.NextDouble() - 0.5)];
        var factor = Noise();
        double[][] columns = [.. Enumerable.Range(1, variables).Select(j => Noise().Zip(factor, (own, shared) => j * (5 + (common * shared) + ((1 - common) * own))).ToArray())];
        return (columns, [.. Noise().Take(rows).Select((noise, row) => (0.2 * noise) + (2 * columns[0][row]) - columns[1][row] + (0.2 * columns[4][row]))]);
    }
}
