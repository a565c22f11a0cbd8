using System.CommandLine;
using Curvecast.Curves;
using Curvecast.IO.Runs;
using Curvecast.IO.Tables;

namespace Curvecast.Cli.Commands.Runs;

internal static class WhatIfCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The --out folder of a forecast or a backtest." };
        var sell = BidFlag("--sell", "An offer to sell this many MW at this price or more, in every period. May be repeated.");
        var buy = BidFlag("--buy", "A bid to buy this many MW at this price or less, in every period. May be repeated.");
        var day = Flags.Day("--day", "Only this day of a backtest.");
        var command = new Command("whatif", """
            Adds bids to a forecast's curves and prints each period's price with and without them.

            Example:
              curvecast whatif forecasts/2024-07-01 --sell 500@0 --buy 200@85.5
            """) { folder, sell, buy, day };
        command.SetAction(parsed =>
        {
            var (offers, bids) = (parsed.GetValue(sell) ?? [], parsed.GetValue(buy) ?? []);
            if (offers.Length + bids.Length == 0)
            {
                throw new InputException("whatif needs a bid to add. Give --sell MW@PRICE or --buy MW@PRICE, such as --sell 500@0.");
            }

            var run = SavedRun.Open(parsed.GetRequiredValue(folder));
            Print(run, Days(run, parsed.GetValue(day), terminal), offers, bids, terminal);
        });
        return command;
    }

    private static Option<Bid[]> BidFlag(string name, string description) => Flags.Repeated<Bid>(
        name,
        "MW@PRICE",
        description,
        "a volume of zero or more and a price, with decimal points, such as 500@12.5",
        text => Array.ConvertAll(text.Split('@'), Flags.ParseNumber) is [>= 0 and var volume, { } price] ? new Bid(volume, price) : null);

    private static DateOnly[] Days(SavedRun run, DateOnly? only, Terminal terminal)
    {
        var days = run.Manifest.Days;
        if (only is { } day)
        {
            return days.Contains(day) ? [day] : throw new InputException($"{run.Folder} has no forecast for {day:O}. Choose a --day from {days[0]:O} to {days[^1]:O}.");
        }

        var missing = run.MissingDays();
        if (missing.Length == 0 || missing.Length == days.Length)
        {
            return days;
        }

        terminal.Warn([$"{run.Folder} is unfinished: {missing.Length} of its {days.Length} days are left out, the first being {missing[0]:O}"]);
        return [.. days.Except(missing)];
    }

    private static void Print(SavedRun run, DateOnly[] days, Bid[] offers, Bid[] bids, Terminal terminal)
    {
        var csv = new CsvWriter(terminal.Output);
        List<string> uncrossed = [];
        foreach (var (index, day) in days.Select(run.Read).Index())
        {
            if (index == 0)
            {
                csv.Row("day", "period", "price", "price_before");
            }

            foreach (var period in day.Periods)
            {
                var cleared = ClearingPoint.Of(With(period.Supply, offers), With(period.Demand, bids));
                csv.Day(day.Day).Number(period.Period).Number(cleared.Price).Number(period.Final.Price).EndRow();
                if (!cleared.Crossed)
                {
                    uncrossed.Add($"{day.Day:O} period {period.Period}");
                }
            }
        }

        if (uncrossed.Count > 0)
        {
            terminal.Warn([$"with these bids the curves do not cross in {uncrossed.Count} periods, first on {uncrossed[0]}; the price there is the limit on the short side"]);
        }
    }

    private static BidCurve With(BidCurve curve, Bid[] bids) => bids.Aggregate(curve, (sum, bid) => sum.WithBid(bid.Price, bid.Volume));

    private readonly record struct Bid(double Volume, double Price);
}
