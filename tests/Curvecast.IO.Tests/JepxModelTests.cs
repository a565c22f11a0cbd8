using System.Globalization;
using Curvecast.Forecasting;

namespace Curvecast.IO.Tests;

/// <summary>The whole path from the exchange's files to the paper's forecasts, against R's glmnet.</summary>
public class JepxModelTests
{
    [Fact]
    public void The_paper_preset_matches_glmnet()
    {
        var expected = File.ReadLines(SharedData.Locate("reference/xmodel-2024-07-01.csv")).Skip(1).Select(line => line.Split(',')).ToArray();
        var market = CurveFiles.Read([Path.Combine(SharedData.Jepx, "curves")]).Market;
        var day = new DateOnly(2024, 7, 1);

        var forecast = new Forecaster(market, day, new() { Preset = Preset.Paper, Methods = ["bu", "adfo"] }).Forecast(day);

        Assert.Equal([0, 0.01, 1, 8.24, 11.26, 13.7, 16.87, 22, 46.92, 999], forecast.SupplyClasses);
        Assert.Equal([999, 300, 210, 200.01, 200, 100, 80, 60, 45, 33.63, 27.01, 22, 19.5, 16.95, 14.8, 12.22, 10.4, 9, 7.35, 3, 0.01], forecast.DemandClasses);
        var agreeing = expected.Count(row =>
        {
            var (isSupply, isMarginal) = (row[2] == "supply", row[4] == "marginal");
            var outcome = forecast.Periods[(int)Number(row[1]) - 1].Methods[isMarginal ? "bu" : "adfo"];
            var levels = isSupply ? outcome.SupplyLevels : outcome.DemandLevels;
            var index = (isSupply ? forecast.SupplyClasses : forecast.DemandClasses).ToList().IndexOf(Number(row[3]));
            var ours = levels[index] - (isMarginal && index > 0 ? levels[index - 1] : 0);
            return Math.Abs(ours - Number(row[8])) <= 0.002 * Number(row[9]);
        });

        // A near tie in BIC can go either way.
        Assert.InRange(agreeing, 57, 60);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
