using System.CommandLine;
using Curvecast.Cli.Commands.Runs;
using Curvecast.IO;

namespace Curvecast.Cli.Commands.Data;

internal static class ClearCommand
{
    private const string Description = """
        Prints the price and volume at which each auction's curves cross. With --prices, also the published price and the balance.

        Example:
          curvecast clear --curves jepx/curves --prices jepx/prices
        """;

    public static Command Create(Terminal terminal)
    {
        var curves = RunFlags.Curves();
        var prices = Flags.List("--prices", "PATH", "Files of published prices to compare with.");
        var column = Flags.Text("--price-column", "NAME", "The column or area of the --prices files, by name or part of it.");
        var command = new Command("clear", Description) { curves, prices, column };
        var flags = ReadFlags.ForCurvesAndSeries(command);
        command.SetAction(result =>
        {
            var options = flags.Options(result);
            var data = CurveFiles.Read(result.GetRequiredValue(curves), options);
            var pricePaths = result.GetValue(prices) ?? [];
            var published = pricePaths.Length == 0 ? null : PublishedPrices.ReadToCompare(pricePaths, data, result.GetValue(column), options);
            Print(data, published, terminal);
        });
        return command;
    }

    private static void Print(CurveData curves, PriceData? prices, Terminal terminal)
    {
        var table = new ClearingTable(curves, prices);
        table.WriteCsv(terminal.Output);
        terminal.Output.Flush();

        terminal.Warn(curves.Notices.Concat(prices?.Notices ?? []).Concat(table.Notices));
        if (table.Agreement is not null)
        {
            terminal.Error.WriteLine(table.Agreement);
        }
    }
}
