using Curvecast.Regression;
using Curvecast.Vectors;

namespace Curvecast.Tests.Regression;

public class RollingLassoTests
{
    private const int Days = 260;

    [Theory]
    [InlineData(8)]
    [InlineData(14)]
    [InlineData(30)]
    public void Every_correlation_is_that_of_the_lagged_data_as_the_window_grows_and_rolls(int ownLags)
    {
        var pool = Pool(Series(1, 7), ownLags);
        var lasso = Lasso(pool, maxRows: 43);
        for (var last = ownLags + 39; last < ownLags + 46; last++)
        {
            var window = new Window(Math.Max(ownLags, last - 42), last);
            lasso.Fit(window, (target, design, _) =>
            {
                var variables = Variables(pool, target, design).ToArray();
                var own = pool.Series[pool.Targets[target].Series];
                var response = Lagged(own, 0, window).ToArray();
                var columns = Array.ConvertAll(variables, variable => Lagged(pool.Series[design.Identify(variable).Series], design.Identify(variable).Lag, window));
                var arena = new Arena();
                var row = arena.Allocate<double>(design.Width);
                for (var i = -1; i < variables.Length; i++)
                {
                    if (i < 0)
                    {
                        design.CorrelateResponse(row);
                    }
                    else
                    {
                        design.Correlate(variables[i], row);
                    }

                    var values = i < 0 ? response : columns[i];
                    Assert.All(Enumerable.Range(0, variables.Length), j => Assert.Equal(Correlation.Of(values, columns[j]), row[variables[j]], 1e-11));
                    Assert.Equal(variables.Length, row.Length - row.Span.Count(0.0));
                }

                arena.CheckGuards();
            });
        }
    }

    [Fact]
    public void Fits_match_coordinate_descent_on_the_written_out_design()
    {
        var pool = Pool(Series(2, 6), ownLags: 30);
        var window = new Window(50, 229);

        var fits = Fit(Lasso(pool, 180), window, new LassoOptions { StopAtRise = double.PositiveInfinity });

        foreach (var (target, fit) in pool.Targets.Zip(fits))
        {
            int Lags(int series) => series == target.Series ? 30 : target.Near.Contains(series) ? 8 : 1;
            var columns = pool.Series.SelectMany((values, series) => Enumerable.Range(1, Lags(series)).Select(lag => Lagged(values, lag, window with { Last = 230 })));
            var expected = PlainLasso.Fit(columns, Lagged(pool.Series[target.Series], 0, window));
            Assert.Equal(expected.Index, fit.PenaltyIndex);
            Assert.Equal(expected.Forecast, fit.Forecast, 1e-6);
        }
    }

    [Fact]
    public void Rolling_equals_a_fresh_fit_even_after_a_huge_value_has_passed_through()
    {
        var series = Series(3, 6);
        series[1][70] = 1e12;
        var pool = Pool(series, ownLags: 30);
        var rolling = Lasso(pool, 100, threads: 2);
        for (var last = 129; last < Days; last++)
        {
            var window = new Window(last - 99, last);
            var fits = Fit(rolling, window, new());
            if (last % 10 == 9)
            {
                Assert.Equal(Fit(Lasso(pool, 100), window, new()).Select(fit => fit.Forecast), fits.Select(fit => fit.Forecast));
            }
        }
    }

    [Fact]
    public void Pools_that_take_turns_in_one_table_give_the_same_fits()
    {
        LagPool[] pools = [Pool(Series(4, 6), 30), Pool(Series(5, 30), 30)];
        var plan = new MemoryPlan([.. pools.Select(pool => pool.Sizes)], availableBytes: 0);
        var lassos = Array.ConvertAll(pools, pool => plan.Create(pool, 100, threads: 1));
        foreach (var window in new Window[] { new(30, 129), new(31, 130) })
        {
            Assert.All(pools.Zip(lassos), pair =>
                Assert.Equal(Fit(Lasso(pair.First, 100), window, new()).Select(fit => fit.Forecast), Fit(pair.Second, window, new()).Select(fit => fit.Forecast)));
        }
    }

    [Fact]
    public void A_response_that_repeats_a_regressor_after_seven_days_chooses_that_lag_alone()
    {
        var series = Series(6, 6);
        series[0] = [.. new double[7], .. series[2][..^7]];
        (int, int)[] chosen = null;

        Lasso(Pool(series, 30), 200).Fit(new Window(40, 239), (target, design, solver) =>
            chosen = target == 0 ? [.. solver.Fit(design, new()).Terms.Select(term => design.Identify(term.Variable))] : chosen);

        Assert.Equal([(2, 7)], chosen);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(110)]
    [InlineData(165)]
    public void Skipping_days_gives_the_lasso_on_the_design_without_their_rows(int count)
    {
        var window = new Window(50, 229);
        int[] Draw(int seed) => [.. Enumerable.Range(50, 180).OrderBy(day => ((day * 7919) + seed) % 181).Take(count)];

        AssertFitsWithoutRows(Pool(Series(7, 6), ownLags: 30), window, [Draw(1), Draw(90)]);
    }

    [Fact]
    public void Skipped_days_may_repeat_lie_outside_the_window_or_be_its_ends()
    {
        int[] days = [229, 3, 50, 230, 51, 229, 49];

        AssertFitsWithoutRows(Pool(Series(8, 6), ownLags: 14), new Window(50, 229), [days, days]);
    }

    [Fact]
    public void Variables_that_vary_only_or_mostly_on_skipped_days_are_measured_on_the_kept_ones()
    {
        var series = Series(9, 6);
        series[0][100] = 1e9;
        series[2][98] = -1e11;
        series[4] = [.. Enumerable.Range(0, Days).Select(day => day == 99 ? 1.0 : 0.0)];
        int[] days = [100, 101, 102];

        AssertFitsWithoutRows(Pool(series, ownLags: 14), new Window(50, 229), [days, days]);
    }

    [Fact]
    public void Fits_with_skipped_days_do_not_depend_on_the_days_fitted_before()
    {
        var pool = Pool(Series(10, 6), ownLags: 30);
        var rolling = Lasso(pool, 100);
        int[][] skipped = [[35, 90, 133], [35, 36, 140]];
        double[] Forecasts(RollingLasso lasso, Window window)
        {
            var forecasts = new double[2];
            lasso.Fit(window, target => skipped[target], (target, design, solver) => forecasts[target] = solver.Fit(design, new()).Forecast);
            return forecasts;
        }

        for (var last = 129; last < 145; last++)
        {
            var window = new Window(last - 99, last);
            Assert.Equal(Forecasts(Lasso(pool, 100), window), Forecasts(rolling, window));
        }
    }

    [Fact]
    public void Fits_with_skipped_days_do_not_depend_on_the_threads()
    {
        var pool = new LagPool(Series(11, 64), [.. Enumerable.Range(0, 64).Select(series => new LagTarget(series, [series]))], 30);
        double[] Forecasts(int threads)
        {
            var forecasts = new double[64];
            Lasso(pool, 200, threads).Fit(
                new Window(40, 239),
                target => [.. Enumerable.Range(50 + (target % 3), 2 * target)],
                (target, design, solver) => forecasts[target] = solver.Fit(design, new() { MostCoefficientsPerRow = 0.2 }).Forecast);
            return forecasts;
        }

        Assert.Equal(Forecasts(threads: 1), Forecasts(threads: 4));
    }

    private static void AssertFitsWithoutRows(LagPool pool, Window window, int[][] skipped)
    {
        var options = new LassoOptions { MostCoefficientsPerRow = 0.5 };
        Lasso(pool, window.Rows).Fit(window, target => skipped[target], (target, design, solver) =>
        {
            var (own, near) = pool.Targets[target];
            int[] days = [.. Enumerable.Range(window.First, window.Rows).Except(skipped[target])];
            int Lags(int series) => series == own ? pool.OwnLags : near.Contains(series) ? 8 : 1;
            double[] Column(double[] values, int lag) => [.. days.Append(window.Last + 1).Select(day => values[day - lag])];
            var dense = new DenseRegressors(
                [.. pool.Series.SelectMany((values, series) => Enumerable.Range(1, Lags(series)).Select(lag => Column(values, lag)))]);
            var denseDesign = dense.For([.. days.Select(day => pool.Series[own][day])]);
            var (expectedResiduals, residuals) = (new double[days.Length], new double[days.Length]);
            var expected = new LassoSolver(dense.Rows, dense.Width).Fit(denseDesign, options, expectedResiduals);

            var fit = solver.Fit(design, options, residuals);

            Assert.Equal((denseDesign.Rows, denseDesign.VariableCount), (design.Rows, design.VariableCount));
            Assert.Equal((expected.PenaltyIndex, expected.Terms.Length), (fit.PenaltyIndex, fit.Terms.Length));
            Assert.Equal(expected.Forecast, fit.Forecast, 1e-9);
            Assert.All(expectedResiduals.Zip(residuals), pair => Assert.Equal(pair.First, pair.Second, 1e-9));
            AssertCorrelations(design, [.. Variables(pool, target, design)]);
        });
    }

    private static void AssertCorrelations(LaggedDesign design, int[] variables)
    {
        var columns = Array.ConvertAll(variables, variable => design.Values(variable)[..design.Rows].ToArray());
        var arena = new Arena();
        var row = arena.Allocate<double>(design.Width);
        void AssertRow(double[] values) => Assert.All(variables.Zip(columns), other =>
            Assert.Equal(Correlation.Of(values, other.Second) is var r && double.IsNaN(r) ? 0 : r, row[other.First], 1e-10));

        design.CorrelateResponse(row);
        AssertRow(design.Response.ToArray());
        foreach (var (variable, column) in variables.Zip(columns))
        {
            design.Correlate(variable, row);
            AssertRow(column);
        }

        arena.CheckGuards();
    }

    private static IEnumerable<int> Variables(LagPool pool, int target, LaggedDesign design) =>
        Enumerable.Range(0, pool.Series.Length)
            .Concat(Enumerable.Range(pool.Sizes.NearStart, 8 * pool.Targets[target].Near.Length).Where(variable => design.Identify(variable).Lag > 1))
            .Concat(Enumerable.Range(pool.Sizes.FarStart, pool.OwnLags - 8));

    private static LassoFit[] Fit(RollingLasso lasso, Window window, LassoOptions options)
    {
        var fits = new LassoFit[lasso.Sizes.TargetCount];
        lasso.Fit(window, (target, design, solver) => fits[target] = solver.Fit(design, options));
        return fits;
    }

    private static RollingLasso Lasso(LagPool pool, int maxRows, int threads = 1)
    {
        var memory = new MemoryPlan([pool.Sizes], 1L << 32);
        memory.ExpectMoreDays();
        return memory.Create(pool, maxRows, threads);
    }

    private static LagPool Pool(double[][] series, int ownLags) => new(series, [new(0, [0, 2, 3, 1, 5]), new(1, [4, 1])], ownLags);

    private static double[] Lagged(double[] series, int lag, Window window) => series[(window.First - lag)..(window.Last + 1 - lag)];

    private static double[][] Series(int seed, int count)
    {
        var random = new Random(seed);
        var series = Enumerable.Range(0, count).Select(_ => new double[Days]).ToArray();
        for (var day = 2; day < Days; day++)
        {
            for (var i = 0; i < count; i++)
            {
                series[i][day] = (0.4 * series[i][day - 1]) + (0.3 * series[(i + 2) % count][day - 2]) + random.NextDouble() - 0.5;
            }
        }

        return [.. series.Select((values, i) => values.Select(value => (100 * i) + value).ToArray())];
    }
}
