using Curvecast.Curves;
using Curvecast.Forecasting;
using static Curvecast.Tests.Forecasting.LoadMarket;

namespace Curvecast.Tests.Forecasting;

public class FilledDaysTests
{
    private static readonly Lazy<DayForecast[]> Clean = new(() => LastWeek(LoadMarket.Market, Load));

    [Fact]
    public void Three_missing_weeks_teach_no_model_that_demand_ignores_the_load()
    {
        var holed = LastWeek(LoadMarket.Market.With(auctions => auctions.Where(auction => !IsInGap(auction.Day))), Load);

        AssertNearClean(holed);
    }

    [Fact]
    public void Nor_do_three_missing_weeks_of_the_load() =>
        AssertNearClean(LastWeek(LoadMarket.Market, Load.With(observations => observations.Where(observation => !IsInGap(observation.Date())))));

    [Fact]
    public void Nor_do_the_days_before_the_load_begins() =>
        AssertNearClean(LastWeek(LoadMarket.Market, Load.With(observations => observations.Where(observation => observation.Date() >= FirstDay.AddDays(45)))));

    [Fact]
    public void A_regressor_that_leaves_too_few_days_is_left_out_and_named()
    {
        var late = Load.With(observations => observations.Where(observation => observation.Date() >= LastDay.AddDays(-10)));

        var forecaster = new Forecaster(LoadMarket.Market, LastDay, Settings, [late]);

        Assert.False(Assert.Single(forecaster.RegressorUses).IsUsed);
        Assert.Contains(forecaster.Warnings, warning => warning.Contains("too few training days: 'load'"));
    }

    [Fact]
    public void Hours_that_a_regressor_never_covers_cost_no_training_day()
    {
        var daytime = Load.With(observations => observations.Where(observation => observation.Start.Hour is >= 9 and < 18));

        Assert.Equal(Days - 1, Markets.HistoryOf(LoadMarket.Market, LastDay, [daytime]).TrainingDays(slot: 0, lags: 0).Length);
    }

    [Fact]
    public void A_stray_day_long_before_the_rest_changes_nothing()
    {
        var stray = LoadMarket.Market.With(auctions => auctions.Concat(LoadMarket.Market.On(FirstDay).Select(auction => auction with { Day = FirstDay.AddYears(-2) })));

        Assert.Equal(Prices(Clean.Value), Prices(LastWeek(stray, Load)));
        Assert.Contains(new Forecaster(stray, LastDay, Settings).Warnings, warning => warning.Contains("2021-05-01 are left out"));
    }

    [Fact]
    public void An_empty_auction_is_a_gap_in_the_history_and_nothing_after_it()
    {
        Auction Empty(DateOnly day) => new(day, 1, 180, BidCurve.FromBids(Side.Supply, [], []), BidCurve.FromBids(Side.Demand, [], []));
        var past = LastDay.AddDays(-20);
        var without = LoadMarket.Market.With(auctions => auctions.Where(auction => (auction.Day, auction.Period) != (past, 1)));

        var emptied = without.With(auctions => auctions.Append(Empty(past)).Append(Empty(LastDay.AddMonths(1))));

        Assert.Equal(Prices(LastWeek(without, Load)), Prices(LastWeek(emptied, Load)));
    }

    [Fact]
    public void A_later_day_does_not_excuse_a_forecast_long_after_the_last_curves()
    {
        var day = LastDay.AddDays(50);
        var later = LoadMarket.Market.With(auctions => auctions.Concat(LoadMarket.Market.On(LastDay).Select(auction => auction with { Day = day.AddDays(5) })));

        Assert.Contains($"the curves end on {LastDay:O}", Assert.Throws<InputException>(() => new Forecaster(later, day, Settings)).Message);
        Assert.Throws<InputException>(() => new Forecaster(later, LastDay, Settings).Forecast(day));
    }

    [Fact]
    public void A_backtest_across_a_long_gap_does_not_score_the_day_after_it()
    {
        var back = LastDay.AddDays(-3);
        var market = LoadMarket.Market.With(auctions => auctions.Where(auction => auction.Day >= back || auction.Day < back.AddDays(-12)));
        var forecaster = new Forecaster(market, back.AddDays(-13), Settings);
        forecaster.CheckDays(back.AddDays(-13), LastDay);

        var days = forecaster.ForecastDays([back, back.AddDays(1)]).ToArray();

        Assert.Equal([false, true], days.Select(day => day.Periods[0].Actual is not null));
        Assert.Contains("left out of the scores", days[0].Warnings[0]);
    }

    [Fact]
    public void A_period_that_never_took_place_gets_its_neighbours_forecast_and_a_warning()
    {
        var market = LoadMarket.Market.With(auctions => auctions.Where(auction => auction.Period != 8));

        var forecast = new Forecaster(market, LastDay, Settings).Forecast(LastDay);

        Assert.All(new[] { "final", "lear", "opwls" }, method => Assert.Equal(forecast.Periods[6].Methods[method].Price, forecast.Periods[7].Methods[method].Price));
        Assert.Contains(forecast.Warnings, warning => warning.Contains("the first at 21:00"));
    }

    private static bool IsInGap(DateOnly day) => day.DayNumber - FirstDay.DayNumber is >= 40 and < 61;

    private static IEnumerable<double> Prices(DayForecast[] days) => days.SelectMany(day => day.Periods).SelectMany(period => period.Methods.Values).Select(outcome => outcome.Price);

    private static void AssertNearClean(DayForecast[] days)
    {
        foreach (var method in new[] { "final", "opwls" })
        {
            var (error, clean) = (Error(days, method, outcome => outcome.DemandLevels[0]), Error(Clean.Value, method, outcome => outcome.DemandLevels[0]));
            Assert.True(error < 1.5 * clean, $"{method}: {error} MW against {clean}");
        }

        Assert.InRange(Error(days, "lear", outcome => outcome.Price), 0, 1.5 * Error(Clean.Value, "lear", outcome => outcome.Price));
    }
}
