using System.Globalization;
using Curvecast.Curves;

namespace Curvecast.IO.Curves;

internal static class Gaps
{
    /// <summary>Names the days and periods that a market lacks between its first day and its last.</summary>
    public static IEnumerable<string> Of(Market market)
    {
        var days = market.Auctions.Select(auction => auction.Day).Distinct().ToList();
        if (Phrases.MissingDays(days) is { } missing)
        {
            yield return $"no curves for {missing}.";
        }

        var partial = days.Select(day => (Day: day, Periods: MissingPeriods(market, day))).Where(day => day.Periods.Count > 0).ToList();
        if (partial.Count > 0)
        {
            var lists = partial.Select(day => $"{day.Day:O} ({Phrases.Some(Phrases.Runs(day.Periods, period => period.ToString(CultureInfo.InvariantCulture)))})");
            yield return $"no curves for {Phrases.Count(partial.Sum(day => day.Periods.Count), "period")}: {Phrases.Some(lists)}.";
        }
    }

    private static List<int> MissingPeriods(Market market, DateOnly day)
    {
        var auctions = market.On(day);
        var count = market.Calendar.PeriodCount(day, auctions[0].PeriodMinutes);
        return count == auctions.Count ? [] : [.. Enumerable.Range(1, count).Except(auctions.Select(auction => auction.Period))];
    }
}
