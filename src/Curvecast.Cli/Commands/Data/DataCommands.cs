using System.CommandLine;

namespace Curvecast.Cli.Commands.Data;

internal static class DataCommands
{
    public static Command[] All(Terminal terminal) =>
        [InspectCommand.Create(terminal), ClearCommand.Create(terminal), ImportCommand.Create(terminal)];
}
