using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.Simulation;
using Curvecast.Storage;

namespace Curvecast.Tests.Storage;

public class ScheduleTests
{
    private static readonly StorageSettings Store = new() { Power = 2000, Energy = 7000 };

    private static readonly Market Split = SyntheticMarket.Generate(
        new() { FirstDay = new(2023, 4, 1), Days = 100, PeriodMinutes = 180, PricePoints = 60, Splits = true }).Market;

    private static readonly Lazy<DayForecast[]> Forecasts = new(() =>
    {
        var first = Split.LastDay.AddDays(-9);
        var settings =
            new ForecastSettings { Preset = Preset.Paper, VolumeStep = 60_000, CalibrationDays = 20, Scenarios = 600 };
        var forecaster = new Forecaster(Split, first, settings);
        return [.. Enumerable.Range(0, 10).Select(day => forecaster.Forecast(first.AddDays(day)))];
    });

    [Fact]
    public void Quarter_hours_of_a_long_day_are_paid_in_the_markets_currency()
    {
        // Paid to buy in the first quarter hour, and best paid to sell in the last of the 25 hours.
        var day = Day([-4, .. Enumerable.Repeat(10.0, 98), 30]);

        var schedule = StorageSchedule.Plan(day, new() { Power = 8, Energy = 1.7, CycleCost = 1 }, "JPY/kWh");

        Assert.Equal([-8, .. new double[98], 6.8], schedule.Periods.Select(period => Math.Round(period.Megawatts, 9)));
        Assert.Equal((2000 * 4) + (1700 * 29), schedule.Profit.Planned, 1e-6);
        Assert.Equal((2000 * 3) + (1700 * 30), schedule.Profit.Earned.Value, 1e-6);
        Assert.Equal(("JPY", false), (schedule.Currency, schedule.CountsImpact));
    }

    [Fact]
    public void A_day_with_an_auction_missing_is_planned_but_stays_out_of_the_means()
    {
        var whole = Day([10, 50]);
        var gapped = Day([10, 90]);
        gapped = gapped with { Periods = [gapped.Periods[0], gapped.Periods[1] with { Actual = null }] };

        StorageSchedule[] days = [.. new[] { whole, gapped }.Select(day => StorageSchedule.Plan(day, Store, null))];

        Assert.Equal([11, null], days[1].Periods.Select(period => period.ActualPrice));
        Assert.Null(days[1].Profit.Earned);
        Assert.Equal(days[0].Profit, new StorageSummary(days).Profit);
    }

    [Fact]
    public void A_price_takers_outcomes_are_the_forecasts_scenarios()
    {
        var day = Forecasts.Value[0];

        var schedule = StorageSchedule.Plan(day, Store with { PriceTaker = true }, "EUR/MWh");

        // So many draws meet each of the 20 past days and their mirror images.
        double[] profits =
        [
            .. Enumerable.Range(0, 600)
                .Select(draw => day.Periods.Select(period => period.Uncertainty.ScenarioPrices[draw]).ToArray())
                .DistinctBy(prices => string.Join(' ', prices))
                .Select(prices => schedule.Periods.Zip(prices, (period, price) => 3 * period.Megawatts * price).Sum())
                .Order(),
        ];
        Assert.Equal(40, profits.Length);
        var (mean, low, high) = schedule.Expected.Value;
        Assert.Equal(profits.Average(), mean, 0.01);
        Assert.InRange(low, profits[1] - 0.01, profits[2]);
        Assert.InRange(high, profits[^3], profits[^2] + 0.01);
    }

    [Fact]
    public void Trades_where_the_area_stood_alone_count_as_settled_on_a_stand_in()
    {
        var schedules = Array.ConvertAll(Forecasts.Value, day => StorageSchedule.Plan(day, Store, "EUR/MWh"));

        var alone = schedules.Select(day => day.Periods.Zip(Split.On(day.Day)).Count(trade =>
            trade.First.Megawatts != 0 && !trade.Second.AreaGroups.Any(group => group.Areas.Contains(Split.Area))));
        Assert.Equal(alone, schedules.Select(day => day.StandInAuctions.Value));
        Assert.Contains(schedules, day => day.StandInAuctions > 0);
    }

    /// <summary>Quarter hours whose actual prices are one above these.</summary>
    private static DayForecast Day(double[] prices)
    {
        BidCurve Curve(Side side) => BidCurve.Create(side, Interpolation.Step, [0.0], [1.0]);
        return new DayForecast
        {
            Day = new(2024, 10, 27),
            PeriodMinutes = 15,
            Periods =
            [
                .. prices.Select((price, index) => new PeriodForecast(index + 1, Curve(Side.Supply), Curve(Side.Demand))
                {
                    Methods = new Dictionary<string, Outcome> { [MethodNames.Final] = new() { Price = price } },
                    Actual = new() { Price = price + 1 },
                }),
            ],
        };
    }
}
