using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.Simulation;
using static Curvecast.Tests.Forecasting.Markets;

namespace Curvecast.Tests.Forecasting;

public class BalanceTests
{
    private static readonly SyntheticMarket Coupled =
        SyntheticMarket.Generate(new() { FirstDay = new(2024, 4, 8), Days = 110, PeriodMinutes = 240, PricePoints = 30, HasFlowsAndBlocks = true });

    public static TheoryData<Preset> Presets => [Preset.Paper, Preset.Default];

    [Theory]
    [InlineData(15, 50)]
    [InlineData(20, 0)]
    [InlineData(30, -110)]
    [InlineData(40, -125)]
    public void The_balance_is_the_supply_that_moves_the_crossing_to_the_price(double price, double balance)
    {
        var auction = new Auction(Day, 1, 60, BidCurve.FromBids(Side.Supply, [10, 20, 40], [100, 100, 30]), BidCurve.FromBids(Side.Demand, [100, 25], [90, 60]));

        // At 30 and 40 only 90 MW are bid, and at 40 supply jumps from 200 to 230.
        Assert.Equal(balance, (auction with { PublishedPrice = price }).Balance());
    }

    [Theory]
    [MemberData(nameof(Presets))]
    public void Prices_at_the_crossing_change_nothing(Preset preset)
    {
        var priced = Small.Market.WithPublishedPrices("system", auction => auction.Clear().Price);

        var forecast = Forecast(priced, preset);

        Assert.Equal(Forecast(Small.Market, preset).Numbers(), forecast.Numbers(), (one, other) => Math.Abs(one - other) < 1e-6);
        Assert.All(forecast.Periods, period => Assert.Equal(0, period.Final.Balance));
    }

    [Theory]
    [MemberData(nameof(Presets))]
    public void No_price_from_the_forecast_day_on_reaches_the_forecast(Preset preset)
    {
        var expected = Forecast(Coupled.Market, preset).Numbers();

        Assert.Equal(expected, Forecast(Coupled.Market.WithPublishedPrices("x", auction => auction.PublishedPrice + (auction.Day < Day ? 0 : 500)), preset).Numbers());
        Assert.Equal(expected, Forecast(Coupled.Market.WithPublishedPrices("x", auction => auction.Day < Day ? auction.PublishedPrice : null), preset).Numbers());
    }

    [Theory]
    [MemberData(nameof(Presets))]
    public void The_published_price_is_where_the_curves_cross_with_the_balance_and_beats_the_plain_crossing(Preset preset)
    {
        DateOnly[] days = [.. Enumerable.Range(-9, 10).Select(Coupled.Market.LastDay.AddDays)];
        PeriodForecast[] Periods(Market market) =>
            [.. new Forecaster(market, days[0], new() { Preset = preset, VolumeStep = 6000, CalibrationDays = 0 }, Coupled.Regressors).ForecastDays(days).SelectMany(day => day.Periods)];

        var (priced, plain) = (Periods(Coupled.Market), Periods(new Market(Coupled.Market.Auctions, Coupled.Market.Calendar)));

        double Error(IEnumerable<double> prices) => prices.Zip(priced, (price, period) => Math.Abs(price - period.Actual.Price)).Average();
        Assert.Equal(days.SelectMany(Coupled.Market.On).Select(auction => auction.PublishedPrice.Value), priced.Select(period => period.Actual.Price));
        Assert.Equal(plain.Select(period => period.Actual.SupplyLevels), priced.Select(period => period.Actual.SupplyLevels));
        Assert.All(priced, period => Assert.Equal(ClearingPoint.Of(period.Supply, period.Demand, period.Final.Balance.Value).Price, period.Final.Price));
        Assert.InRange(Error(priced.Select(period => period.Final.Price)), 0, Error(plain.Select(period => period.Final.Price)));
        Assert.InRange(Error(priced.Select(period => period.Final.Price)), 0, Error(priced.Select(period => period.Methods["naive"].Price)));
    }

    [Fact]
    public void A_day_without_a_price_is_reported_and_not_scored()
    {
        var market = Coupled.Market.WithPublishedPrices("x", auction => auction.Day == Day || auction.Day == Day.AddDays(-9) ? null : auction.PublishedPrice);
        var forecaster = new Forecaster(market, Day, new() { VolumeStep = 15_000, CalibrationDays = 0 });

        var forecast = forecaster.Forecast(Day);

        Assert.All(forecast.Periods, period => Assert.Null(period.Actual));
        Assert.Contains(forecast.Warnings, warning => warning.StartsWith($"No published price for {Day:O}", StringComparison.Ordinal));
        Assert.Contains(forecaster.Warnings, warning => warning.Contains($"not trained on: {Day.AddDays(-9):O}"));
    }

    [Fact]
    public void Curves_that_are_known_to_miss_warn_first_until_prices_are_given()
    {
        var market = new Market(Coupled.Market.Auctions, Coupled.Market.Calendar) { CrossingCaveat = "they leave out flows" };

        Assert.Matches("they leave out flows.*PublishedPrices.Read", new Forecaster(market, Day).Warnings[0]);
        Assert.DoesNotContain(new Forecaster(market.WithPublishedPrices("x", auction => auction.PublishedPrice), Day).Warnings, warning => warning.Contains("flows"));
    }

    private static DayForecast Forecast(Market market, Preset preset) => new Forecaster(market, Day, Settings(preset)).Forecast(Day);
}
