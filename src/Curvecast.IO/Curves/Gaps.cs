using System.Globalization;
using Curvecast.Curves;

namespace Curvecast.IO.Curves;

internal static class Gaps
{
    /// <summary>Names the days and periods that a market lacks between its first day and its last.</summary>
    public static IEnumerable<string> Of(Market market)
    {
        var days = Enumerable.Range(market.FirstDay.DayNumber, market.LastDay.DayNumber - market.FirstDay.DayNumber + 1).Select(DateOnly.FromDayNumber).ToLookup(day => market.On(day).Count > 0);
        if (days[false].Any())
        {
            yield return $"gaps: no curves for {Phrases.Count(days[false].Count(), "day")}: {Phrases.Days(days[false])}.";
        }

        var partial = days[true].Select(day => (Day: day, Periods: MissingPeriods(market, day))).Where(day => day.Periods.Count > 0).ToList();
        if (partial.Count > 0)
        {
            var lists = partial.Select(day => $"{day.Day:O} ({Phrases.Some(Phrases.Runs(day.Periods, period => period.ToString(CultureInfo.InvariantCulture)))})");
            yield return $"gaps: no curves for {Phrases.Count(partial.Sum(day => day.Periods.Count), "period")}: {Phrases.Some(lists)}.";
        }
    }

    private static List<int> MissingPeriods(Market market, DateOnly day)
    {
        var auctions = market.On(day);
        var count = market.Calendar.PeriodCount(day, auctions[0].PeriodMinutes);
        return count == auctions.Count ? [] : [.. Enumerable.Range(1, count).Except(auctions.Select(auction => auction.Period))];
    }
}
