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

        var partial = days.Select(day => (Day: day, Periods: market.MissingPeriods(day))).Where(day => day.Periods.Count > 0).ToList();
        if (partial.Count > 0)
        {
            var lists = partial.Select(day => $"{day.Day:O} ({Phrases.Some(Phrases.Runs(day.Periods, period => period.ToString(CultureInfo.InvariantCulture)))})");
            yield return $"no curves for {Phrases.Count(partial.Sum(day => day.Periods.Count), "period")}: {Phrases.Some(lists)}.";
        }
    }
}
