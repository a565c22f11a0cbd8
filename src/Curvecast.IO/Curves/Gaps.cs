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
        var between = daysElsewhere?.Where(day => day > market.FirstDay && day < market.LastDay) ?? [];
        if (Phrases.MissingDays([.. days.Concat(between).Order()]) is { } missing)
        {
            yield return $"no curves for {missing}.";
        }

        var absent = days.SelectMany(day => market.MissingPeriods(day).Select(period => (day, period))).ToList();
        if (absent.Count > 0)
        {
            yield return $"no curves for {Periods(absent)}.";
        }

        var empty = market.Auctions.Where(auction => !auction.HasBids()).Select(auction => (auction.Day, auction.Period)).ToList();
        if (empty.Count > 0)
        {
            yield return $"no bids on either side, and so a gap, in {Periods(empty)}.";
        }
    }

    private static string Periods(List<(DateOnly Day, int Period)> periods)
    {
        static string Numbers(IEnumerable<int> numbers) =>
            Phrases.Some(Phrases.Runs(numbers, number => number.ToString(CultureInfo.InvariantCulture)));

        var days = periods.GroupBy(period => period.Day, period => period.Period).Select(day => $"{day.Key:O} ({Numbers(day)})");
        return $"{Phrases.Count(periods.Count, "period")}: {Phrases.Some(days)}";
    }
}
