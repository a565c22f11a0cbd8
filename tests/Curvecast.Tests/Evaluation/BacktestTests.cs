using Curvecast.Evaluation;
using Curvecast.Forecasting;
using Curvecast.Simulation;

namespace Curvecast.Tests.Evaluation;

public class BacktestTests
{
    private static readonly SyntheticMarket Data =
        SyntheticMarket.Generate(new() { FirstDay = new(2023, 4, 1), Days = 80, PeriodMinutes = 720, PricePoints = 20 });

    private static readonly ForecastSettings Settings = new() { Window = 30, VolumeStep = 8000, CalibrationDays = 10 };
    private static readonly DateOnly To = Data.Market.LastDay;
    private static readonly DateOnly From = To.AddDays(-3);

    [Fact]
    public void Rows_and_scores_are_those_of_each_days_forecast()
    {
        var result = Backtest.Run(Data.Market, From, To, Settings);

        var expected = new Forecaster(Data.Market, From, Settings).Forecast(To).Periods[1];
        var row = Assert.Single(result.Prices, row => (row.Day, row.Period, row.Method) == (To, 2, MethodNames.Final));
        Assert.Equal(new DateTimeOffset(2023, 6, 19, 12, 0, 0, TimeSpan.FromHours(2)), row.Start);
        Assert.Equal((expected.Final.Price, Data.Market.On(To)[1].Clear().Price), (row.Price, row.ActualPrice));
        Assert.Equal(expected.Uncertainty.PriceQuantiles, row.Quantiles);
        Assert.Equal(4 * 2 * 2, result.Prices.Count);
        Assert.All(result.Prices.GroupBy(row => row.Method), rows =>
            Assert.Equal(rows.Average(row => Math.Abs(row.Price - row.ActualPrice.Value)), result.Scores.Find(rows.Key).Price.Mae, 1e-9));
    }

    [Fact]
    public void Progress_never_falls_and_ends_with_every_day_done()
    {
        List<BacktestProgress> heard = [];

        Backtest.Run(Data.Market, From, To, Settings, progress: new Listener(heard.Add));

        Assert.Equal(heard.OrderBy(step => step.Share), heard);
        Assert.Contains(heard, step => step is { DaysDone: 0, Share: > 0 });
        Assert.Equal(new BacktestProgress(To, 4, 4, 1), heard[^1]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Cancelling_stops_it_while_calibrating_and_between_days(int daysDone)
    {
        using var source = new CancellationTokenSource();
        var furthest = 0;
        var listener = new Listener(step =>
        {
            furthest = step.DaysDone;
            if (step.DaysDone == daysDone)
            {
                source.Cancel();
            }
        });

        Assert.ThrowsAny<OperationCanceledException>(() => Backtest.Run(Data.Market, From, To, Settings, null, listener, source.Token));
        Assert.Equal(daysDone, furthest);
    }

    [Fact]
    public void A_reversed_range_is_refused() => Assert.Contains("before the first", Assert.Throws<InputException>(() => Backtest.Run(Data.Market, To, From)).Message);

    [Fact]
    public void The_days_warnings_fold_into_one_line_for_each_kind()
    {
        string[][] days =
        [
            ["no crossing in 1 period of 2023-06-16", "wind_1 is stale"],
            ["no crossing in 12 periods of 2023-06-17", "wind_2 is stale"],
            ["no crossing in 3 periods of 2023-06-18", "wind_1 is stale"],
        ];
        var notices = new DayNotices();
        foreach (var (index, warnings) in days.Index())
        {
            notices.Add(new DayForecast { Day = From.AddDays(index), Warnings = warnings });
        }

        Assert.Equal(
            [
                "on 3 days from 2023-06-16 to 2023-06-18, such as: no crossing in 1 period of 2023-06-16",
                "on 2 days from 2023-06-16 to 2023-06-18: wind_1 is stale",
                "2023-06-17: wind_2 is stale",
            ],
            notices.Dated().Select(notice => notice.Text));
    }

    [Fact]
    public void Methods_with_the_same_remark_share_a_line()
    {
        // Fewer days than series leave the full covariance singular.
        var settings = new ForecastSettings { Window = 14, Methods = ["opcov", "opcov+opwls"], CalibrationDays = 0 };

        var warnings = new Forecaster(Data.Market, From, settings).Forecast(From).Warnings;

        Assert.StartsWith("opcov, opcov+opwls: ", Assert.Single(warnings, warning => warning.Contains("opcov")));
    }

    private sealed class Listener(Action<BacktestProgress> hear) : IProgress<BacktestProgress>
    {
        public void Report(BacktestProgress value) => hear(value);
    }
}
