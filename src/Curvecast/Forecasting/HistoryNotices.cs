namespace Curvecast.Forecasting;

/// <summary>What the user should know before the first forecast.</summary>
internal static class HistoryNotices
{
    /// <summary>In no order of gravity, except that curves which miss the price come first.</summary>
    /// <param name="history">The history.</param>
    /// <param name="askedHolidays">The country that the user asked for, if any.</param>
    public static IEnumerable<Notice> Of(MarketHistory history, string? askedHolidays)
    {
        var (scope, market) = (history.Scope, history.Market);
        if (market is { PublishedPriceName: null, CrossingCaveat: { } caveat })
        {
            yield return new Notice(
                Gravity.Misleading,
                $"These forecasts and scores are of the curves' crossing, which is not the price that is paid: {caveat.TrimEnd('.')}. "
                + "Add the published prices with PublishedPrices.Read.");
        }

        var regressors = new RegressorWarnings(history).OfHistory(history.WindowBefore(scope.FirstDay, history.LongestLag));
        var gaps = Coverage.Notices(market, scope.FirstDay, scope.Settings.Window, scope.Preset.Lags);
        foreach (var notice in regressors.Concat(gaps).Concat(scope.MarketNotices))
        {
            yield return notice;
        }

        if (askedHolidays is null && scope.Preset.KnowsHolidays && scope.Settings.Holidays == Holidays.None && scope.Settings.DaysOff.Count == 0)
        {
            var place = market.Country ?? $"the time zone {market.Calendar.TimeZoneId}";
            yield return new Notice(
                Gravity.Note,
                $"No holidays are known for {place}. Give a country in ForecastSettings.Holidays, or dates in ForecastSettings.DaysOff.");
        }
    }
}
