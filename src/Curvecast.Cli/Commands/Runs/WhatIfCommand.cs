using System.CommandLine;
using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.IO.Runs;
using Curvecast.IO.Tables;

namespace Curvecast.Cli.Commands.Runs;

internal static class WhatIfCommand
{
    // An impact is a difference of prices, whose last bits are noise.
    private const int ImpactDecimals = 10;

    private const int MostCaveats = 5;

    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The --out folder of a forecast or a backtest." };
        var sell = BidFlag("--sell", Side.Supply, "An offer to sell this many MW at this price or more, in every period. May be repeated.");
        var buy = BidFlag("--buy", Side.Demand, "A bid to buy this many MW at this price or less, in every period. May be repeated.");
        var day = Flags.Day("--day", "Only this day of a backtest.");
        var command = new Command("whatif", """
            Adds bids to a forecast's curves and prints each period's price with and without them, and their likely impact.

            Example:
              curvecast whatif forecasts/2024-07-01 --sell 500@0 --buy 200@85.5
            """) { folder, sell, buy, day };
        command.SetAction(parsed =>
        {
            Bid[] bids = [.. parsed.GetValue(sell) ?? [], .. parsed.GetValue(buy) ?? []];
            if (bids.Length == 0)
            {
                throw new InputException("whatif needs a bid to add. Give --sell MW@PRICE or --buy MW@PRICE, such as --sell 500@0.");
            }

            var run = SavedRun.Open(parsed.GetRequiredValue(folder));
            var days = Days(run, parsed.GetValue(day), terminal);
            terminal.Warn(run.Notices.Where(notice => notice.Gravity == Gravity.Misleading));
            Print(run, days, bids, terminal);
        });
        return command;
    }

    private static Option<Bid[]> BidFlag(string name, Side side, string description) => Flags.Repeated(
        name,
        "MW@PRICE",
        description,
        "a volume of zero or more and a price, with decimal points, such as 500@12.5",
        text => ParseBid(side, text));

    private static Bid? ParseBid(Side side, string text) =>
        Array.ConvertAll(text.Split('@'), Flags.ParseNumber) is [>= 0 and var volume, { } price] ? new Bid(side, price, volume) : null;

    private static IReadOnlyList<DateOnly> Days(SavedRun run, DateOnly? only, Terminal terminal)
    {
        var days = run.Days;
        if (only is { } day)
        {
            return days.Contains(day)
                ? [day]
                : throw new InputException($"{run.Folder} has no forecast for {day:O}. Choose a --day from {days[0]:O} to {days[^1]:O}.");
        }

        var missing = run.MissingDays();
        if (missing.Count == 0 || missing.Count == days.Count)
        {
            return days;
        }

        terminal.Warn([$"{run.Folder} is unfinished: {missing.Count} of its {days.Count} days are left out, the first being {missing[0]:O}"]);
        return [.. days.Except(missing)];
    }

    /// <summary>
    /// Says which curves a day's answers come from, and which way they err, where the run's warnings do not.
    /// </summary>
    private static string? Caveat(SavedRun run, DayForecast day)
    {
        var period = day.Periods[0];
        return (run.Area, period.ImpactSource) switch
        {
            ({ } area, CurveSource.OwnArea) =>
                $"whatif reads {area}'s own past curves with its flows held fixed. "
                + "That overstates a move that would reach a neighbouring area's price, "
                + "and understates one in an auction where the area stands alone.",
            ({ } area, null) when period.Uncertainty is null =>
                $"whatif understates the move of {area}'s price about twofold: "
                + "without quantiles it has only the whole market's forecast curves. "
                + "Repeat the run with --calibration-days 91.",
            (null, _) when day.Periods.Any(each => each.Final.Balance is not (null or 0)) =>
                "whatif holds flows and blocks fixed, so it overstates the impact in a coupled zone, "
                + "where the neighbours would absorb part of it.",
            _ => null,
        };
    }

    private static void Print(SavedRun run, IEnumerable<DateOnly> days, Bid[] bids, Terminal terminal)
    {
        var csv = new CsvWriter(terminal.Output);
        List<string> uncrossed = [];
        List<string?> caveats = [];
        foreach (var (index, day) in days.Select(run.Read).Index())
        {
            // Not before a day is read, so that an error leaves the output empty.
            if (index == 0)
            {
                csv.Row("day", "period", "price", "price_before", "impact", "impact_low", "impact_high");
            }

            caveats.AddRange(
                day.Notices.Where(notice => notice.Gravity == Gravity.Misleading).Select(notice => notice.Text));
            caveats.Add(Caveat(run, day));
            foreach (var period in day.Periods)
            {
                var impact = period.ImpactOf(bids);
                csv.Day(day.Day).Number(period.Period).Number(period.PriceWith(bids)).Number(period.Final.Price);
                csv.Number(impact?.Median, ImpactDecimals).Number(impact?.Low, ImpactDecimals).Number(impact?.High, ImpactDecimals).EndRow();
                if (!period.ClearWith(bids).Crossed)
                {
                    uncrossed.Add($"{day.Day:O} period {period.Period}");
                }
            }
        }

        terminal.Warn(caveats.OfType<string>().Distinct().Take(MostCaveats));
        if (uncrossed.Count > 0)
        {
            var where = $"{uncrossed.Count} periods, first on {uncrossed[0]}";
            terminal.Warn([$"with these bids the curves do not cross in {where}; the price there is the limit on the short side"]);
        }
    }
}
