using System.CommandLine;
using Curvecast.IO;

namespace Curvecast.Cli.Commands.Data;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var curves = DataCommands.CurvesOption();
        var folder = new Option<string>("--out") { Description = "The folder for the Parquet files, one a day. Days already there are kept.", HelpName = "DIR", Required = true };
        var replace = new Option<bool>("--replace") { Description = "Replace days that are already there, as after a correction by the exchange." };
        var command = new Command("import", "Converts curve files to tidy Parquet, which --curves reads fastest.\n\nExample:\n  curvecast import --curves downloads --out curves")
        {
            curves, folder, replace,
        };
        var flags = ReadFlags.ForCurves(command);
        command.SetAction(result =>
        {
            var done = CurveImport.Run(result.GetRequiredValue(curves), result.GetRequiredValue(folder), result.GetValue(replace), flags.Options(result));
            terminal.Warn(done.Warnings);
            terminal.Error.WriteLine($"{result.GetValue(folder)}: {Phrases.Count(done.Added, "day")} added, {done.Rewritten} rewritten, {done.Unchanged} already there.");
        });
        return command;
    }
}
