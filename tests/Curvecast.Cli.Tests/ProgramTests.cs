using Curvecast.Cli.Commands.Runs;

namespace Curvecast.Cli.Tests;

public class ProgramTests
{
    [Theory]
    [InlineData("", "Commands:")]
    [InlineData("forecast --curves a --windw 30 --out b", "forecast has no flag --windw")]
    [InlineData("forecast --curves a --out --overwrite", "the flag before --overwrite needs a value")]
    [InlineData("forecast --curves a", "--out")]
    [InlineData("backtest --curves a --out b --from 2024-07-02 --to 2024-07-01", "is before --from")]
    [InlineData("backtest --curves a --out b --from 2024-07-01 --to 2024-07-02 --shard 1/3", "Use at most 2")]
    public void Bad_usage_has_status_2_and_no_output(string line, string message)
    {
        var result = Tool.Run(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(message, result.Error);
    }

    [Fact]
    public void Each_run_commands_example_parses()
    {
        foreach (var command in RunCommands.All(new Terminal(TextWriter.Null, TextWriter.Null, IsInteractive: false)))
        {
            var example = command.Description.Split($"Example:\n  curvecast {command.Name}");

            Assert.Equal(2, example.Length);
            Assert.Empty(command.Parse(example[1]).Errors);
        }
    }
}
