using Curvecast.Curves;
using Curvecast.Forecasting;
using static Curvecast.Tests.Forecasting.Markets;

namespace Curvecast.Tests.Forecasting;

public class BaseModelTests
{
    private static readonly ForecastSettings Quick = new() { VolumeStep = 15_000, CalibrationDays = 0 };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Yesterdays_levels_or_increments_give_naives_curves_on_a_wednesday(bool givesLevels)
    {
        var wednesday = new DateOnly(2024, 7, 17);
        var model = new Model(history => ForEachSeries(history, (bases, side, index, slot) =>
        {
            if (givesLevels)
            {
                bases.SetLevel(side, index, slot, history.Levels(side, index, slot)[^1]);
            }
            else
            {
                bases.SetIncrement(side, index, slot, history.Increments(side, index, slot)[^1]);
            }
        }));

        var forecast = new Forecaster(Small.Market, wednesday, Quick with { Models = [model] }).Forecast(wednesday);

        Assert.All(forecast.Periods, period =>
            Assert.Equal(period.Methods["naive"].DemandLevels, period.Methods["mine"].DemandLevels, (one, other) => Math.Abs(one - other) < 1e-5));
    }

    [Fact]
    public void A_model_sees_the_days_before_and_the_regressors_known_at_the_gate()
    {
        var (load, gas) = (Small.Regressors[0], Small.Regressors.First(regressor => regressor.Timing == RegressorTiming.Past));

        var history = HistoryOf(Small.Market, Day.AddDays(2), [load, gas]);

        Assert.Equal(Small.Market.Auctions.Where(auction => auction.Period == 2 && auction.Day < history.Day).Select(auction => auction.Clear().Price), history.Prices(1));
        var firstSlot = load.Observations.Where(observation => observation.Date() == history.Day && observation.Start.Hour < 4);
        Assert.Equal(firstSlot.Average(observation => observation.Value), history.Regressor(0, slot: 0)[^1], 1e-9);
        Assert.Equal(gas.Observations.Single(observation => observation.Date() == Day).Value, history.Regressor(1, slot: 0)[history.DayCount]);
    }

    [Fact]
    public void Residuals_weigh_a_base_model_and_its_errors_calibrate_the_quantiles()
    {
        // The levels are known to be far better than the increments, which are all 100 MW too high.
        var model = new Model(history => ForEachSeries(history, (bases, side, index, slot) =>
        {
            bases.SetLevel(side, index, slot, history.Levels(side, index, slot)[^1], new[] { 1e-4, double.NaN, -1e-4 });
            bases.SetIncrement(side, index, slot, history.Increments(side, index, slot)[^1] + 100, new[] { 100.0, 100, -100 });
        }));

        var period = new Forecaster(Small.Market, Day, Quick with { BaseModel = model, Methods = ["bu"], CalibrationDays = 14 }).Forecast(Day).Periods[0];

        var yesterday = Small.Market.On(Day.AddDays(-1))[0].Supply.TotalVolume;
        Assert.Equal(yesterday, period.Final.SupplyLevels[^1], 1e-3);
        Assert.Equal(yesterday + (100 * period.Final.SupplyLevels.Count), period.Methods["bu"].SupplyLevels[^1], 1e-3);
        Assert.True(period.Uncertainty.PriceQuantiles[0] < period.Uncertainty.PriceQuantiles[^1]);
    }

    [Fact]
    public void Faults_of_a_model_are_named()
    {
        string Fault(Model model) => Assert.Throws<InputException>(() => new Forecaster(Small.Market, Day, Quick with { Models = [model] }).Forecast(Day)).Message;

        Assert.Contains("no increment for supply", Fault(new(history => new BaseForecast(history))));
        Assert.Contains("finite", Fault(new(history => ForEachSeries(history, (bases, side, index, slot) => bases.SetLevel(side, index, slot, double.NaN)))));
        Assert.Contains("differ in length", Fault(new(history => ForEachSeries(history, (bases, side, index, slot) => bases.SetLevel(side, index, slot, 1, new double[index])))));
        Assert.Contains("is taken", Fault(new(history => new BaseForecast(history)) { Name = "opwls" }));
    }

    [Fact]
    public void A_saved_state_gives_the_next_day_without_forecasting_any_earlier_one()
    {
        List<DateOnly> asked = [];
        var model = new Model(history =>
        {
            asked.Add(history.Day);
            return ForEachSeries(history, (bases, side, index, slot) => bases.SetLevel(side, index, slot, history.Levels(side, index, slot)[^1]));
        });
        var settings = Settings(Preset.Default) with { BaseModel = model, Methods = [] };
        Market Before(DateOnly day) => Small.Market.With(auctions => auctions.Where(auction => auction.Day < day));
        var yesterday = new Forecaster(Before(Day), Day, settings);
        yesterday.Forecast(Day);
        asked.Clear();

        var today = new Forecaster(Before(Day.AddDays(1)), Day, settings, null, yesterday.SaveState()).Forecast(Day.AddDays(1));

        Assert.Equal([Day.AddDays(1)], asked);
        Assert.Equal(new Forecaster(Small.Market, Day, settings).Forecast(Day.AddDays(1)).Numbers(), today.Numbers());
    }

    private static BaseForecast ForEachSeries(History history, Action<BaseForecast, Side, int, int> set)
    {
        var bases = new BaseForecast(history);
        foreach (var side in new[] { Side.Supply, Side.Demand })
        {
            for (var series = 0; series < history.Classes(side).Count * history.SlotCount; series++)
            {
                set(bases, side, series / history.SlotCount, series % history.SlotCount);
            }
        }

        return bases;
    }

    private sealed record Model(Func<History, BaseForecast> Rule) : IBaseModel
    {
        public string Name { get; init; } = "mine";

        public BaseForecast Forecast(History history, CancellationToken cancellation) => Rule(history);
    }
}
