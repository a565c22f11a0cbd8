using Curvecast.Evaluation;
using Curvecast.Forecasting;
using Curvecast.IO.Runs;
using Curvecast.Simulation;

namespace Curvecast.IO.Tests.Runs;

public sealed class PendingRunTests : IDisposable
{
    private static readonly RunInputs Inputs =
        new(SyntheticMarket.Generate(new() { FirstDay = new(2023, 4, 1), Days = 80, PeriodMinutes = 720, PricePoints = 20 }).Market);

    private static readonly ForecastSettings Settings = new() { Preset = Preset.Paper, Window = 30, VolumeStep = 8000 };
    private static readonly DateOnly To = Inputs.Market.LastDay;
    private static readonly DateOnly From = To.AddDays(-4);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_cancelled_run_keeps_its_days_and_resumes_to_the_scores_of_one_in_memory()
    {
        using var source = new CancellationTokenSource();
        using (var first = Open(Inputs))
        {
            Assert.ThrowsAny<OperationCanceledException>(() => first.Complete(new Canceller(source, afterDays: 2), source.Token));
        }

        Assert.False(File.Exists(_folder.Combine("prices.csv")));
        using var second = Open(Inputs);
        Assert.Equal([From.AddDays(2), From.AddDays(3), To], second.MissingDays);
        var results = second.Complete();

        var expected = Backtest.Run(Inputs.Market, From, To, Settings).Scores;
        Assert.Equal(expected.Find(MethodNames.Final).DailyPriceMae, results.Scores.Find(MethodNames.Final).DailyPriceMae);
        Assert.DoesNotMatch(@"\s--[a-z]", File.ReadLines(results.Run.ReportPath).Single(line => line.Contains("id=\"data\"", StringComparison.Ordinal)));
    }

    [Fact]
    public void Warnings_come_gravest_first_with_short_paths()
    {
        var inputs = Inputs with
        {
            Paths = new() { Curves = ["/data/2023/curves/"], Ahead = ["/data/north/wind.csv", "/data/south/wind.csv"] },
            Notices = [new(Gravity.Note, "/data/2023/curves/readme.txt is skipped"), new(Gravity.Misleading, "/data/south/wind.csv may leak")],
        };

        using var run = Open(inputs);

        Assert.Equal(["/data/south/wind.csv may leak", "curves/readme.txt is skipped"], run.Notices.Select(notice => notice.Text));
    }

    [Fact]
    public void A_folder_is_not_resumed_by_a_model_with_other_parameters()
    {
        PendingRun With(double price) => PendingRun.Backtest(Inputs, To, To, Settings with { Models = [new Flat(price)] }, new(_folder.Path));
        using (var first = With(50))
        {
            Assert.NotNull(first.Complete().Scores.Find("flat"));
        }

        Assert.Contains("another build of the model", Assert.Throws<InputException>(() => With(51)).Message);
        using var same = With(50);
        Assert.Empty(same.MissingDays);
    }

    [Fact]
    public void Overwriting_recomputes_a_model_whose_text_hides_its_change()
    {
        static double Error(string folder, params int[] lags)
        {
            var options = new RunOptions(folder) { Overwrite = true };
            using var run = PendingRun.Backtest(Inputs, To, To, Settings with { Models = [new Lagged(lags)] }, options);
            return run.Complete().Scores.Find("lagged").Price.Mae;
        }

        var first = Error(_folder.Combine("reused"), 1);
        var changed = Error(_folder.Combine("reused"), 7, 14);

        Assert.NotEqual(first, changed);
        Assert.Equal(Error(_folder.Combine("fresh"), 7, 14), changed);
    }

    private PendingRun Open(RunInputs inputs) => PendingRun.Backtest(inputs, From, To, Settings, new RunOptions(_folder.Path));

    private sealed record Flat(double Price) : IBaseModel
    {
        public string Name => "flat";

        public BaseForecast Forecast(History history, CancellationToken cancellation)
        {
            var forecast = new BaseForecast(history);
            for (var slot = 0; slot < history.SlotCount; slot++)
            {
                forecast.SetPrice(slot, Price);
            }

            return forecast;
        }
    }

    private sealed record Lagged(int[] Lags) : IBaseModel
    {
        public string Name => "lagged";

        public BaseForecast Forecast(History history, CancellationToken cancellation)
        {
            var forecast = new BaseForecast(history);
            for (var slot = 0; slot < history.SlotCount; slot++)
            {
                var prices = history.Prices(slot);
                forecast.SetPrice(slot, Lags.Average(lag => prices[^lag]));
            }

            return forecast;
        }
    }

    private sealed class Canceller(CancellationTokenSource source, int afterDays) : IProgress<BacktestProgress>
    {
        public void Report(BacktestProgress value)
        {
            if (value.DaysDone == afterDays)
            {
                source.Cancel();
            }
        }
    }
}
