using Curvecast.Curves;
using static System.FormattableString;

namespace Curvecast.Forecasting;

/// <summary>Forecasts a market's auctions, each day from what was known before its auction closed.</summary>
/// <remarks>
/// A day's result does not depend on which days were forecast before it, but consecutive days are the fastest.
/// Use an instance from one thread at a time.
/// </remarks>
public sealed class Forecaster
{
    private readonly ForecastScope _scope;
    private readonly MemoryBudget _memory = new();
    private readonly Calibration _calibration;

    // A market may change its period length, and the history and the models are built for one.
    private MarketHistory _history;
    private ModelSet? _models;

    /// <summary>Fixes the price classes from the days before <paramref name="firstDay"/>.</summary>
    /// <param name="market">The auctions. Those from a forecast day on serve only as its actual values.</param>
    /// <param name="firstDay">The first day to forecast.</param>
    /// <param name="settings">The settings; the default ones if null.</param>
    /// <param name="regressors">Outside series, if any.</param>
    /// <exception cref="InputException">A setting is out of range, the history is too short, or the job is too large for the machine.</exception>
    public Forecaster(Market market, DateOnly firstDay, ForecastSettings? settings = null, IEnumerable<Regressor>? regressors = null)
        : this(market, firstDay, settings, regressors, state: null)
    {
    }

    /// <summary>Goes on from <see cref="SaveState"/>. The caller vouches that the version, the settings and all that was known then are the same.</summary>
    internal Forecaster(Market market, DateOnly firstDay, ForecastSettings? settings, IEnumerable<Regressor>? regressors, byte[]? state)
    {
        ArgumentNullException.ThrowIfNull(market);
        using var reader = state is null ? null : new BinaryReader(new MemoryStream(state));
        _scope = new ForecastScope(market, firstDay, settings ?? new(), regressors ?? [], reader);
        _calibration = new Calibration(_scope);
        if (reader is not null)
        {
            _calibration.Restore(reader);
        }

        _history = new MarketHistory(_scope, _scope.PeriodMinutes(firstDay));
        Notices = [.. HistoryNotices.Of(_history, settings?.Holidays).OrderBy(notice => notice.Gravity)];
        Warnings = [.. Notices.Select(notice => notice.Text)];
        RegressorUses = [.. _history.Regressors.Uses];
    }

    /// <summary>The settings in use, with the preset's choices filled in.</summary>
    public ForecastSettings Settings => _scope.Settings;

    /// <summary>The prices that name the supply classes, rising.</summary>
    public IReadOnlyList<double> SupplyClasses => _scope.Classes.Supply.Bounds.AsReadOnly();

    /// <summary>The prices that name the demand classes, falling.</summary>
    public IReadOnlyList<double> DemandClasses => _scope.Classes.Demand.Bounds.AsReadOnly();

    /// <summary>What the user should know about the history before the first day, gravest first.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The same warnings with their gravity.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>Each regressor as used or left out, with the reason.</summary>
    public IReadOnlyList<RegressorUse> RegressorUses { get; }

    /// <summary>An auction as it turned out: its price, and its curves' levels at this forecaster's classes.</summary>
    /// <exception cref="InputException">The auction has no bid.</exception>
    public Outcome Observe(Auction auction)
    {
        ArgumentNullException.ThrowIfNull(auction);
        return _scope.Observe(auction);
    }

    /// <summary>Throws at once what <see cref="Forecast"/> would throw for want of data.</summary>
    /// <exception cref="InputException">The day is before the first one or long after the last auction, or a regressor has no value for it.</exception>
    public void Check(DateOnly day) => CheckDays(day, day);

    /// <summary>Checks a backtest's days. A long gap in the curves may lie between its first and its last.</summary>
    /// <exception cref="InputException">See <see cref="Check"/>.</exception>
    public void CheckDays(DateOnly first, DateOnly last)
    {
        Coverage.RequireRecent(_scope.Market, first < _scope.FirstDay ? _scope.FirstDay : first);
        Coverage.RequireRecent(_scope.Market, last < _scope.FirstDay ? _scope.FirstDay : last);
        for (var day = first; day <= last; day = day.AddDays(1))
        {
            Require(day);
        }
    }

    /// <summary>Forecasts a day.</summary>
    /// <param name="day">The delivery day.</param>
    /// <param name="progress">Receives the share of this call that is done.</param>
    /// <param name="cancellation">Stops the call.</param>
    /// <exception cref="InputException">See <see cref="Check"/>.</exception>
    public DayForecast Forecast(DateOnly day, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        Check(day);
        return ForecastDay(day, progress, cancellation);
    }

    /// <summary>Forecasts days one by one, as they are asked for. A day that follows a long gap in the curves gets a warning and no actual values.</summary>
    /// <param name="days">The delivery days, fastest in order.</param>
    /// <param name="progress">Receives the share of the current day's work that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">See <see cref="CheckDays"/>.</exception>
    public IEnumerable<DayForecast> ForecastDays(
        IReadOnlyCollection<DateOnly> days, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(days);
        if (days.Count > 1)
        {
            _memory.ExpectMoreDays();
        }

        return days.Select(day =>
        {
            Require(day);
            return ForecastDay(day, progress, cancellation);
        });
    }

    /// <summary>What is slow to rebuild: the classes and the past errors.</summary>
    internal byte[] SaveState()
    {
        using var state = new MemoryStream();
        using var writer = new BinaryWriter(state);
        _scope.Save(writer);
        _calibration.Save(writer);
        return state.ToArray();
    }

    private void Require(DateOnly day)
    {
        if (day < _scope.FirstDay)
        {
            throw new InputException($"{day:O} is before {_scope.FirstDay:O}, from whose past the price classes were drawn.");
        }

        if (_history.IndexOf(day) > _history.Days)
        {
            Coverage.RequireRecent(_scope.Market, day);
        }

        _history.Regressors.Require(day);
        var rows = RealDays(day);
        if (rows < TrainingRows.Least)
        {
            throw new InputException(
                Invariant($"only {rows} of the {Settings.Window} days before {day:O} have real curves, prices and regressors to train on, ")
                + Invariant($"and {TrainingRows.Least} are needed. Add those days' files or lengthen ForecastSettings.Window."));
        }
    }

    private int RealDays(DateOnly day) => _history.TrainingRows.MostReal(_history.WindowBefore(day, _history.LongestLag));

    private DayForecast ForecastDay(DateOnly day, IProgress<double>? progress, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        _memory.BeginDay();
        Calibrate(day, progress, cancellation);
        var results = ModelsFor(day).All(day, cancellation);
        if (Settings.CalibrationDays > 0)
        {
            _calibration.Record(day, CanCalibrate(day) ? results.Final : null);
        }

        var market = _scope.Market;
        var isScored = Coverage.Staleness(market, day) is null;
        var actuals = market.On(day).Where(auction => isScored && market.IsSettled(auction)).ToDictionary(auction => auction.Period, _scope.Observe);
        var slots = RegularDay.Slots(market.Calendar, day, _history.SlotMinutes);
        PeriodForecast[] periods =
        [
            .. slots.Select((slot, index) => new PeriodForecast(index + 1, results.Final[slot].Supply, results.Final[slot].Demand)
            {
                Methods = results.Methods[slot],
                Actual = actuals.GetValueOrDefault(index + 1),
            }),
        ];
        periods = _calibration.WithUncertainty(day, periods, slots, results.Final);
        progress?.Report(1);
        return new DayForecast
        {
            Day = day,
            PeriodMinutes = _history.SlotMinutes,
            SupplyClasses = SupplyClasses,
            DemandClasses = DemandClasses,
            Periods = periods,
            Drivers = [.. results.Drivers.Where(driver => driver.Megawatts > 0).OrderByDescending(driver => driver.Megawatts)],
            Warnings = [.. DayWarnings.Of(_history, day, periods), .. results.Warnings],
        };
    }

    /// <summary>Forecasts the days before, each from its own past, as far as their errors are not known yet.</summary>
    private void Calibrate(DateOnly day, IProgress<double>? progress, CancellationToken cancellation)
    {
        var missing = _calibration.MissingBefore(day);
        foreach (var (done, past) in missing.Index())
        {
            _memory.ExpectCalibration();
            var models = ModelsFor(past);
            _calibration.Record(past, CanCalibrate(past) ? models.Final(past, cancellation) : null);
            progress?.Report((done + 1.0) / (missing.Length + 1));
        }
    }

    /// <summary>A forecast from stale or made-up inputs errs in a way that says nothing of an ordinary day.</summary>
    private bool CanCalibrate(DateOnly day) =>
        Coverage.Staleness(_scope.Market, day) is null
        && RealDays(day) >= Math.Clamp(Settings.Window / 2, TrainingRows.Least, SettingsRules.LeastTrainingDays)
        && _history.Regressors.Lacking(_history.IndexOf(day)) is null
        && _models!.FinalModel.CanForecast(day);

    private ModelSet ModelsFor(DateOnly day)
    {
        var minutes = _scope.PeriodMinutes(day);
        if (minutes != _history.SlotMinutes)
        {
            _models = null;
            _memory.Release();
            _history = new MarketHistory(_scope, minutes);
        }

        return _models ??= new ModelSet(_history, _memory);
    }
}
