using Curvecast.Curves;
using Curvecast.Forecasting;

namespace Curvecast.Tests.Forecasting;

/// <summary>A synthetic market whose demand is its load forecast plus a little noise, against a staircase of offers.</summary>
internal static class LoadMarket
{
    public const int Days = 90;

    public static DateOnly FirstDay { get; } = new(2023, 5, 1);

    public static DateOnly LastDay { get; } = FirstDay.AddDays(Days - 1);

    public static Regressor Load { get; } = MakeLoad();

    public static Market Market { get; } = MakeMarket();

    public static ForecastSettings Settings { get; } = new() { CalibrationDays = 0, VolumeStep = 3000, Methods = ["lear", "opwls"] };

    /// <summary>A method's mean absolute error in the last week, by the given measure.</summary>
    public static double Error(DayForecast[] days, string method, Func<Outcome, double> measure) =>
        days.SelectMany(day => day.Periods).Average(period => Math.Abs(measure(period.Methods[method]) - measure(period.Actual)));

    public static DayForecast[] LastWeek(Market market, params Regressor[] regressors) =>
        [.. new Forecaster(market, LastDay.AddDays(-6), Settings, regressors).ForecastDays([.. Enumerable.Range(-6, 7).Select(LastDay.AddDays)])];

    private static Regressor MakeLoad()
    {
        var random = new Random(1);
        return new Regressor("load", RegressorTiming.Ahead, [.. Enumerable.Range(0, Days).SelectMany(day =>
        {
            var level = 5000 + (2000 * random.NextDouble());
            return Enumerable.Range(0, 8).Select(period =>
                new Observation(FirstDay.AddDays(day).ToDateTime(default).AddHours(3 * period), 180, Math.Round(level - (700 * Math.Cos(period * Math.PI / 4)))));
        })]);
    }

    private static Market MakeMarket()
    {
        var random = new Random(2);
        return new Market(Load.Observations.Select(load => new Auction(
            load.Date(),
            (load.Start.Hour / 3) + 1,
            180,
            BidCurve.FromBids(Side.Supply, [0, 20, 30, 40, 50, 60, 70, 3000], [3000 + random.Next(50), 900, 900, 900, 900, 900, 900, 500]),
            BidCurve.FromBids(Side.Demand, [3000], [load.Value + random.Next(-60, 61)]))));
    }
}
