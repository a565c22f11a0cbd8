using Curvecast.Curves;

namespace Curvecast.IO.Inspection;

internal static class DayFacts
{
    /// <summary>The span of some days in order, and how many periods of what length they have.</summary>
    public static IEnumerable<(string Topic, string Text)> Of(List<(DateOnly Day, int Periods, int Minutes)> days)
    {
        const int KindsShown = 8;
        yield return ("days", days.Count == 1 ? $"1, {days[0].Day:O}" : $"{days.Count}, {days[0].Day:O} to {days[^1].Day:O}");

        var kinds = days.GroupBy(day => (day.Periods, day.Minutes), day => day.Day).OrderByDescending(kind => kind.Count()).ToList();
        foreach (var kind in kinds.Take(KindsShown))
        {
            var periods = kind.Key.Minutes == MarketCalendar.MinutesPerDay
                ? "1 of a whole day"
                : $"{kind.Key.Periods} of {kind.Key.Minutes} minutes";
            yield return ("periods", $"{periods} on {(kind.Count() > 3 ? Phrases.Count(kind.Count(), "day") : Phrases.Days(kind))}");
        }

        if (kinds.Count > KindsShown)
        {
            yield return ("periods", $"other numbers on {Phrases.Count(kinds.Skip(KindsShown).Sum(kind => kind.Count()), "day")}");
        }
    }
}
