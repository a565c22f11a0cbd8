using Curvecast.Regression;
using static System.FormattableString;

namespace Curvecast.Forecasting;

/// <summary>Says what is amiss with the regressors, in one line for each kind of trouble.</summary>
internal sealed class RegressorWarnings(MarketHistory history)
{
    private const int NamesShown = 3;
    private const int StaleAfterDays = 14;
    private const int DaysBetweenLooks = 21;
    private const string Flattery = "Scores may look better than real forecasts can be.";

    private DateOnly FirstDay => history.Scope.FirstDay;

    private AlignedRegressor[] Used => history.Regressors.Used;

    private IEnumerable<AlignedRegressor> Ahead => Used.Where(regressor => regressor.Timing == RegressorTiming.Ahead);

    /// <summary>For the days before the first forecast.</summary>
    public IEnumerable<Notice> OfHistory(Window window) =>
    [
        .. Leaks(window.Last + 1).Select(text => new Notice(Gravity.Misleading, text)),
        .. Losses(window).Select(text => new Notice(Gravity.Degraded, text)),
        .. Remarks(window).Select(text => new Notice(Gravity.Note, text)),
    ];

    /// <summary>For a forecast day.</summary>
    public IEnumerable<string> Of(DateOnly date)
    {
        var day = history.IndexOf(date);
        var daysIn = date.DayNumber - FirstDay.DayNumber;
        var looksAgain = daysIn > 0 && daysIn % DaysBetweenLooks == 0;
        if (looksAgain && Names(Used.Where(regressor => Giveaways.TracksPrice(regressor, history.Auctions, day))) is { } tracking)
        {
            yield return $"In the weeks before {date:O} the same day's price was followed almost exactly by {tracking}. {Flattery}";
        }

        if (Wild([day]) is { } wild)
        {
            yield return wild;
        }

        if (Names(Ahead.Where(regressor => HasGap(regressor, day))) is { } gappy)
        {
            yield return $"Some periods of {date:O} have no value of {gappy}; they follow the day before.";
        }

        if (Names(Used.Except(Ahead).Where(regressor => IsStale(regressor, day))) is { } stale)
        {
            var latest = date.AddDays(-Gate.Delay(RegressorTiming.Past));
            yield return Invariant($"No value in the {StaleAfterDays} days to {latest:O} for {stale}; the last one carries over.");
        }
    }

    private static bool HasGap(AlignedRegressor regressor, int day) => day >= regressor.FirstKnownDay && regressor.MissingShare(day) > 0;

    private static bool IsStale(AlignedRegressor regressor, int day)
    {
        var recentDays = Enumerable.Range(day - StaleAfterDays + 1, StaleAfterDays);
        return !recentDays.Any(recent => Enumerable.Range(0, regressor.Slots).Any(slot => regressor.IsFresh(recent, slot)));
    }

    private static string? Names(IEnumerable<AlignedRegressor> regressors) => Some([.. regressors.Select(regressor => $"'{regressor.Name}'")], ", ");

    private static string? Some(string[] items, string separator)
    {
        var more = items.Length > NamesShown ? Invariant($" and {items.Length - NamesShown} more") : "";
        return items.Length == 0 ? null : string.Join(separator, items.Take(NamesShown)) + more;
    }

    private static string? Describe(AlignedRegressor regressor, WildValue[] values)
    {
        if (values is not [var first, ..])
        {
            return null;
        }

        var time = regressor.Slots == 1 ? Invariant($"{first.Start:yyyy-MM-dd}") : Invariant($"{first.Start:yyyy-MM-dd HH:mm}");
        var more = values.Length > 1 ? Invariant($", the first of {values.Length}") : "";
        return Invariant($"'{regressor.Name}' is {first.Value:0.###} at {time}{more} (usual range {first.Low:0.###} to {first.High:0.###})");
    }

    private IEnumerable<string> Leaks(int firstDay)
    {
        if (Names(history.Regressors.LeftOut(Exclusion.GivesPriceAway)) is { } leftOut)
        {
            yield return $"Left out, for following the same day's price too closely to have been known before the auction: {leftOut}. "
                + "If one really was, name it in ForecastSettings.TrustedRegressors.";
        }

        var trustsSome = history.Settings.TrustedRegressors.Count > 0;
        if (trustsSome && Names(Used.Where(regressor => Giveaways.TracksPrice(regressor, history.Auctions, firstDay))) is { } trusted)
        {
            yield return $"Used on trust, although following the same day's price almost exactly: {trusted}.";
        }

        if (Names(Ahead.Where(regressor => Giveaways.EqualsVolume(regressor, history.Auctions, firstDay))) is { } volumes)
        {
            yield return $"Equal to the same day's traded volume, which is a result of the auction: {volumes}. {Flattery}";
        }
    }

    private IEnumerable<string> Losses(Window window)
    {
        if (Wild(Enumerable.Range(window.First - history.LongestLag, window.Rows + history.LongestLag)) is { } wild)
        {
            yield return wild;
        }

        if (Names(history.Regressors.LeftOut(Exclusion.NothingKnown)) is { } unknown)
        {
            yield return $"Left out, with no value known at the gate for {FirstDay:O}: {unknown}.";
        }

        if (Names(history.Regressors.LeftOut(Exclusion.TooFewDays)) is { } sparse)
        {
            yield return $"Left out, with values on too few training days: {sparse}.";
        }

        if (Names(Used.Where(regressor => regressor.FirstKnownDay > window.First)) is { } late)
        {
            var start = history.FirstDay.AddDays(Used.Max(regressor => regressor.FirstKnownDay));
            yield return $"Training starts on {start:O}, as there are no earlier values of {late}.";
        }
    }

    private IEnumerable<string> Remarks(Window window)
    {
        var days = Enumerable.Range(window.First, window.Rows);
        var gappy = Ahead.Where(regressor => days.Any(day => HasGap(regressor, day))).ToList();
        if (Names(gappy) is { } names)
        {
            var count = days.Count(day => gappy.Exists(regressor => HasGap(regressor, day)));
            yield return Invariant($"Gaps on {count} training days, which are not trained on, in {names}.");
        }

        if (Names(history.Regressors.LeftOut(Exclusion.Copy)) is { } copies)
        {
            yield return $"Left out, as copies of other regressors up to {FirstDay:O}: {copies}.";
        }
    }

    private string? Wild(IEnumerable<int> days)
    {
        var cases = Used.Select(regressor => Describe(regressor, [.. days.SelectMany(regressor.WildOn)])).OfType<string>();
        return Some([.. cases], "; ") is { } text ? $"Wild or placeholder values are treated as missing: {text}." : null;
    }
}
