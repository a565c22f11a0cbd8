using System.CommandLine;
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
        var curves = DataCommands.CurvesOption();
        var prices = new Option<string[]>("--prices")
        {
            Description = "Files of published prices to compare with.",
            HelpName = "PATH",
            AllowMultipleArgumentsPerToken = true,
        };
        var column = new Option<string>("--price-column")
        {
            Description = "The column or area of the --prices files, by name or part of it.",
            HelpName = "NAME",
        };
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

        var notices = curves.Notices.Concat(prices?.Notices ?? []).Concat(table.Notices);
        terminal.Warn(notices.OrderBy(notice => notice.Gravity).Select(notice => notice.Text));
        if (table.Agreement is not null)
        {
            terminal.Error.WriteLine(table.Agreement);
        }
    }
}
