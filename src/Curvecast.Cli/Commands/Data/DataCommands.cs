using System.CommandLine;

namespace Curvecast.Cli.Commands.Data;

internal static class DataCommands
{
    public static Command[] All(Terminal terminal) => [InspectCommand.Create(terminal), ClearCommand.Create(terminal), ImportCommand.Create(terminal)];

    public static Option<string[]> CurvesOption() => new("--curves")
    {
        Description = "Curve files, folders or zips.",
        HelpName = "PATH",
        Required = true,
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };
}
