using Curvecast.Curves;
using static System.FormattableString;

namespace Curvecast.Forecasting;

/// <summary>Says whether a market's history is enough for a forecast, and what it lacks.</summary>
internal static class Coverage
{
    /// <summary>The longest run of missing days just before a forecast day.</summary>
    public const int LongestGap = 7;

    public static void Require(Market market, DateOnly day, int window)
    {
        const int leastDays = SettingsRules.LeastHistoryDays;
        var days = Enumerable.Range(market.FirstDay.DayNumber, Math.Clamp(day.DayNumber - market.FirstDay.DayNumber, 0, market.LastDay.DayNumber - market.FirstDay.DayNumber + 1))
            .Count(number => Has(market, number));
        if (days < leastDays)
        {
            throw new InputException(Invariant($"a forecast needs at least {leastDays} days of curves before it, and {day:O} has {days}. Add earlier files or forecast a later day."));
        }

        if (day.DayNumber - market.LastDay.DayNumber > LongestGap + 1)
        {
            throw new InputException(Invariant($"the curves end on {market.LastDay:O}, more than {LongestGap} days before {day:O}. Add newer files or forecast an earlier day."));
        }

        if (!Enumerable.Range(1, Math.Min(window, day.DayNumber)).Any(back => Has(market, day.DayNumber - back)))
        {
            throw new InputException(Invariant($"there are no curves in the {window} days before {day:O}. Add those files or lengthen the window."));
        }
    }

    /// <summary>What is amiss in the history before the first forecast day.</summary>
    public static IEnumerable<string> Warnings(Market market, DateOnly firstDay, int window, int lags)
    {
        var days = firstDay.DayNumber - market.FirstDay.DayNumber;
        if (days - lags < window)
        {
            yield return Invariant($"The history is shorter than the window: {firstDay:O} is trained on {days - lags} days instead of {window}, after {lags} days of lags.");
        }

        var used = (int)Math.Min(days, (long)window + lags);
        string[] gaps = [.. Enumerable.Range(firstDay.DayNumber - used, used).Select(number => Gap(market, DateOnly.FromDayNumber(number))).OfType<string>()];
        if (gaps.Length > 0)
        {
            var more = gaps.Length > 10 ? Invariant($" and {gaps.Length - 10} more days") : "";
            yield return $"Missing from the history and filled from earlier days: {string.Join(", ", gaps.Take(10))}{more}.";
        }
    }

    /// <summary>Names what the market lacks of a day, if anything.</summary>
    public static string? Gap(Market market, DateOnly day)
    {
        if (market.On(day).Count == 0)
        {
            return $"{day:O}";
        }

        var missing = market.MissingPeriods(day);
        return missing.Count switch
        {
            0 => null,
            1 => Invariant($"{day:O} (period {missing[0]})"),
            _ => Invariant($"{day:O} ({missing.Count} periods, from {missing[0]})"),
        };
    }

    private static bool Has(Market market, int dayNumber) => market.On(DateOnly.FromDayNumber(dayNumber)).Count > 0;
}
