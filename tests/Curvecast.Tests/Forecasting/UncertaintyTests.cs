using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.Simulation;
using static Curvecast.Tests.Forecasting.Markets;

namespace Curvecast.Tests.Forecasting;

public class UncertaintyTests
{
    [Fact]
    public void Intervals_bands_and_chances_hold_out_of_sample()
    {
        var synthetic = SyntheticMarket.Generate(new() { Days = 420, PeriodMinutes = 360, PricePoints = 100, Interpolation = Interpolation.Linear });
        var first = synthetic.Market.LastDay.AddDays(-149);
        var forecaster = new Forecaster(synthetic.Market, first, new() { VolumeStep = 12_000, CalibrationDays = 49, PriceLevels = [80], Methods = ["lear"] }, synthetic.Regressors);

        var periods = Enumerable.Range(0, 150).SelectMany(offset => forecaster.Forecast(first.AddDays(offset)).Periods).ToArray();

        double Share(Func<PeriodForecast, bool> holds) => periods.Average(period => holds(period) ? 1.0 : 0);
        Assert.InRange(Share(period => period.Actual.Price >= period.Uncertainty.PriceQuantiles[0] && period.Actual.Price <= period.Uncertainty.PriceQuantiles[^1]), 0.84, 0.96);
        Assert.InRange(Share(period => period.Actual.SupplyLevels[2] >= period.Uncertainty.SupplyBands[2].Lower && period.Actual.SupplyLevels[2] <= period.Uncertainty.SupplyBands[2].Upper), 0.84, 0.96);
        Assert.Equal(Share(period => period.Actual.Price > 80), periods.Average(period => period.Uncertainty.Chances[0].Above), 0.05);
        Assert.All(periods, period =>
        {
            Assert.Equal(period.Uncertainty.PriceQuantiles.Order(), period.Uncertainty.PriceQuantiles);
            Assert.Equal(period.Final.Price, period.Uncertainty.PriceQuantiles[9], 1e-6);
        });

        double Error(string method) => periods.Average(period => Math.Abs(period.Methods[method].Price - period.Actual.Price));
        Assert.True(Error("lear") < 0.8 * Error("naive"), $"lear {Error("lear")}, naive {Error("naive")}");
    }

    [Fact]
    public void Scenarios_are_whole_days_and_follow_the_seed()
    {
        string[] Paths(int seed)
        {
            var forecast = new Forecaster(Small.Market, Day, Settings(Preset.Default) with { Methods = [], Scenarios = 500, Seed = seed }).Forecast(Day);
            return [.. Enumerable.Range(0, 500).Select(path => string.Join(' ', forecast.Periods.Select(period => period.Uncertainty.ScenarioPrices[path])))];
        }

        var paths = Paths(1);

        // Fourteen days and their mirror images; periods drawn apart would give hundreds of paths.
        Assert.InRange(paths.Distinct().Count(), 15, 28);
        Assert.Equal(paths, Paths(1));
        Assert.NotEqual(paths, Paths(2));
    }

    [Fact]
    public void Too_few_past_errors_give_a_warning_instead_of_quantiles()
    {
        var day = Small.Market.FirstDay.AddDays(52);
        var forecaster = new Forecaster(Small.Market, day, new() { VolumeStep = 15_000 });

        var forecasts = Enumerable.Range(0, 2).Select(offset => forecaster.Forecast(day.AddDays(offset))).ToArray();

        Assert.Null(forecasts[0].Periods[0].Uncertainty);
        Assert.Contains(forecasts[0].Warnings, warning => warning.Contains("53 days of curves"));
        Assert.NotNull(forecasts[1].Periods[0].Uncertainty);
    }

    [Theory]
    [InlineData("Asia/Tokyo", "JP")]
    [InlineData("Europe/Madrid", "ES")]
    [InlineData("UTC", "none")]
    public void Holidays_follow_the_time_zone(string zone, string country) => Assert.Equal(country, Holidays.CountryOf(new MarketCalendar(zone)));
}
