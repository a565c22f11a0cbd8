using Curvecast.Cli.Commands.Runs;

namespace Curvecast.Cli.Tests.Commands.Runs;

public class DemoTests
{
    [Fact]
    public void The_demo_says_it_is_synthetic_and_runs_twice()
    {
        using var folder = new TempFolder();
        using var output = new StringWriter();
        void Demo() => DemoCommand.Run(
            folder.Path, new() { FirstDay = new(2023, 4, 1), Days = 150, PeriodMinutes = 720, PricePoints = 20, HasFlowsAndBlocks = true }, new Terminal(output, TextWriter.Null, IsInteractive: false));

        Demo();
        var first = Results.Contents(folder.Path);
        Demo();

        Assert.Equal(first, Results.Contents(folder.Path));
        Assert.Contains("Forecast for 2023-08-29 on a synthetic market", output.ToString());
        Assert.Contains("Schedule for a store of", output.ToString());
        Assert.Contains("\"isSynthetic\":true", File.ReadAllText(folder.Combine("storage/report.html")));
        Assert.Contains("\"synthetic\": true", File.ReadAllText(folder.Combine("backtest/run.json")));
    }

    [Fact]
    public void The_demo_spares_files_that_are_not_its_own()
    {
        using var folder = new TempFolder();
        var path = folder.Write("synthetic-market/curves.csv", "mine");

        Assert.Equal(2, Tool.Run("demo", "--out", folder.Path).Status);
        Assert.Equal("mine", File.ReadAllText(path));
    }
}
