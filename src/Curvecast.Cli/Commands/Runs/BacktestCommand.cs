using System.CommandLine;
using Curvecast.IO.Runs;

namespace Curvecast.Cli.Commands.Runs;

internal static class BacktestCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("backtest", """
            Forecasts and scores every day of a range, refitting daily. The same command resumes a stopped run.

            Example:
              curvecast backtest --curves curves/ --from 2024-07-01 --to 2024-12-31 --methods all,lear --out study
            """);
        var from = Flags.Day("--from", "The first delivery day.").Required();
        var to = Flags.Day("--to", "The last delivery day.").Required();
        var shard = Flags.Text("--shard", "I/N", "Forecast only the I-th of N blocks of days, counting from 1. Join the blocks with merge.");
        var flags = new RunFlags(command, from, to, shard);
        command.SetAction(parsed =>
        {
            var (first, last) = (parsed.GetRequiredValue(from)!.Value, parsed.GetRequiredValue(to)!.Value);
            var block = parsed.GetValue(shard) is { } text ? Shard.Parse(text) : Shard.Whole;
            Check(first, last, block);
            Runner.Run(flags.Read(parsed, RunKind.Backtest) with { From = first, To = last, Shard = block }, terminal);
        });
        return command;
    }

    private static void Check(DateOnly from, DateOnly to, Shard shard)
    {
        var days = to.DayNumber - from.DayNumber + 1;
        if (days < 1)
        {
            throw new InputException($"--to {to:O} is before --from {from:O}. Give the earlier day as --from.");
        }

        if (shard.Count > days)
        {
            throw new InputException($"--shard {shard} asks for more shards than there are days. Use at most {days}.");
        }
    }
}
