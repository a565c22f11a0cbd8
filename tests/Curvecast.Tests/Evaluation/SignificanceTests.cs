using Curvecast.Evaluation;
using MathNet.Numerics.Distributions;

namespace Curvecast.Tests.Evaluation;

public class SignificanceTests
{
    private static readonly double[] Gains = [0.3, -0.1, 0.8, 0.5, 0.05, -0.4, 0.2, 0.9, 0.6, -0.2, 0.1, 0.7];

    // Expected values: the textbook formulas in R, with pnorm, solve and pchisq; the first from scipy's dct and t.sf.
    [Theory]
    [InlineData(1)]
    [InlineData(1e-6)]
    [InlineData(1e6)]
    public void Both_tests_match_the_dense_formulas_in_any_unit(double unit)
    {
        var significance = Significance.Of([.. Gains.Select(gain => gain * unit)]).Value;

        Assert.Equal(0.001938425050103966, significance.DieboldMariano, 1e-12);
        Assert.Equal(0.0062814747214055, significance.PlainDieboldMariano, 1e-12);
        Assert.Equal(0.169249117211097, significance.GiacominiWhite, 1e-12);
    }

    // 4,000 trials leave a standard error of 0.35 points.
    [Theory]
    [InlineData(7, 0, 0.075)]
    [InlineData(31, 0.3, 0.11)]
    [InlineData(184, 0.3, 0.1)]
    public void A_five_percent_test_rejects_about_that_often(int days, double correlation, double plainAtLeast)
    {
        var tests = Simulate(days, correlation, mean: 0);

        Assert.InRange(tests.Average(test => test.DieboldMariano < 0.05 ? 1 : 0), 0.04, 0.065);
        Assert.InRange(tests.Average(test => test.PlainDieboldMariano < 0.05 ? 1 : 0), plainAtLeast, 0.15);
    }

    // A test that knew the variance would find a mean of 2.5 standard errors 80% of the time.
    [Fact]
    public void A_real_gain_is_found_nearly_as_often_as_it_can_be()
    {
        var tests = Simulate(days: 92, correlation: 0, mean: 2.5 / Math.Sqrt(92));

        Assert.InRange(tests.Average(test => test.DieboldMariano < 0.05 ? 1 : 0), 0.74, 0.81);
    }

    [Fact]
    public void The_loser_is_never_significant()
    {
        var loser = Significance.Of([.. Gains.Select(gain => -gain)]).Value;

        Assert.Equal(1 - Significance.Of(Gains).Value.DieboldMariano, loser.DieboldMariano, 1e-12);
        Assert.Equal(1, loser.GiacominiWhite);
    }

    [Fact]
    public void A_constant_gain_is_significant() => Assert.Equal(new Significance(0, Math.Exp(-10)), Significance.Of([.. Enumerable.Repeat(0.5, 21)]));

    [Fact]
    public void Equal_forecasts_and_short_runs_are_not_tested()
    {
        Assert.Null(Significance.Of(new double[30]));
        Assert.Null(Significance.Of(Gains[..(Significance.MinimumDays - 1)]));
    }

    private static Significance[] Simulate(int days, double correlation, double mean)
    {
        var shocks = new Normal(0, 1, new Random(1));
        Significance Trial()
        {
            var gains = new double[days];
            var noise = shocks.Sample() / Math.Sqrt(1 - (correlation * correlation));
            for (var day = 0; day < days; day++)
            {
                gains[day] = mean + noise;
                noise = (correlation * noise) + shocks.Sample();
            }

            return Significance.Of(gains).Value;
        }

        return [.. Enumerable.Range(0, 4000).Select(_ => Trial())];
    }
}
