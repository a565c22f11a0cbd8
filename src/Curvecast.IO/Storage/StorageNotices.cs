using Curvecast.Storage;
using static System.FormattableString;

namespace Curvecast.IO.Storage;

/// <summary>Says what a store's results rest on, where that is less than a user would assume.</summary>
internal static class StorageNotices
{
    // A price taker's plan may be out by this share before it is called misleading.
    private const double HarmlessImpact = 0.1;

    public static IEnumerable<Notice> Of(StorageResults results, DateOnly? onlyDay)
    {
        Notice?[] notices =
        [
            WithoutImpacts(results),
            WithoutRealCurves(results),
            IgnoredImpact(results),
            UnknownUnit(results.Run.PriceUnit),
            UnequalCharges(results.Settings),
            onlyDay is null ? Unfinished(results) : null,
            Unsettled(results),
            StandIns(results),
            LeftOutMethods(results),
        ];
        var ofRun = results.Run.Notices.Where(notice => notice.Gravity == Gravity.Misleading);
        return notices.OfType<Notice>().Concat(ofRun);
    }

    private static Notice? WithoutImpacts(StorageResults results)
    {
        if (Where(results, day => !day.HasImpacts) is not { } where)
        {
            return null;
        }

        var cause = $"{results.Run.Folder} has no price impacts{where}, since it was made by an earlier version or "
            + "without enough past errors (ForecastSettings.CalibrationDays).";
        return results.Settings.PriceTaker
            ? new Notice(Gravity.Degraded, $"{cause} So the profit has no interval.")
            : new Notice(Gravity.Misleading, $"{cause} So the store is planned as a price taker, which overstates a "
                + "large store's profit, and the profit has no interval. A new run with calibration gives both.");
    }

    private static Notice? WithoutRealCurves(StorageResults results) =>
        Where(results, day => day.IsSettled && !day.HasRealCurves) is { } where
            ? new Notice(Gravity.Misleading, $"{results.Run.Folder} has no real curves{where}, since it was made by an "
                + "earlier version. So trades are settled at the actual prices as if they had not moved them, which "
                + "overstates what a large store earned. A new run keeps the curves.")
            : null;

    private static Notice? IgnoredImpact(StorageResults results)
    {
        var planned = results.Schedules.Sum(day => day.Profit.Planned);
        var lost = planned - results.Schedules.Sum(day => day.PlannedWithImpact);
        return planned > 0 && lost > HarmlessImpact * planned
            ? new Notice(Gravity.Misleading, Invariant($"A store of {results.Settings.Power} MW moves the price: ")
                + Invariant($"its own impact is expected to cost {100 * lost / planned:F0}% of the planned profit. ")
                + "Leave out StorageSettings.PriceTaker to plan for that.")
            : null;
    }

    private static Notice? UnknownUnit(string? priceUnit) => Money.Of(priceUnit).StatedFactor is null
        ? new Notice(Gravity.Degraded, "The run does not say what energy its prices are for, so they are taken to be "
            + "per MWh. If they are per kWh, profits are 1,000 times those shown. ReadOptions.PriceUnit tells a run.")
        : null;

    private static Notice? UnequalCharges(StorageSettings store)
    {
        var gap = store.StartCharge - store.ChargeAtEnd;
        var ending = Invariant($"Each day ends {Math.Abs(gap):0.######} MWh");
        var text = gap > 0
            ? $"{ending} lower than it starts, and the profit counts that energy as free."
            : $"{ending} higher than it starts, and the profit gives that energy no value.";
        return gap == 0 ? null : new Notice(Gravity.Note, text);
    }

    private static Notice? Unfinished(StorageResults results)
    {
        var run = results.Run;
        DateOnly[] missing = [.. run.Days.Except(results.Schedules.Select(day => day.Day))];
        return missing.Length == 0 ? null : new Notice(
            Gravity.Degraded,
            $"{run.Folder} is unfinished: {missing.Length} of its {run.Days.Count} days are missing or damaged, and "
            + $"left out ({Phrases.Days(missing)}). Repeat the run to finish it.");
    }

    private static Notice? Unsettled(StorageResults results)
    {
        var hasActuals = results.Days.Any(day => day.Prices.Any(price => price.Actual is not null));
        return hasActuals && Where(results, day => !day.IsSettled) is { } where
            ? new Notice(Gravity.Note, $"Actual prices are missing{where}. Such days are planned, but not settled.")
            : null;
    }

    private static Notice? StandIns(StorageResults results)
    {
        var settled = results.Days.Where(day => day.IsSettled).Select(day => day.Schedule).ToList();
        var standIns = settled.Sum(day => day.StandInAuctions ?? 0);
        var trades = settled.Sum(day => day.Periods.Count(period => period.Megawatts != 0));
        return standIns == 0 ? null : new Notice(
            Gravity.Degraded,
            Invariant($"{standIns} of the {trades} auctions with a trade ({100.0 * standIns / trades:0.#}%) were ")
            + "settled on a stand-in, the whole market's curves, because the area's own were withheld or not given. "
            + "The real impact there is likely larger, and the profit smaller.");
    }

    private static Notice? LeftOutMethods(StorageResults results)
    {
        var methods = results.Schedules.SelectMany(day => day.PriceTakers.Keys);
        string[] leftOut = [.. methods.Except(results.Summary.PriceTakers.Keys)];
        return leftOut.Length == 0
            ? null
            : new Notice(Gravity.Note, $"Not compared, for lack of a forecast on some days: {Phrases.Some(leftOut)}.");
    }

    /// <summary>Names the days of which something holds: null for none, and nothing for all.</summary>
    private static string? Where(StorageResults results, Func<PlannedDay, bool> holds)
    {
        DateOnly[] days = [.. results.Days.Where(holds).Select(day => day.Schedule.Day)];
        return days.Length == 0 ? null
            : days.Length == results.Days.Count ? ""
            : $" on {days.Length} of {results.Days.Count} days ({Phrases.Days(days)})";
    }
}
