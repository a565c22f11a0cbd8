using Curvecast.Regression;
using static System.FormattableString;

namespace Curvecast.Forecasting;

/// <summary>Says what is amiss with the regressors, in one line for each kind of trouble.</summary>
internal sealed class RegressorWarnings(MarketHistory history)
{
    private const int NamesShown = 3;
    private const int StaleAfterDays = 14;
    private const int DaysBetweenLooks = 21;

    private AlignedRegressor[] Used => history.Regressors.Used;

    private IEnumerable<AlignedRegressor> Ahead => Used.Where(regressor => regressor.Timing == RegressorTiming.Ahead);

    /// <summary>For the days before the first forecast.</summary>
    public IEnumerable<Notice> OfHistory(Window window)
    {
        var choice = history.Regressors;
        var firstDay = window.Last + 1;
        int[] days = [.. Enumerable.Range(window.First, Math.Max(0, window.Rows))];
        var trusted = Used.Where(regressor => history.Settings.TrustedRegressors.Count > 0 && Giveaways.TracksPrice(regressor, history.Auctions, firstDay));
        var gappy = Ahead.Where(regressor => days.Any(day => day >= regressor.FirstKnownDay && regressor.MissingShare(day) > 0)).ToList();
        var gapDays = days.Count(day => gappy.Exists(regressor => day >= regressor.FirstKnownDay && regressor.MissingShare(day) > 0));
        var late = Used.Where(regressor => regressor.FirstKnownDay > window.First).ToList();
        var start = history.FirstDay.AddDays(late.Count > 0 ? late.Max(regressor => regressor.FirstKnownDay) : 0);
        (Gravity Gravity, string? Text)[] lines =
        [
            (Gravity.Misleading, Line(choice.LeftOut(Exclusion.GivesPriceAway), names =>
                $"Left out, for following the same day's price too closely to have been known before the auction: {names}. If one really was, name it in ForecastSettings.TrustedRegressors.")),
            (Gravity.Misleading, Line(trusted, names => $"Used on trust, although following the same day's price almost exactly: {names}.")),
            (Gravity.Misleading, Line(Ahead.Where(regressor => Giveaways.EqualsVolume(regressor, history.Auctions, firstDay)), names =>
                $"Equal to the same day's traded volume, which is a result of the auction: {names}. Scores may look better than real forecasts can be.")),
            (Gravity.Degraded, Wild(Enumerable.Range(window.First - history.LongestLag, days.Length + history.LongestLag))),
            (Gravity.Degraded, Line(choice.LeftOut(Exclusion.NothingKnown), names => $"Left out, with no value known at the gate for {history.Scope.FirstDay:O}: {names}.")),
            (Gravity.Degraded, Line(choice.LeftOut(Exclusion.TooFewDays), names => $"Left out, with values on too few training days: {names}.")),
            (Gravity.Degraded, Line(late, names => $"Training starts on {start:O}, as there are no earlier values of {names}.")),
            (Gravity.Note, Line(gappy, names => Invariant($"Gaps on {gapDays} training days, which are not trained on, in {names}."))),
            (Gravity.Note, Line(choice.LeftOut(Exclusion.Copy), names => $"Left out, as copies of other regressors up to {history.Scope.FirstDay:O}: {names}.")),
        ];
        return lines.Where(line => line.Text is not null).Select(line => new Notice(line.Gravity, line.Text!));
    }

    /// <summary>For a forecast day.</summary>
    public IEnumerable<string> Of(DateOnly date)
    {
        var day = history.IndexOf(date);
        var daysIn = date.DayNumber - history.Scope.FirstDay.DayNumber;
        var looksAgain = daysIn > 0 && daysIn % DaysBetweenLooks == 0;
        var stale = Used.Where(regressor => regressor.Timing == RegressorTiming.Past && !HasRecentValue(regressor, day));
        string?[] lines =
        [
            Line(Used.Where(regressor => looksAgain && Giveaways.TracksPrice(regressor, history.Auctions, day)), names =>
                $"In the weeks before {date:O} the same day's price was followed almost exactly by {names}. Scores may look better than real forecasts can be."),
            Wild([day]),
            Line(Ahead.Where(regressor => regressor.MissingShare(day) > 0), names => $"Some periods of {date:O} have no value of {names}; they follow the day before."),
            Line(stale, names => Invariant($"No value in the {StaleAfterDays} days to {date.AddDays(-Gate.Delay(RegressorTiming.Past)):O} for {names}; the last one carries over.")),
        ];
        return lines.OfType<string>();
    }

    private static bool HasRecentValue(AlignedRegressor regressor, int day) =>
        Enumerable.Range(day - StaleAfterDays + 1, StaleAfterDays).Any(past => Enumerable.Range(0, regressor.Slots).Any(slot => regressor.IsFresh(past, slot)));

    private static string? Line(IEnumerable<AlignedRegressor> regressors, Func<string, string> sentence) =>
        Some([.. regressors.Select(regressor => $"'{regressor.Name}'")], ", ") is { } names ? sentence(names) : null;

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

    private string? Wild(IEnumerable<int> days)
    {
        var cases = Used.Select(regressor => Describe(regressor, [.. days.SelectMany(regressor.WildOn)])).OfType<string>();
        return Some([.. cases], "; ") is { } text ? $"Wild or placeholder values are treated as missing: {text}." : null;
    }
}
