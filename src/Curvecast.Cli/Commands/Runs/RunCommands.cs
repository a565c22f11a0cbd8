using System.CommandLine;

namespace Curvecast.Cli.Commands.Runs;

internal static class RunCommands
{
    public static Command[] All(Terminal terminal) =>
    [
        DemoCommand.Create(terminal),
        ForecastCommand.Create(terminal),
        BacktestCommand.Create(terminal),
        WhatIfCommand.Create(terminal),
        StorageCommand.Create(terminal),
        MergeCommand.Create(terminal),
        ClassesCommand.Create(terminal),
    ];
}
