using System.CommandLine;

namespace Curvecast.Cli.Commands.Runs;

internal static class ForecastCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("forecast", """
            Forecasts one day's supply curves, demand curves and prices from what was known before its auction.

            Example:
              curvecast forecast --curves curves/ --ahead wind.csv --past gas.csv --out forecasts/2024-07-01
            """);
        var day = Flags.Day("--day", "The delivery day. Default: the day after the last curve.");
        var flags = new RunFlags(command, day);
        command.SetAction(parsed => Runner.Forecast(flags.Read(parsed), parsed.GetValue(day), flags.Options(parsed), terminal));
        return command;
    }
}
