using Curvecast.Curves;
using Curvecast.Forecasting;
using static Curvecast.Tests.Forecasting.LoadMarket;

namespace Curvecast.Tests.Forecasting;

/// <summary>Period 2 has a glut and clears at the floor. Period 7 is scarce and clears at the cap.</summary>
public class PriceLimitTests
{
    private static readonly (double Floor, double Cap) Before = (-500, 3000);

    public static MatrixTheoryData<Preset, Interpolation, double> Moves =>
        new([Preset.Default, Preset.Paper], [Interpolation.Step, Interpolation.Linear], [1.2, 0.8]);

    [Theory]
    [MemberData(nameof(Moves))]
    public void Moved_limits_are_followed_from_the_next_day(Preset preset, Interpolation interpolation, double factor)
    {
        (double Floor, double Cap) after = (factor * Before.Floor, factor * Before.Cap);
        var moved = LastDay.AddDays(-9);
        var market = Limited(interpolation, day => day >= moved ? after : Before);
        var forecaster = new Forecaster(market, moved, new() { Preset = preset, CalibrationDays = 0, VolumeStep = 3000 });

        var limits = new[] { moved, moved.AddDays(1), LastDay }
            .Select(day => forecaster.Forecast(day))
            .Select(day => (day.Periods[1].Final.Price, day.Periods[6].Final.Price));

        Assert.Equal([Before, after, after], limits);
    }

    [Theory]
    [InlineData(Preset.Default, -600)]
    [InlineData(Preset.Default, -400)]
    [InlineData(Preset.Paper, -600)]
    [InlineData(Preset.Paper, -400)]
    public void A_floor_that_moves_alone_takes_the_quantiles_along(Preset preset, double floor)
    {
        var market = Limited(Interpolation.Step, day => day >= LastDay.AddDays(-2) ? (floor, Before.Cap) : Before);

        var day = new Forecaster(market, LastDay, new() { Preset = preset, CalibrationDays = 14, VolumeStep = 3000 }).Forecast(LastDay);

        Assert.Equal((floor, Before.Cap), (day.Periods[1].Final.Price, day.Periods[6].Final.Price));
        Assert.Equal(floor, day.Periods[1].Uncertainty.PriceQuantiles.Min());
        Assert.All(day.Periods, period => Assert.True(period.Uncertainty.PriceQuantiles.Min() >= floor));
    }

    private static Market Limited(Interpolation interpolation, Func<DateOnly, (double Floor, double Cap)> limits) =>
        LoadMarket.Market.With(auctions => auctions.Select(auction =>
        {
            var (floor, cap) = limits(auction.Day);
            var mustRun = auction.Period == 2 ? 15000 : 1000;
            var demand = auction.Demand.TotalVolume + (auction.Period == 7 ? 12000 : 0);
            double[] offered = [mustRun, .. auction.Supply.Volumes.ToArray().Select(volume => mustRun + volume)];
            return auction with
            {
                Supply = BidCurve.FromCumulative(Side.Supply, [floor, .. auction.Supply.Prices[..^1], cap], offered, interpolation),
                Demand = BidCurve.FromCumulative(Side.Demand, [cap, 10, floor], [demand, demand + 100, demand + 200], interpolation),
            };
        }));
}
