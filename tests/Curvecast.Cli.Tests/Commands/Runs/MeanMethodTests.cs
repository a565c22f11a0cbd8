namespace Curvecast.Cli.Tests.Commands.Runs;

[Collection(nameof(SmallMarket))]
public class MeanMethodTests(SmallMarket market)
{
    [Fact]
    public void A_mean_lies_between_the_rows_beside_it_and_its_run_opens_again()
    {
        using var folder = new TempFolder();
        string[] Forecast(string methods) =>
            ["forecast", .. market.Inputs, "--calibration-days", "0", "--fix", "a2", "--methods", methods, "--out", folder.Path];

        Tool.Succeed(Forecast("bu,opols,BU + opols"));

        var volumes = Results.Table(folder.Path, "curves.csv").ToLookup(row => row["method"], row => row.Number("volume"));
        var means = volumes["bu"].Zip(volumes["opols"], (one, other) => (one + other) / 2);
        Assert.NotEqual(volumes["bu"], volumes["opols"]);
        Assert.Equal(means, volumes["bu+opols"], (expected, actual) => Math.Abs(expected - actual) < 1e-6);
        Assert.Contains("already holds 1 of 1", Tool.Succeed(Forecast("bu,opols,bu+opols")).Error);
        Assert.Equal(2, Tool.Run(Forecast("bu,opols,bu+adfo")).Status);
    }
}
