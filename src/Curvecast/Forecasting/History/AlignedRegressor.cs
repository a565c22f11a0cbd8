using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>A regressor on the regular day, shifted so that lag 1 is the latest value known when the auction closes.</summary>
internal sealed class AlignedRegressor
{
    private const int StaleAfterDays = 14;

    private readonly RegressorTiming _timing;
    private readonly SlotTable _table;

    public AlignedRegressor(Regressor regressor, MarketCalendar calendar, int slotMinutes)
    {
        (Name, _timing) = (regressor.Name, regressor.Timing);
        var observations = regressor.Observations;
        IsDaily = observations.All(observation => observation.Minutes >= MarketCalendar.MinutesPerDay);
        var firstDay = DateOnly.FromDateTime(observations.Min(observation => observation.Start));
        var lastDay = DateOnly.FromDateTime(observations.Max(observation => observation.Start.AddMinutes(observation.Minutes - 1)));
        _table = new SlotTable(firstDay, lastDay.DayNumber - firstDay.DayNumber + 1, IsDaily ? MarketCalendar.MinutesPerDay : slotMinutes, 1);
        foreach (var (start, minutes, value) in observations)
        {
            _table.Add(_table.IndexOf(DateOnly.FromDateTime(start)), (int)start.TimeOfDay.TotalMinutes, minutes, [value]);
        }

        _table.Complete(calendar, _ => 1);
    }

    public string Name { get; }

    public bool IsDaily { get; }

    /// <summary>How many days before delivery the latest known value is.</summary>
    private int Delay => _timing == RegressorTiming.Ahead ? 0 : 2;

    /// <summary>Checks the regressors and leaves out copies.</summary>
    public static Regressor[] Distinct(IEnumerable<Regressor> regressors)
    {
        List<Regressor> distinct = [];
        foreach (var regressor in regressors)
        {
            if (regressor.Observations.Count == 0 || regressor.Observations.Any(observation => !double.IsFinite(observation.Value) || observation.Minutes <= 0))
            {
                throw new InputException($"regressor '{regressor.Name}' needs at least one value, each finite and with a length of a minute or more. Leave missing values out.");
            }

            if (!distinct.Exists(other => other.Timing == regressor.Timing && other.Observations.SequenceEqual(regressor.Observations)))
            {
                distinct.Add(regressor);
            }
        }

        return [.. distinct];
    }

    /// <summary>One series for each slot, or a single one if daily. Beyond its ends the regressor keeps its end values.</summary>
    public double[][] Series(DateOnly firstDay, int days)
    {
        var offset = _table.IndexOf(firstDay) + 1 - Delay;
        var series = new double[_table.Slots][];
        for (var slot = 0; slot < series.Length; slot++)
        {
            var values = _table.Series(0, slot);
            series[slot] = new double[days];
            for (var day = 0; day < days; day++)
            {
                series[slot][day] = values[Math.Clamp(day + offset, 0, values.Length - 1)];
            }
        }

        return series;
    }

    /// <summary>Refuses a day for which the regressor has nothing to say.</summary>
    public void Check(DateOnly day)
    {
        if (_timing == RegressorTiming.Ahead && 2 * _table.Gaps(_table.IndexOf(day)) > _table.Slots)
        {
            throw new InputException($"the ahead regressor '{Name}' has no value for {day:O}, or for most of it. Add that day's values or leave the regressor out.");
        }

        if (_table.IndexOf(day) < Delay)
        {
            throw new InputException($"the past regressor '{Name}' starts on {_table.FirstDay:O}, but {day:O} needs a value from {day.AddDays(-Delay):O} or earlier.");
        }
    }

    /// <summary>What is amiss on the day itself.</summary>
    public string? Warning(DateOnly day)
    {
        var latest = _table.IndexOf(day) - Delay;
        if (_timing == RegressorTiming.Ahead)
        {
            return _table.Gaps(latest) > 0 ? $"'{Name}' lacks {_table.Gaps(latest)} of {_table.Slots} periods on {day:O}; they repeat the day before." : null;
        }

        var isStale = Enumerable.Range(0, StaleAfterDays).All(back => _table.Gaps(latest - back) == _table.Slots);
        return isStale ? $"'{Name}' has no value in the {StaleAfterDays} days to {day.AddDays(-Delay):O}; its last one carries over." : null;
    }

    /// <summary>What is amiss on the days that the regressions are trained on.</summary>
    public IEnumerable<string> HistoryWarnings(DateOnly firstTrainingDay, DateOnly firstForecastDay)
    {
        if (_table.IndexOf(firstTrainingDay) < Delay)
        {
            yield return $"'{Name}' starts on {_table.FirstDay:O}, after the training days do; its first day stands in for the earlier ones.";
        }

        var first = Math.Max(0, _table.IndexOf(firstTrainingDay));
        var gaps = Enumerable.Range(first, Math.Max(0, _table.IndexOf(firstForecastDay) - first)).Count(day => _table.Gaps(day) > 0);
        if (_timing == RegressorTiming.Ahead && gaps > 0)
        {
            yield return $"'{Name}' has gaps on {gaps} training days; they repeat the day before.";
        }
    }
}
