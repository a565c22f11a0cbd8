using Curvecast.Curves;
using Curvecast.Regression;

namespace Curvecast.Forecasting;

/// <summary>All that the models draw on, at one period length and for all days. <see cref="History"/> is one day's view of it.</summary>
internal sealed class MarketHistory
{
    public MarketHistory(ForecastScope scope, int slotMinutes)
    {
        MemoryBudget.Require(scope, RegularDay.SlotCount(slotMinutes));
        Scope = scope;
        Auctions = new AuctionSeries(scope, slotMinutes);
        DayKinds = new DayKinds(scope.Settings);
        LongestLag = Settings.NeedsPaperModel() ? PaperModel.OwnLags : scope.Preset.Lags;
        Regressors = new RegressorChoice(scope, Auctions, WindowBefore(scope.FirstDay, LongestLag));
        TrainingRows = new TrainingRows(Days, Slots, IsFilled);
        Outside = OutsideSeries.Of(Regressors.Used, DayKinds.Marks, FirstDay, Days);
    }

    public ForecastScope Scope { get; }

    public AuctionSeries Auctions { get; }

    public DayKinds DayKinds { get; }

    public RegressorChoice Regressors { get; }

    public TrainingRows TrainingRows { get; }

    public OutsideSeries Outside { get; }

    /// <summary>The longest lag of any model in use, in days.</summary>
    public int LongestLag { get; }

    public Market Market => Scope.Market;

    public ForecastSettings Settings => Scope.Settings;

    public ClassPair Classes => Scope.Classes;

    public DateOnly FirstDay => Market.FirstDay;

    public int Days => Auctions.Days;

    public int Slots => Auctions.Slots;

    public int SlotMinutes => Auctions.SlotMinutes;

    public int IndexOf(DateOnly day) => day.DayNumber - FirstDay.DayNumber;

    /// <summary>The training window for a day, as far as the history leaves room for the lags.</summary>
    public Window WindowBefore(DateOnly day, int lags) => Window.Before(IndexOf(day), Settings.Window, lags);

    private bool IsFilled(int day, int slot) => Auctions.IsFilled(day, slot) || FollowsLongGap(day, slot) || Regressors.IsFilled(day, slot);

    /// <summary>The day after a week's gap is real, but none of its recent lags is, so it would teach that they do not matter.</summary>
    private bool FollowsLongGap(int day, int slot) =>
        day >= Coverage.LongestGap
        && Auctions.IsFilled(day - 1, slot)
        && Enumerable.Range(day - Coverage.LongestGap, Coverage.LongestGap).All(past => Auctions.IsFilled(past, slot));
}
