using System.CommandLine;
using System.Text;
using Curvecast.Cli.Commands.Data;
using Curvecast.Cli.Commands.Downloads;
using Curvecast.Cli.Commands.Reconciliation;
using Curvecast.Cli.Commands.Runs;

namespace Curvecast.Cli;

internal static class Program
{
    private const int Failed = 1;
    private const int BadInput = 2;

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Forecasts day-ahead electricity auctions: supply curve, demand curve and price.");
        Command[] commands =
        [
            .. RunCommands.All(terminal),
            DownloadCommand.Create(terminal),
            .. DataCommands.All(terminal),
            .. ReconciliationCommands.All(terminal),
        ];
        foreach (var command in commands)
        {
            root.Add(command);
        }

        if (arguments.Length == 0)
        {
            root.Parse("--help").Invoke(new() { Output = terminal.Error });
            return BadInput;
        }

        var parsed = root.Parse(arguments);
        if (UsageErrors(parsed) is [_, ..] errors)
        {
            foreach (var error in errors)
            {
                terminal.Error.WriteLine($"error: {error}");
            }

            terminal.Error.WriteLine("Add --help to see the usage.");
            return BadInput;
        }

        try
        {
            return parsed.Invoke(new() { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"error: {FlagNames.In(exception.Message)}");
            return exception is InputException ? BadInput : Failed;
        }
    }

    /// <summary>The parser takes a misspelt flag for one more path or name, and the next flag for a value that was left out.</summary>
    private static string[] UsageErrors(ParseResult parsed)
    {
        var stray = parsed.CommandResult.Children.SelectMany(child => child.Tokens).Select(token => token.Value)
            .FirstOrDefault(value => value.StartsWith("--", StringComparison.Ordinal));
        var command = parsed.CommandResult.Command;
        return stray is null ? [.. parsed.Errors.Select(error => error.Message)]
            : command.Options.Any(option => option.Name == stray) ? [$"the flag before {stray} needs a value."]
            : [$"{command.Name} has no flag {stray}."];
    }

    private static int Main(string[] arguments)
    {
        using var console = new Utf8Console();
        try
        {
            using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
            return Run(arguments, new Terminal(output, Console.Error, !Console.IsErrorRedirected));
        }
        catch (Exception exception)
        {
            // Left alone, the runtime would abort with a status that scripts do not expect. Only a bug needs its stack trace.
            Console.Error.WriteLine($"error: {(exception is IOException or OutOfMemoryException ? exception.Message : exception)}");
            return Failed;
        }
    }
}
