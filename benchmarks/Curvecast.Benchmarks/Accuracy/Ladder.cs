using System.Globalization;
using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.IO;
using Curvecast.Simulation;

namespace Curvecast.Benchmarks.Accuracy;

/// <summary>Builds the default preset up one part at a time and prints the errors after each.</summary>
internal static class Ladder
{
    private static readonly (string Name, Func<ForecastSettings, ForecastSettings> Add)[] Rungs =
    [
        ("Compact regressions for the levels", settings => settings with
        {
            Holidays = Holidays.None,
            Recipe = new() { ExcessPrices = 0, LassoShare = 0, Reweightings = 0, ShapeAuctions = 364 },
        }),
        ("+ shapes from the last seven days", settings => settings with { Recipe = settings.Recipe with { ShapeAuctions = new EnsembleRecipe().ShapeAuctions } }),
        ("+ holidays", settings => settings with { Holidays = null }),
        ("+ outliers weighed down", settings => settings with { Recipe = settings.Recipe with { Reweightings = new EnsembleRecipe().Reweightings } }),
        ("+ excess supply, reconciled jointly", settings => settings with { Recipe = new() { LassoShare = 0 } }),
        ("+ the lasso for excess supply", settings => settings with { Recipe = new() }),
    ];

    /// <summary>Takes a folder of curves, a first day and a last day; without them, a synthetic market and its regressors.</summary>
    public static void Run(string[] arguments)
    {
        var synthetic = arguments.Length == 0 ? SyntheticMarket.Generate(new() { Days = 850 }) : null;
        var market = synthetic?.Market ?? CurveFiles.Read([arguments[0]]).Market;
        var (from, to) = synthetic is null ? (Date(arguments[1]), Date(arguments[2])) : (market.LastDay.AddDays(-90), market.LastDay);
        Console.WriteLine($"{(synthetic is null ? "Real curves" : "A synthetic market")}, {from:O} to {to:O}: mean absolute errors.\n");
        Console.WriteLine("| Model | Price | Supply | Demand |\n|---|---|---|---|");
        var settings = new ForecastSettings { CalibrationDays = 0 };
        var step = new Forecaster(market, from, settings).Settings.VolumeStep;
        Print("The paper preset", market, from, to, new() { Preset = Preset.Paper, VolumeStep = step }, synthetic?.Regressors);
        foreach (var (name, add) in Rungs)
        {
            settings = add(settings);
            Print(name, market, from, to, settings, synthetic?.Regressors);
        }
    }

    private static void Print(string name, Market market, DateOnly from, DateOnly to, ForecastSettings settings, IEnumerable<Regressor>? regressors)
    {
        static double Error(IEnumerable<double> forecast, IEnumerable<double> actual) => forecast.Zip(actual, (ours, theirs) => Math.Abs(ours - theirs)).Average();

        var forecaster = new Forecaster(market, from, settings, regressors);
        var errors = Enumerable.Range(0, to.DayNumber - from.DayNumber + 1)
            .SelectMany(offset => forecaster.Forecast(from.AddDays(offset)).Periods)
            .Where(period => period.Actual is not null)
            .Select(period => (
                Price: Math.Abs(period.Final.Price - period.Actual!.Price),
                Supply: Error(period.Final.SupplyLevels, period.Actual.SupplyLevels),
                Demand: Error(period.Final.DemandLevels, period.Actual.DemandLevels)))
            .ToArray();
        Console.WriteLine($"| {name} | {errors.Average(error => error.Price):F3} | {errors.Average(error => error.Supply):F0} | {errors.Average(error => error.Demand):F0} |");
    }

    private static DateOnly Date(string text) => DateOnly.Parse(text, CultureInfo.InvariantCulture);
}
