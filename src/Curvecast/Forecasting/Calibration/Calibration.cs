using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>Keeps the out-of-sample errors of recent days, and turns them into a day's uncertainty.</summary>
internal sealed class Calibration(ForecastScope scope)
{
    private readonly ImpactForecaster _impacts = new(scope.Market, scope.Settings.Threads);

    // Null for a day that could not be forecast fairly.
    private readonly Dictionary<DateOnly, DayErrors?> _errors = [];

    // Forecasts whose auctions are not all in yet. A later forecaster gets their errors without forecasting them again.
    private readonly Dictionary<DateOnly, SlotForecast[]> _open = [];

    /// <summary>The days that must be forecast and recorded before this one.</summary>
    public DateOnly[] MissingBefore(DateOnly day)
    {
        var days = DaysFor(day);
        foreach (var stale in _errors.Keys.Except(days).ToList())
        {
            _errors.Remove(stale);
            _open.Remove(stale);
        }

        return [.. days.Except(_errors.Keys)];
    }

    /// <summary>Takes a day's recommended forecast, or null if its errors must not count.</summary>
    public void Record(DateOnly day, SlotForecast[]? forecasts)
    {
        _errors[day] = forecasts is null ? null : new DayErrors(scope, day, forecasts);
        var isOpen = Coverage.CurveGap(scope.Market, day) is not null || Coverage.PriceGap(scope.Market, day) is not null;
        if (forecasts is not null && isOpen)
        {
            _open[day] = forecasts;
        }
    }

    /// <summary>Adds the uncertainty and the impact trials to a day's periods, if there are enough errors.</summary>
    /// <param name="day">The day.</param>
    /// <param name="periods">Its real periods.</param>
    /// <param name="slots">Each period's slot.</param>
    /// <param name="forecasts">The recommended forecast, by slot.</param>
    public PeriodForecast[] WithUncertainty(DateOnly day, PeriodForecast[] periods, int[] slots, SlotForecast[] forecasts)
    {
        DayErrors[] errors = [.. DaysFor(day).Select(past => _errors[past]).OfType<DayErrors>()];
        if (errors.Length < ErrorSample.LeastDays)
        {
            return _impacts.AddTo(periods, day, MarketCalendar.MinutesPerDay / forecasts.Length);
        }

        var sample = new ErrorSample(errors, day, forecasts.Length, scope.Settings);
        var slotMinutes = MarketCalendar.MinutesPerDay / forecasts.Length;
        var calibrated = new PeriodForecast[periods.Length];
        Parallelism.For(periods.Length, scope.Settings.Threads, (index, _) =>
        {
            var slot = slots[index];
            var forecast = forecasts[slot];
            var curve = forecast.HasBids ? new ExcessCurve(forecast.Supply, forecast.Demand, forecast.Outcome.Balance ?? 0) : null;
            calibrated[index] = periods[index] with { Uncertainty = sample.Around(forecast, curve, slot) };
        });
        return _impacts.AddTo(calibrated, day, slotMinutes);
    }

    public void Save(BinaryWriter writer)
    {
        var closed = _errors.Where(entry => entry.Value is not null && !_open.ContainsKey(entry.Key)).OrderBy(entry => entry.Key).ToList();
        writer.Write(closed.Count);
        foreach (var (day, errors) in closed)
        {
            writer.Write(day.DayNumber);
            errors!.Write(writer);
        }

        writer.Write(_open.Count);
        foreach (var (day, forecasts) in _open.OrderBy(entry => entry.Key))
        {
            writer.Write(day.DayNumber);
            writer.Write(forecasts.Length);
            Array.ForEach(forecasts, forecast => forecast.Write(writer));
        }
    }

    public void Restore(BinaryReader reader)
    {
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            var day = DateOnly.FromDayNumber(reader.ReadInt32());
            _errors[day] = DayErrors.Read(reader);
        }

        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            var day = DateOnly.FromDayNumber(reader.ReadInt32());
            SlotForecast[] forecasts = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => SlotForecast.Read(reader))];

            // The day may have turned out to have other periods than it was forecast with.
            if (forecasts.Length == RegularDay.SlotCount(scope.PeriodMinutes(day)))
            {
                Record(day, forecasts);
            }
        }
    }

    private DateOnly[] DaysFor(DateOnly day)
    {
        var market = scope.Market;
        var first = Math.Max(day.DayNumber - scope.Settings.CalibrationDays!.Value, market.FirstDay.DayNumber + SettingsRules.LeastHistoryDays);
        return [.. Enumerable.Range(first, Math.Max(0, day.DayNumber - first)).Select(DateOnly.FromDayNumber).Where(past => market.On(past).Any(market.IsSettled))];
    }
}
