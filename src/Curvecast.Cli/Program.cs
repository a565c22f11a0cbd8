using System.CommandLine;
using System.Text;
using Curvecast.Cli.Commands.Data;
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
        foreach (var command in RunCommands.All(terminal).Concat(DataCommands.All(terminal)).Concat(ReconciliationCommands.All(terminal)))
        {
            root.Add(command);
        }

        var parsed = root.Parse(arguments);
        if (parsed.Errors.Count > 0)
        {
            foreach (var error in parsed.Errors)
            {
                terminal.Error.WriteLine($"error: {error.Message}");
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
            terminal.Error.WriteLine($"error: {exception.Message}");
            return exception is InputException ? BadInput : Failed;
        }
    }

    private static int Main(string[] arguments)
    {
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
