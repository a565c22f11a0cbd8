using System.CommandLine;

namespace Curvecast.Cli.Commands.Runs;

internal static class RunCommands
{
    public static Command[] All(Terminal terminal) => [];
}
