using System.CommandLine;

namespace Curvecast.Cli.Commands.Data;

internal static class DataCommands
{
    public static Command[] All(Terminal terminal) => [];
}
