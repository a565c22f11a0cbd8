using Curvecast.Evaluation;

namespace Curvecast.Tests.Evaluation;

public class SignificanceTests
{
    private static readonly double[] Gains = [0.3, -0.1, 0.8, 0.5, 0.05, -0.4, 0.2, 0.9, 0.6, -0.2, 0.1, 0.7];

    // Expected values: the textbook formulas in R, with pnorm, solve and pchisq.
    [Theory]
    [InlineData(1)]
    [InlineData(1e-6)]
    [InlineData(1e6)]
    public void Both_tests_match_the_dense_formulas_in_any_unit(double unit)
    {
        var significance = Significance.Of([.. Gains.Select(gain => gain * unit)]).Value;

        Assert.Equal(0.0062814747214055, significance.DieboldMariano, 1e-12);
        Assert.Equal(0.169249117211097, significance.GiacominiWhite, 1e-12);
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
}
