using System.Globalization;
using Curvecast.Curves;

namespace Curvecast.IO.Curves;

/// <summary>Describes what a market lacks between its first day and its last.</summary>
internal static class Gaps
{
    public static bool HasBids(this Auction auction) => auction.Supply.TotalVolume > 0 || auction.Demand.TotalVolume > 0;

    /// <summary>A sentence each for missing days, missing periods and auctions without bids.</summary>
    /// <param name="market">The market.</param>
    /// <param name="daysElsewhere">Days that the market lacks, but which are not missing.</param>
    public static IEnumerable<string> Of(Market market, IEnumerable<DateOnly>? daysElsewhere = null)
    {
        var days = market.Auctions.Select(auction => auction.Day).Distinct().ToList();
        var between = daysElsewhere?.Where(day => day > market.FirstDay && day < market.LastDay);
        if (Phrases.MissingDays(between is null ? days : [.. days.Concat(between).Order()]) is { } missing)
        {
            yield return $"no curves for {missing}.";
        }

        var partial = days.FindAll(day => market.MissingPeriods(day).Count > 0);
        if (partial.Count > 0)
        {
            yield return $"no curves for {Periods(partial, market.MissingPeriods)}.";
        }

        var empty = market.Auctions.Where(auction => !auction.HasBids()).ToList();
        if (empty.Count > 0)
        {
            var periods = empty.ToLookup(auction => auction.Day, auction => auction.Period);
            yield return $"no bids on either side, and so a gap, in {Periods([.. periods.Select(day => day.Key)], day => periods[day])}.";
        }
    }

    private static string Periods(List<DateOnly> days, Func<DateOnly, IEnumerable<int>> periodsOn)
    {
        string Numbers(DateOnly day) => Phrases.Some(Phrases.Ranges(periodsOn(day), number => number.ToString(CultureInfo.InvariantCulture)));

        var count = days.Sum(day => periodsOn(day).Count());
        return $"{Phrases.Count(count, "period")}: {Phrases.Some(days.Select(day => $"{day:O} ({Numbers(day)})"))}";
    }
}
