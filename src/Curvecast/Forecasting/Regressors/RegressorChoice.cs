using Curvecast.Regression;
using static System.FormattableString;

namespace Curvecast.Forecasting;

/// <summary>Why a regressor is left out.</summary>
internal enum Exclusion
{
    GivesPriceAway,
    NothingKnown,
    TooFewDays,
    Copy,
}

/// <summary>Decides once, from what was known at the first forecast day's gate, which regressors the models get.</summary>
internal sealed class RegressorChoice
{
    // A regressor's gaps cost every model those days, so it must leave eight weeks, or else half of what the curves offer.
    private const int EnoughDays = 56;

    private readonly ForecastScope _scope;
    private readonly AlignedRegressor[] _all;
    private readonly Dictionary<AlignedRegressor, (Exclusion Kind, string Reason)> _leftOut = [];

    public RegressorChoice(ForecastScope scope, AuctionSeries auctions, Window firstWindow)
    {
        _scope = scope;
        _all = new AlignedRegressor[scope.Regressors.Count];
        var firstDay = firstWindow.Last + 1;
        var tracksPrice = new bool[_all.Length];
        Parallelism.For(_all.Length, scope.Settings.Threads, (i, _) =>
        {
            var market = scope.Market;
            _all[i] = new AlignedRegressor(
                scope.Regressors[i], scope.Gate, market.Calendar, auctions.SlotMinutes, market.FirstDay, auctions.Days, scope.FirstDay);
            tracksPrice[i] = Giveaways.TracksPrice(_all[i], auctions, firstDay);
        });

        foreach (var (index, regressor) in _all.Index())
        {
            Screen(regressor, tracksPrice[index], firstDay);
        }

        LeaveOutTheGappiest(auctions, firstWindow);
        Used = [.. Remaining];
    }

    public AlignedRegressor[] Used { get; }

    public IEnumerable<RegressorUse> Uses => _all.Select(UseOf);

    private IEnumerable<AlignedRegressor> Remaining => _all.Where(regressor => !_leftOut.ContainsKey(regressor));

    public AlignedRegressor[] LeftOut(Exclusion kind) =>
        [.. _all.Where(regressor => _leftOut.TryGetValue(regressor, out var exclusion) && exclusion.Kind == kind)];

    public bool IsFilled(int day, int slot)
    {
        foreach (var regressor in Used)
        {
            if (regressor.IsFilled(day, slot))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The first ahead regressor that lacks most of a day.</summary>
    public AlignedRegressor? Lacking(int day) =>
        Used.FirstOrDefault(regressor => regressor.Timing == RegressorTiming.Ahead && regressor.MissingShare(day) > 0.5);

    /// <summary>Refuses a day for which a regressor has nothing to say.</summary>
    public void Require(DateOnly day)
    {
        if (Lacking(day.DayNumber - _scope.Market.FirstDay.DayNumber) is { } regressor)
        {
            throw NoValue(regressor, day);
        }
    }

    private static bool AgreeUpTo(AlignedRegressor one, AlignedRegressor other, int day) =>
        one.Timing == other.Timing
        && one.Slots == other.Slots
        && Enumerable.Range(0, one.Slots).All(slot => one.Known(slot).AsSpan(0, day + 1).SequenceEqual(other.Known(slot).AsSpan(0, day + 1)));

    private RegressorUse UseOf(AlignedRegressor regressor)
    {
        if (_leftOut.TryGetValue(regressor, out var exclusion))
        {
            return new RegressorUse(regressor.Name, IsUsed: false, exclusion.Reason);
        }

        var known = regressor.Timing == RegressorTiming.Ahead ? "known for the delivery day" : "known up to two days before delivery";
        return new RegressorUse(regressor.Name, IsUsed: true, known);
    }

    private InputException NoValue(AlignedRegressor regressor, DateOnly day)
    {
        var latest = day.AddDays(-Gate.Delay(regressor.Timing));
        var message = regressor.Timing == RegressorTiming.Ahead
            ? $"the ahead regressor '{regressor.Name}' has no value for {day:O}, or for most of it. Add that day's values or leave the regressor out."
            : $"the past regressor '{regressor.Name}' starts too late: {day:O} needs a value from {latest:O} or earlier.";
        if (_scope.Regressors[Array.IndexOf(_all, regressor)].Observations.Any(observation => observation.Issued is not null))
        {
            message += Invariant($" Only what was issued before the gate counts, at {_scope.Gate.Closure:HH:mm} on the day before")
                + " (ForecastSettings.GateClosure).";
        }

        return new InputException(message);
    }

    private void Screen(AlignedRegressor regressor, bool tracksPrice, int firstDay)
    {
        if (regressor.FirstKnownDay > firstDay)
        {
            // Beside others it is a series that begins later. If all are so, it is the wrong file.
            if (_all.All(other => other.Timing != regressor.Timing || other.FirstKnownDay > firstDay))
            {
                throw NoValue(regressor, _scope.FirstDay);
            }

            _leftOut[regressor] = (Exclusion.NothingKnown, $"none of its values was known at the gate for {_scope.FirstDay:O}");
        }
        else if (tracksPrice && !_scope.Settings.TrustedRegressors.Contains(regressor.Name, StringComparer.OrdinalIgnoreCase))
        {
            _leftOut[regressor] = (Exclusion.GivesPriceAway, "it follows the same day's price too closely to have been known before the auction");
        }
        else if (Remaining.TakeWhile(earlier => earlier != regressor).FirstOrDefault(earlier => AgreeUpTo(earlier, regressor, firstDay)) is { } original)
        {
            _leftOut[regressor] = (Exclusion.Copy, $"it repeats '{original.Name}'");
        }
    }

    private void LeaveOutTheGappiest(AuctionSeries auctions, Window window)
    {
        var days = Enumerable.Range(window.First, Math.Max(0, window.Rows));
        var allRows = days.SelectMany(day => Enumerable.Range(0, auctions.Slots).Select(slot => (Day: day, Slot: slot)));
        var rows = allRows.Where(row => !auctions.IsFilled(row.Day, row.Slot)).ToArray();
        var gaps = Remaining.ToDictionary(regressor => regressor, regressor => Array.FindAll(rows, row => regressor.IsFilled(row.Day, row.Slot)));
        var needed = Math.Min(EnoughDays * auctions.Slots, rows.Length / 2);
        while (gaps.Count > 0 && rows.Length - gaps.Values.SelectMany(filled => filled).Distinct().Count() < needed)
        {
            var (gappiest, filled) = gaps.MaxBy(entry => entry.Value.Length);
            var share = 1 - ((double)filled.Length / rows.Length);
            var reason = Invariant($"it has values for only {100 * share:F0}% of the training days, and too few would be left");
            _leftOut[gappiest] = (Exclusion.TooFewDays, reason);
            gaps.Remove(gappiest);
        }
    }
}
