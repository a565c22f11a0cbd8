using System.CommandLine;
using Curvecast.IO.Runs;

namespace Curvecast.Cli.Commands.Runs;

internal static class BacktestCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("backtest", """
            Forecasts and scores every day of a range, each from its own past. The same command resumes a stopped run.

            Example:
              curvecast backtest --curves curves/ --from 2024-07-01 --to 2024-12-31 --methods all,lear --out study
            """);
        var from = Flags.Day("--from", "The first delivery day.").Required();
        var to = Flags.Day("--to", "The last delivery day.").Required();
        var shard = Flags.Text("--shard", "I/N", "Forecast only the I-th of N blocks of days, counting from 1. Join the blocks with merge.");
        var flags = new RunFlags(command, from, to, shard);
        command.SetAction(parsed =>
        {
            var first = parsed.GetRequiredValue(from)!.Value;
            var last = parsed.GetRequiredValue(to)!.Value;
            if (last < first)
            {
                throw new InputException($"--to {last:O} is before --from {first:O}. Give the earlier day as --from.");
            }

            var options = flags.Options(parsed) with { Shard = parsed.GetValue(shard) is { } text ? Shard.Parse(text) : Shard.Whole };
            options.Shard.Check(last.DayNumber - first.DayNumber + 1);
            var request = flags.Read(parsed);
            Runner.Backtest(request, first, last, options, terminal);
        });
        return command;
    }
}
