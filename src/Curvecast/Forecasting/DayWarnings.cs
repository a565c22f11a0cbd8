using static System.FormattableString;

namespace Curvecast.Forecasting;

/// <summary>What the user should know about one forecast day, gravest first.</summary>
internal static class DayWarnings
{
    public static IEnumerable<string> Of(MarketHistory history, DateOnly day, PeriodForecast[] periods)
    {
        var market = history.Market;
        if (Coverage.Staleness(market, day) is { } staleness)
        {
            yield return $"Forecast from filled days alone, and left out of the scores: {staleness}.";
        }

        foreach (var warning in new RegressorWarnings(history).Of(day))
        {
            yield return warning;
        }

        if (day <= market.LastDay && Coverage.CurveGap(market, day) is { } curves)
        {
            yield return $"No curves for {curves}: left out of the scores, and filled from earlier days for later forecasts.";
        }

        if (Coverage.PriceGap(market, day) is { } prices)
        {
            yield return $"No published price for {prices}: left out of the scores, and filled from earlier days for later forecasts.";
        }

        if (history.Settings.CalibrationDays > 0 && periods[0].Uncertainty is null)
        {
            const int errors = ErrorSample.LeastDays;
            const int days = SettingsRules.LeastHistoryDays + errors;
            yield return Invariant($"No quantiles for {day:O}: they need the errors of {errors} earlier forecasts, and so {days} days of curves.");
        }

        var uncrossed = periods.Count(period => !period.Final.Crossed);
        if (uncrossed > 0)
        {
            yield return Invariant($"The forecast curves do not cross in {uncrossed} periods of {day:O}; their price is the limit on the short side.");
        }
    }
}
