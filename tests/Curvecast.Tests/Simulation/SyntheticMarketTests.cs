using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.Simulation;
using MathNet.Numerics.Statistics;

namespace Curvecast.Tests.Simulation;

public class SyntheticMarketTests
{
    private static readonly SyntheticMarket Default = SyntheticMarket.Generate();

    [Theory]
    [InlineData(Interpolation.Step)]
    [InlineData(Interpolation.Linear)]
    public void A_longer_run_with_more_regressors_extends_a_shorter_one(Interpolation interpolation)
    {
        var options = new SyntheticMarketOptions { Days = 9, RegressorCount = 8, Interpolation = interpolation };
        var shorter = SyntheticMarket.Generate(options);
        var longer = SyntheticMarket.Generate(options with { Days = 30, RegressorCount = 12 });

        Assert.Equal(9 * 24, shorter.Market.Auctions.Count);
        Assert.All(shorter.Market.Auctions.Zip(longer.Market.Auctions), pair =>
            Assert.True(pair.First.Supply.HasSamePoints(pair.Second.Supply) && pair.First.Demand.HasSamePoints(pair.Second.Demand)));
        Assert.All(shorter.Regressors.Zip(longer.Regressors), pair =>
            Assert.Equal(pair.First.Observations, pair.Second.Observations.Take(pair.First.Observations.Count)));
        Assert.Equal(12, longer.Regressors.DistinctBy(regressor => regressor.Name).Count());
    }

    [Theory]
    [InlineData(Interpolation.Step)]
    [InlineData(Interpolation.Linear)]
    public void Flows_and_blocks_move_the_price_and_nothing_else(Interpolation interpolation)
    {
        var options = new SyntheticMarketOptions { Days = 30, Interpolation = interpolation };
        var plain = SyntheticMarket.Generate(options);
        var coupled = SyntheticMarket.Generate(options with { HasFlowsAndBlocks = true });

        Assert.Equal(plain.Regressors.SelectMany(series => series.Observations), coupled.Regressors.SelectMany(series => series.Observations));
        Assert.All(plain.Market.Auctions.Zip(coupled.Market.Auctions), pair =>
        {
            var (without, with) = pair;
            Assert.True(without.Supply.HasSamePoints(with.Supply) && without.Demand.HasSamePoints(with.Demand));
            Assert.Null(without.PublishedPrice);
            Assert.Equal(with.PublishedPrice.Value, ClearingPoint.Of(with.Supply, with.Demand, with.Balance().Value).Price, 0.011);
        });
        Assert.InRange(coupled.Market.Auctions.Average(auction => Math.Abs(auction.PublishedPrice.Value - auction.Clear().Price)), 10, 100);
        Assert.Equal((true, false), (plain.Market.CrossingCaveat is null, coupled.Market.CrossingCaveat is null));
    }

    [Fact]
    public void Another_seed_gives_another_market() =>
        Assert.False(SyntheticMarket.Generate(new() { Seed = 2, Days = 1 }).Market.Auctions[0].Supply.HasSamePoints(Default.Market.Auctions[0].Supply));

    [Fact]
    public void Days_follow_the_clock_changes_and_the_move_to_quarter_hours()
    {
        var (spring, autumn, move) = (new DateOnly(2025, 3, 30), new DateOnly(2025, 10, 26), new DateOnly(2025, 10, 1));
        var synthetic = SyntheticMarket.Generate(new() { FirstDay = spring, Days = 212, QuarterHoursFrom = move, PricePoints = 10 });

        DateOnly[] days = [spring, move.AddDays(-1), move, autumn];
        Assert.Equal([23, 24, 96, 100], days.Select(day => synthetic.Market.On(day).Count));
        var starts = synthetic.Regressors[0].Observations.Select(observation => observation.Start).ToList();
        Assert.DoesNotContain(spring.ToDateTime(new(2, 0)), starts);
        Assert.Equal(2, starts.Count(start => start == autumn.ToDateTime(new(2, 15))));
    }

    [Fact]
    public void Forecasts_reach_the_next_day_and_fuel_prices_skip_weekends()
    {
        var byTiming = Default.Regressors.ToLookup(regressor => regressor.Timing);

        Assert.Equal(["gas", "carbon"], byTiming[RegressorTiming.Past].Select(regressor => regressor.Name));
        Assert.All(byTiming[RegressorTiming.Past], fuel => Assert.Equal([1, 2, 3, 4, 5], fuel.Observations.Select(row => (int)row.Start.DayOfWeek).Distinct()));
        Assert.All(byTiming[RegressorTiming.Ahead], forecast =>
            Assert.Equal(Default.Market.LastDay.AddDays(1).ToDateTime(new(23, 0)), forecast.Observations[^1].Start));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Prices_are_sometimes_negative_and_seldom_spike(int seed)
    {
        var points = SyntheticMarket.Generate(new() { Seed = seed }).Market.Auctions.Select(auction => auction.Clear()).ToList();

        Assert.All(points, point => Assert.True(point.Crossed));
        Assert.InRange(points.Select(point => point.Price).Median(), 60, 120);
        Assert.InRange(points.Average(point => point.Price < 0 ? 1.0 : 0), 0.01, 0.1);
        Assert.InRange(points.Average(point => point.Price > 250 ? 1.0 : 0), 0.0005, 0.03);
    }

    [Fact]
    public void Residual_load_explains_much_of_the_price_but_not_all()
    {
        double Forecast(int regressor, int index) => Default.Regressors[regressor].Observations[index].Value;
        var residualLoad = Default.Market.Auctions.Select((_, index) => Forecast(0, index) - Forecast(1, index) - Forecast(2, index));

        Assert.InRange(Correlation.Spearman(residualLoad, Default.Market.Auctions.Select(auction => auction.Clear().Price)), 0.8, 0.98);
    }

    [Fact]
    public void Demand_is_lower_on_a_holiday_and_in_summer()
    {
        static double Noon(int month, int day) => Default.Market.On(new(2023, month, day))[12].Demand.Volumes[0];

        Assert.True(Noon(10, 3) < 0.92 * Math.Min(Noon(10, 2), Noon(10, 4)));
        Assert.True(Noon(7, 12) < 0.95 * Noon(1, 11));
    }

    [Theory]
    [InlineData(1_000, 27, 33)]
    [InlineData(750, 37, 43)]
    public void The_mean_curves_span_the_intended_number_of_classes(double volumeStep, int fewest, int most)
    {
        var priceDependent = Default.Market.Auctions.Average(auction =>
            auction.Supply.TotalVolume - auction.Supply.Volumes[0] + auction.Demand.TotalVolume - auction.Demand.Volumes[0]);

        // Each side also has a class at either price limit.
        Assert.InRange((priceDependent / volumeStep) + 4, fewest, most);
    }

    [Fact]
    public void Options_out_of_range_are_refused_with_their_value()
    {
        Assert.Contains("not 7 minutes", Assert.Throws<InputException>(() => SyntheticMarket.Generate(new() { PeriodMinutes = 7 })).Message);
        Assert.Contains("not 0", Assert.Throws<InputException>(() => SyntheticMarket.Generate(new() { Days = 0 })).Message);
    }
}
