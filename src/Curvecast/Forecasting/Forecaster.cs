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
    private readonly Market _market;
    private readonly Setup _setup;
    private readonly Dictionary<DateOnly, DayErrors> _errors = [];
    private Study _study;

    /// <summary>Fixes the price classes from the days before <paramref name="firstDay"/>.</summary>
    /// <param name="market">The auctions. Those from a forecast day on serve only as its actual values.</param>
    /// <param name="firstDay">The first day to forecast.</param>
    /// <param name="settings">The settings; the default ones if null.</param>
    /// <param name="regressors">Outside series, if any.</param>
    /// <exception cref="InputException">A setting is out of range, the history is too short, or the job is too large for the machine.</exception>
    public Forecaster(Market market, DateOnly firstDay, ForecastSettings? settings = null, IEnumerable<Regressor>? regressors = null)
    {
        ArgumentNullException.ThrowIfNull(market);
        _market = market;
        settings = (settings ?? new()).Checked();
        Coverage.Require(market, firstDay, settings.Window);
        var bids = new RollingBids(market, settings.Window, settings.Threads);
        var means = bids.Before(firstDay);
        if (means.FirstOrDefault(mean => mean.Points.Length == 0) is { } empty)
        {
            throw new InputException($"there is no {empty.Side.Name()} bid in the window before {firstDay:O}. Check the curves' sides and volumes.");
        }

        Settings = settings.Resolved(market.Calendar, means);
        var classes = ClassPair.Of(means, Settings.VolumeStep!.Value);
        Settings.RequireFit(classes);
        _setup = new Setup(market, firstDay, Settings, AlignedRegressor.Distinct(regressors ?? []), classes, bids);
        _study = new Study(_setup, PeriodMinutes(firstDay));

        var lags = Settings.Preset == Preset.Paper ? PaperModel.OwnLags : EnsembleModel.OwnLags;
        var firstTrainingDay = DateOnly.FromDayNumber(Math.Max(market.FirstDay.DayNumber + lags, firstDay.DayNumber - Settings.Window));
        Warnings =
        [
            .. Coverage.Warnings(market, firstDay, Settings.Window, lags),
            .. _study.Regressors.SelectMany(regressor => regressor.HistoryWarnings(firstTrainingDay, firstDay)),
        ];
    }

    /// <summary>The settings in use, with the preset's choices filled in.</summary>
    public ForecastSettings Settings { get; }

    /// <summary>The prices that name the supply classes, rising.</summary>
    public IReadOnlyList<double> SupplyClasses => _setup.Classes.Supply.Bounds.AsReadOnly();

    /// <summary>The prices that name the demand classes, falling.</summary>
    public IReadOnlyList<double> DemandClasses => _setup.Classes.Demand.Bounds.AsReadOnly();

    /// <summary>What the user should know about the history before the first day.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The same warnings with their gravity, gravest first.</summary>
    public IReadOnlyList<Notice> Notices => [.. Warnings.Select(warning => new Notice(Gravity.Degraded, warning))];

    /// <summary>Each regressor as used or left out, with the reason.</summary>
    public IReadOnlyList<RegressorUse> RegressorUses => [.. _setup.Regressors.Select(regressor => new RegressorUse(regressor.Name, true, "used"))];

    /// <summary>Whether memory should be spent on making the next day fast. A second forecast implies it.</summary>
    internal bool ExpectsMoreDays { get; set; }

    /// <summary>Throws at once what <see cref="Forecast"/> would throw for want of data.</summary>
    /// <exception cref="InputException">The day is before the first one or long after the last auction, or a regressor has no value for it.</exception>
    public void Check(DateOnly day)
    {
        if (day < _setup.FirstDay)
        {
            throw new InputException($"{day:O} is before {_setup.FirstDay:O}, from whose past the price classes were drawn.");
        }

        Coverage.Require(_market, day, Settings.Window);
        Array.ForEach(_study.Regressors, regressor => regressor.Check(day));
    }

    /// <summary>Refits the models and forecasts a day.</summary>
    /// <param name="day">The delivery day.</param>
    /// <param name="progress">Receives the share of this call that is done.</param>
    /// <param name="cancellation">Stops the call.</param>
    /// <exception cref="InputException">See <see cref="Check"/>.</exception>
    public DayForecast Forecast(DateOnly day, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        Check(day);
        var minutes = PeriodMinutes(day);
        var sample = Calibrate(day, progress, cancellation);
        var slots = Run(day, isRehearsal: false, cancellation);
        var actuals = _market.On(day).ToDictionary(auction => auction.Period, _setup.Classes.Observe);
        PeriodForecast[] periods = [.. RegularDay.Slots(_market.Calendar, day, minutes).Select((slot, index) => new PeriodForecast(index + 1, slots[slot].Supply, slots[slot].Demand)
        {
            Methods = slots[slot].Methods,
            Actual = actuals.GetValueOrDefault(index + 1),
            Uncertainty = sample?.Around(slots[slot], slot, slots.Length),
        })];
        progress?.Report(1);
        return new DayForecast
        {
            Day = day,
            PeriodMinutes = minutes,
            SupplyClasses = SupplyClasses,
            DemandClasses = DemandClasses,
            Periods = periods,
            Drivers = _study.Drivers(),
            Warnings = [.. DayWarnings(day, slots, periods)],
        };
    }

    /// <summary>Gathers the out-of-sample errors of the days before, forecasting those that have not been forecast yet.</summary>
    private ErrorSample? Calibrate(DateOnly day, IProgress<double>? progress, CancellationToken cancellation)
    {
        var first = Math.Max(day.DayNumber - Settings.CalibrationDays!.Value, _market.FirstDay.DayNumber + SettingsRules.LeastHistoryDays);
        DateOnly[] days = [.. Enumerable.Range(first, day.DayNumber - first).Select(DateOnly.FromDayNumber).Where(past => _market.On(past).Count > 0)];
        DateOnly[] missing = [.. days.Except(_errors.Keys)];
        foreach (var (done, past) in missing.Index())
        {
            Run(past, isRehearsal: true, cancellation);
            progress?.Report((done + 1.0) / (missing.Length + 1));
        }

        _errors.Keys.Except(days).ToList().ForEach(stale => _errors.Remove(stale));
        return days.Length < ErrorSample.LeastDays ? null : new ErrorSample([.. days.Select(past => _errors[past])], day, Settings);
    }

    private SlotForecast[] Run(DateOnly day, bool isRehearsal, CancellationToken cancellation)
    {
        if (PeriodMinutes(day) != _study.PeriodMinutes)
        {
            _study = new Study(_setup, PeriodMinutes(day));
        }

        var slots = _study.Forecast(day, isRehearsal, ExpectsMoreDays, cancellation);
        ExpectsMoreDays |= !isRehearsal;
        if (Settings.CalibrationDays > 0)
        {
            _errors[day] = new DayErrors(_market, _setup.Classes, day, slots);
        }

        return slots;
    }

    /// <summary>The length of a day's periods is announced long before its auction, so reading it off the day is no leak.</summary>
    private int PeriodMinutes(DateOnly day) =>
        _market.On(day) is [var first, ..] ? first.PeriodMinutes
        : day > _market.LastDay && Settings.PeriodMinutes is { } minutes ? minutes
        : _market.Auctions.Last(auction => auction.Day < day).PeriodMinutes;

    private IEnumerable<string> DayWarnings(DateOnly day, SlotForecast[] slots, PeriodForecast[] periods)
    {
        if (day <= _market.LastDay && Coverage.Gap(_market, day) is { } gap)
        {
            yield return $"No curves for {gap}: left out of the scores, and filled from earlier days for later forecasts.";
        }

        foreach (var warning in _study.Regressors.Select(regressor => regressor.Warning(day)).OfType<string>())
        {
            yield return warning;
        }

        if (Settings.CalibrationDays > 0 && periods[0].Uncertainty is null)
        {
            yield return Invariant($"No quantiles for {day:O}: they need the errors of {ErrorSample.LeastDays} earlier forecasts, and so {SettingsRules.LeastHistoryDays + ErrorSample.LeastDays} days of curves.");
        }

        if (periods.Count(period => !period.Final.Crossed) is > 0 and var count)
        {
            yield return Invariant($"The forecast curves do not cross in {count} periods of {day:O}; their price is the limit on the short side.");
        }

        foreach (var remarks in slots.SelectMany(slot => slot.Remarks).GroupBy(remark => remark.Method))
        {
            yield return $"{remarks.Key}: {remarks.First().Text}";
        }
    }
}
