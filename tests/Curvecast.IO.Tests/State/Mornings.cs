using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.IO.Runs;
using Curvecast.Simulation;

namespace Curvecast.IO.Tests.State;

/// <summary>A desk that forecasts a small synthetic market each morning, from what it knows by then.</summary>
public abstract class Mornings : FileTests
{
    private static readonly SyntheticMarket Data = SyntheticMarket.Generate(
        new() { FirstDay = new(2024, 4, 1), Days = 135, PeriodMinutes = 360, PricePoints = 30, RegressorCount = 4, HasFlowsAndBlocks = true });

    private protected static DateOnly First { get; } = new(2024, 7, 1);

    private protected List<Auction> Auctions { get; } = [.. Data.Market.Auctions];

    private protected List<Regressor> Regressors { get; } = [.. Data.Regressors];

    private protected ForecastSettings Settings { get; set; } = new() { Window = 60, VolumeStep = 15_000, CalibrationDays = 16, Scenarios = 3, Threads = 1 };

    private protected string State => Folder.Combine("state");

    internal static double[] Numbers(DayForecast day) =>
    [
        .. day.Periods.SelectMany(period => (double[])
            [period.Final.Price, .. period.Final.SupplyLevels, .. period.Uncertainty?.PriceQuantiles ?? [], .. period.Uncertainty?.ScenarioPrices ?? []]),
    ];

    private protected void ChangePrices(Func<DateOnly, bool> days, double by)
    {
        for (var i = 0; i < Auctions.Count; i++)
        {
            Auctions[i] = days(Auctions[i].Day) ? Auctions[i] with { PublishedPrice = Auctions[i].PublishedPrice + by } : Auctions[i];
        }
    }

    /// <summary>A forecaster that sees all days at once, as a backtest's does.</summary>
    private protected Forecaster Backtest(DateOnly? from = null) => new(MarketBefore(DateOnly.MaxValue), from ?? First, Settings, Regressors);

    private protected PendingRun Prepare(DateOnly day, string folder = null)
    {
        Regressor Known(Regressor regressor)
        {
            var end = day.AddDays(regressor.Timing == RegressorTiming.Ahead ? 1 : -1).ToDateTime(TimeOnly.MinValue);
            return regressor with { Observations = [.. regressor.Observations.Where(observation => observation.Start < end)] };
        }

        var inputs = new RunInputs(MarketBefore(day)) { Regressors = Regressors.ConvertAll(Known) };
        return PendingRun.Forecast(inputs, day, Settings, new RunOptions(folder ?? Folder.Combine("out")) { State = State, Overwrite = true });
    }

    /// <summary>A morning's numbers and notices, and how many days it had to forecast.</summary>
    private protected Morning Forecast(DateOnly day)
    {
        var shares = new Shares();
        using var run = Prepare(day);
        var results = run.Complete(shares, TestContext.Current.CancellationToken);
        return new Morning(Numbers(results.Run.Read(day)), string.Join('\n', run.Notices.Select(notice => notice.Text)), shares.Seen.Count, run.TrackRecord);
    }

    private Market MarketBefore(DateOnly day) => new Market(Auctions.Where(auction => auction.Day < day), Data.Market.Calendar, "EUR/MWh")
        .WithPublishedPrices("price", auction => auction.PublishedPrice);

    private protected sealed record Morning(double[] Numbers, string Notices, int DaysOfWork, TrackRecord Track);

    /// <summary>Progress moves once for each day that is forecast.</summary>
    private sealed class Shares : IProgress<Evaluation.BacktestProgress>
    {
        public HashSet<double> Seen { get; } = [];

        public void Report(Evaluation.BacktestProgress value) => Seen.UnionWith(value.Share > 0 ? [value.Share] : []);
    }
}
