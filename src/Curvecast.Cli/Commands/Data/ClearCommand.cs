using System.CommandLine;
using Curvecast.Curves;
using Curvecast.IO;
using Curvecast.IO.Tables;

namespace Curvecast.Cli.Commands.Data;

internal static class ClearCommand
{
    private const int Decimals = 6;

    private static readonly string[] Columns = ["day", "period", "price", "volume", "published_price"];

    public static Command Create(Terminal terminal)
    {
        var curves = DataCommands.CurvesOption();
        var prices = new Option<string[]>("--prices") { Description = "Files of published prices to compare with.", HelpName = "PATH", AllowMultipleArgumentsPerToken = true };
        var column = new Option<string>("--price-column") { Description = "The column of the --prices files, by name or part of it.", HelpName = "NAME" };
        var command = new Command("clear", "Prints the price and volume at which each auction's curves cross.\n\nExample:\n  curvecast clear --curves jepx/curves --prices jepx/prices")
        {
            curves, prices, column,
        };
        var flags = ReadFlags.ForCurvesAndSeries(command);
        command.SetAction(result =>
        {
            var options = flags.Options(result);
            var data = CurveFiles.Read(result.GetRequiredValue(curves), options);
            var published = result.GetValue(prices) is { Length: > 0 } paths ? PublishedPrices.Read(paths, data, result.GetValue(column), options) : null;
            terminal.Warn(data.Warnings.Concat(published?.Warnings ?? []));
            Run(data.Market, published, terminal);
        });
        return command;
    }

    private static void Run(Market market, PublishedPrices? published, Terminal terminal)
    {
        var rows = market.Auctions.Select(auction => new ClearedAuction(auction, auction.Supply.Prices.IsEmpty && auction.Demand.Prices.IsEmpty ? null : auction.Clear(), published?.Of(auction))).ToList();
        var csv = new CsvWriter(terminal.Output);
        csv.Row(Columns.SkipLast(published is null ? 1 : 0));
        foreach (var (auction, point, price) in rows)
        {
            csv.Day(auction.Day).Number(auction.Period).Number(point?.Price, Decimals).Number(point?.Volume, Decimals);
            (published is null ? csv : csv.Number(price, Decimals)).EndRow();
        }

        terminal.Output.Flush();
        if (rows.FindAll(row => row.Point?.Crossed != true) is { Count: > 0 } apart)
        {
            terminal.Warn([$"the curves do not cross in {Phrases.Count(apart.Count, "auction")}, whose price is the limit on the short side: {Phrases.Some(apart.Select(row => row.Name))}."]);
        }

        if (published is not null)
        {
            PriceComparison.Report(rows, published.Name, market.PriceUnit, terminal);
        }
    }
}
