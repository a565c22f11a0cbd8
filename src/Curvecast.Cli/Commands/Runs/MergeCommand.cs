using System.CommandLine;
using Curvecast.IO.Runs;

namespace Curvecast.Cli.Commands.Runs;

internal static class MergeCommand
{
    public static Command Create(Terminal terminal)
    {
        var folders = new Argument<string[]>("DIR") { Description = "The --out folder of each shard.", Arity = ArgumentArity.OneOrMore };
        var output = Flags.Text("--out", "DIR", "The folder for the joined results.").Required();
        var overwrite = RunFlags.Overwrite();
        var command = new Command("merge", """
            Joins the shards of a backtest into the results of a single run.

            Example:
              curvecast merge study/shard-* --out study/merged
            """) { folders, output, overwrite };
        command.SetAction(parsed =>
        {
            var shards = ShardSet.Open(parsed.GetRequiredValue(folders));
            var target = parsed.GetRequiredValue(output);

            // Whatever path leads to it, a folder that holds one of the shards is still being read.
            if (RunManifest.Read(target) is { } there && shards.Includes(there))
            {
                throw new InputException($"{target} holds shard {there.Shard} of this backtest. Give --out a folder of its own.");
            }

            using var folder = RunFolder.Open(target, shards.Whole, _ => parsed.GetValue(overwrite));
            Runner.Complete(folder, market: null, terminal, () =>
            {
                foreach (var day in folder.MissingDays)
                {
                    folder.Save(shards.Read(day));
                }
            });
        });
        return command;
    }
}
