using System.Collections;
using System.Globalization;
using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.IO.Runs;

namespace Curvecast.IO.Tests.Runs;

/// <summary>A small made-up run that uses every field. The folder <c>Version1</c> holds its first day.</summary>
internal static class Samples
{
    public static readonly DateOnly First = new(2024, 7, 1);

    public static RunManifest Manifest(int days = 3) => new()
    {
        FormatVersion = RunManifest.CurrentFormat,
        ProgramVersion = "1.0.0",
        Command = RunKind.Backtest,
        From = First,
        To = First.AddDays(days - 1),
        Shard = Shard.Whole,
        Settings = new() { Preset = Preset.Paper, Methods = ["lear"], Window = 60, VolumeStep = 500, CalibrationDays = 20, Scenarios = 2, PriceLevels = [0] },
        Inputs = new(["curves"], ["wind.csv"], [], ["wind"], "Europe/Berlin", "EUR/MWh", "c1", "r1"),
        ClassBounds = new([-500, 80], [4000, 30]),
        RunWarnings = ["a gap"],
        Warnings = ["a gap"],
    };

    public static DayForecast Day(DateOnly day) => new()
    {
        Day = day,
        PeriodMinutes = 720,
        SupplyClasses = [-500, 80],
        DemandClasses = [4000, 30],
        Periods =
        [
            new(1, BidCurve.FromBids(Side.Supply, [-500, 20.01, 80], [100, 50.5, 200]), BidCurve.FromBids(Side.Demand, [4000, 30], [120, 100]))
            {
                Methods = new Dictionary<string, Outcome> { ["lear"] = new() { Price = 1.0 / 3 }, ["final"] = Outcome(30, 150.5) },
                Actual = Outcome(-0.5, 140),
                Uncertainty = new()
                {
                    PriceQuantiles = [.. Enumerable.Range(1, 19).Select(step => step * 3.0)],
                    SupplyBands = [new(90, 110), new(300, 400)],
                    DemandBands = [new(100, 130), new(200, 250)],
                    Chances = [new(0, 0.125, 0.75)],
                    ScenarioPrices = [29, 31.5],
                },
            },
            new(2, BidCurve.FromCumulative(Side.Supply, [-500, 20.01, 80], [0, 1.0 / 3, 9], Interpolation.Linear), BidCurve.FromBids(Side.Demand, [], []))
            {
                Methods = new Dictionary<string, Outcome> { ["final"] = Outcome(-500, 0) with { Crossed = false } },
            },
        ],
        Drivers = [new("風力, \"offshore\"", 12.5)],
        Warnings = ["curves do not cross"],
    };

    /// <summary>Spells out every public property to the last bit.</summary>
    public static string Describe(object value) => value switch
    {
        null => "null",
        string or IFormattable or bool => Convert.ToString(value, CultureInfo.InvariantCulture),
        BidCurve curve => Describe(new object[] { curve.Side, curve.Interpolation, curve.Prices.ToArray(), curve.Volumes.ToArray() }),
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Describe))}]",
        _ => Describe(value.GetType().GetProperties().Select(property => $"{property.Name}: {Describe(property.GetValue(value))}")),
    };

    private static Outcome Outcome(double price, double volume) =>
        new() { Price = price, Volume = volume, SupplyLevels = [100, 350.5], DemandLevels = [120, 220] };
}
