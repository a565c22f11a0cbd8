using System.CommandLine;
using Curvecast.IO.Inspection;

namespace Curvecast.Cli.Commands.Data;

internal static class InspectCommand
{
    private const int ErrorsShown = 10;

    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("PATH") { Description = "Files, folders or zips of curves, regressors or prices.", Arity = ArgumentArity.OneOrMore };
        var command = new Command("inspect", "Says what files hold: format, time zone, days, periods, units, gaps and duplicates.\n\nExample:\n  curvecast inspect downloads") { paths };
        var flags = ReadFlags.ForCurvesAndSeries(command);
        command.SetAction(result =>
        {
            var (findings, errors) = Inspector.Inspect(result.GetRequiredValue(paths), flags.Options(result));
            foreach (var (index, finding) in findings.Index())
            {
                terminal.Output.Write(index > 0 ? "\n" : "");
                Print(finding, terminal.Output);
            }

            terminal.Output.Flush();
            if (errors.Count > 0)
            {
                throw new InputException(string.Join("\nerror: ", errors.Take(ErrorsShown)) + (errors.Count > ErrorsShown ? $"\n({errors.Count - ErrorsShown} more files have errors.)" : ""));
            }
        });
        return command;
    }

    private static void Print(Finding finding, TextWriter output)
    {
        output.WriteLine(finding.Title);
        string? above = null;
        foreach (var (topic, text) in finding.Facts)
        {
            output.WriteLine($"  {(topic == above ? "" : topic),-12}{text}");
            above = topic;
        }
    }
}
