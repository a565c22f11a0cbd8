using System.CommandLine;

namespace Curvecast.Cli.Commands.Reconciliation;

internal static class ReconciliationCommands
{
    public static Command[] All(Terminal terminal) =>
    [
        new ReconcileCommand(terminal).Command,
        new CompareCommand(terminal).Command,
        new SimulateCommand(terminal).Command,
    ];
}
