using Curvecast.Curves;
using Curvecast.IO;

namespace Curvecast.Cli.Commands.Data;

/// <summary>An auction, where it clears if it has bids, and its published price if known.</summary>
internal sealed record ClearedAuction(Auction Auction, ClearingPoint? Point, double? Published)
{
    public string Name => $"{Auction.Day:O} period {Auction.Period}";
}

/// <summary>Says whether curves cross at the published prices.</summary>
internal static class PriceComparison
{
    // Exchanges publish two decimals. The rest allows for binary noise.
    private const double Equal = 0.005 + 1e-9;
    private const double OneTick = 0.01 + 1e-9;

    public static void Report(List<ClearedAuction> rows, string column, string? unit, Terminal terminal)
    {
        if (rows.FindAll(row => row.Published is null) is { Count: > 0 } unpriced)
        {
            terminal.Warn([$"'{column}' has no published price for {unpriced.Count} of {Phrases.Count(rows.Count, "auction")}, on {Phrases.Days(unpriced.Select(row => row.Auction.Day).Distinct())}."]);
        }

        var gaps = rows.Where(row => row is { Point: not null, Published: not null }).Select(row => (row.Name, Size: Math.Abs(row.Point!.Value.Price - row.Published!.Value))).ToList();
        if (gaps.Count == 0)
        {
            return;
        }

        var wide = gaps.FindAll(gap => gap.Size > OneTick);
        terminal.Error.WriteLine(
            $"{gaps.Count(gap => gap.Size <= Equal)} of {Phrases.Count(gaps.Count, "auction")} clear at the published price ('{column}'), and {gaps.Count - wide.Count} within 0.01 of it.");
        if (wide.Count > 0)
        {
            var widest = wide.MaxBy(gap => gap.Size);
            terminal.Warn(
            [
                FormattableString.Invariant($"the curves do not cross at the published price in {wide.Count} of {Phrases.Count(gaps.Count, "auction")}: ")
                + FormattableString.Invariant($"the gap there is {wide.Average(gap => gap.Size):0.00}{$" {unit}".TrimEnd()} on average and up to {widest.Size:0.00} ({widest.Name}). ")
                + "The curves may lack flows, blocks or complex offers, or the prices may be another area's. Forecasts from these curves are of their crossing, not of the published price.",
            ]);
        }
    }
}
