using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Series;

/// <summary>Collects rows of values, all with stamps or all with numbered periods, and turns each column into a series.</summary>
/// <param name="table">The table being read.</param>
/// <param name="clock">The market's zone and the user's choice.</param>
/// <param name="zone">The zone that the format prescribes or the header names.</param>
/// <param name="labels">The columns.</param>
internal sealed class SeriesBuilder(Table table, SeriesClock clock, MarketCalendar? zone, IReadOnlyList<SeriesLabel> labels)
{
    private readonly List<Stamp> _stamps = [];
    private readonly List<(DateOnly Day, int Period, int Minutes)> _periods = [];
    private readonly List<DateTime> _issues = [];
    private readonly List<long> _lines = [];
    private readonly List<double>[] _values = [.. labels.Select(_ => new List<double>())];
    private readonly InputException?[] _faults = new InputException?[labels.Count];

    /// <summary>Starts a row.</summary>
    public SeriesBuilder At(Stamp stamp)
    {
        _stamps.Add(stamp);
        _lines.Add(table.Line);
        return this;
    }

    /// <summary>Starts a row. Periods count from 1 in elapsed time; with no <paramref name="minutes"/>, their number decides their length.</summary>
    public SeriesBuilder At(DateOnly day, int period, int minutes = 0)
    {
        _periods.Add((day, period, minutes));
        _lines.Add(table.Line);
        return this;
    }

    /// <summary>Fills the row from the table's current row, one column for each label.</summary>
    public void Take(params ReadOnlySpan<int> columns)
    {
        for (var i = 0; i < columns.Length; i++)
        {
            var isNumber = table.TryNumber(columns[i], out var value);
            _values[i].Add(isNumber ? value : double.NaN);
            if (!isNumber && !NumberText.IsMissing(table.Span(columns[i])))
            {
                _faults[i] ??= table.NotANumber(columns[i]);
            }
        }
    }

    /// <summary>Says when the row was published.</summary>
    public void Issued(DateTime clock) => _issues.Add(clock);

    /// <summary>Fills the row of a single series.</summary>
    public void Put(double value) => _values[0].Add(value);

    /// <summary>Hours that run from 0 are the wall clock's, not numbered periods.</summary>
    public void CountHoursFromZeroIfTheyDo()
    {
        if (_periods.Exists(row => row.Period == 0))
        {
            _stamps.AddRange(_periods.Select(row => new Stamp(row.Day.ToDateTime(TimeOnly.MinValue).AddHours(row.Period))));
            _periods.Clear();
        }
    }

    public SeriesTable AddTo(SeriesTable result)
    {
        var source = zone ?? clock.Unmarked ?? clock.Market;
        var hasOffsets = _stamps.Exists(stamp => stamp.Offset is not null);
        result.Calendar = clock.Market ?? source;
        var slots = _periods.Count > 0 ? PeriodSlots(source, result) : Timeline.FromStamps(StartStamps(result), source, result.Calendar ?? (hasOffsets ? result.Calendar = OffsetZone() : null));
        if (clock.Market?.TimeZoneId == "UTC" && (zone?.TimeZoneId is not (null or "UTC") || _stamps.Exists(stamp => stamp.Offset?.Ticks is not (null or 0))))
        {
            result.Notes.Add("local times were converted to UTC, the zone of the curves. If the curves' days are local too, give --time-zone.");
        }

        for (var column = 0; column < labels.Count; column++)
        {
            var rows = Enumerable.Range(0, slots.Length).Where(row => !double.IsNaN(_values[column][row])).ToList();
            if (rows.Count > 0)
            {
                result.Series.Add(Build(column, rows, slots, result));
            }
        }

        return result;
    }

    /// <summary>Without a market, stamps with offsets are shown in Central European time if they all fit it.</summary>
    private MarketCalendar OffsetZone() =>
        _stamps.TrueForAll(stamp => stamp.Offset is not { } offset || Zones.CentralEurope.ClockAt(new DateTimeOffset(stamp.Clock, offset)).Clock == stamp.Clock) ? Zones.CentralEurope : MarketCalendar.Utc;

    /// <summary>If one stamp is the end of its interval, all are.</summary>
    private List<Stamp> StartStamps(SeriesTable result)
    {
        if (!_stamps.Exists(stamp => stamp.IsEnd))
        {
            return _stamps;
        }

        result.Notes.Add("the times are taken as the end of each interval, as their heading or a time of 24:00 shows.");
        var ends = _stamps.ConvertAll(stamp => new Slot(stamp.Clock.AddMinutes(-1), false, default));
        var steps = Timeline.Steps(ends);
        return _stamps.ConvertAll(stamp => stamp with { Clock = stamp.Clock.AddMinutes(-steps[stamp.Clock.AddMinutes(-1).Date]) });
    }

    private Slot[] PeriodSlots(MarketCalendar? source, SeriesTable result)
    {
        var lastPeriods = _periods.GroupBy(row => row.Day).ToDictionary(day => day.Key, day => day.Max(row => row.Period));
        var judged = PeriodGrid.Minutes(lastPeriods);
        var rows = _periods.ConvertAll(row => row.Minutes > 0 ? row : row with { Minutes = judged[row.Day] });
        source ??= PeriodGrid.Calendar(rows.Where(row => row.Period == lastPeriods[row.Day]).Select(row => (row.Day, row.Period * row.Minutes, table.Name)));
        var target = result.Calendar ??= source;
        return [.. rows.Select((row, index) => row.Period <= source.PeriodCount(row.Day, row.Minutes)
            ? Timeline.FromPeriod(row.Day, row.Period, row.Minutes, source, target)
            : throw new InputException($"{table.Name}, line {_lines[index]}: {row.Day:O} has no period {row.Period} in time zone {source.TimeZoneId}. Check the periods and --series-time-zone."))];
    }

    private TimeSeries Build(int column, List<int> rows, Slot[] slots, SeriesTable result)
    {
        var used = rows.ConvertAll(row => slots[row]);
        var steps = Timeline.IsDaily(used) ? null : Timeline.Steps(used);
        var isEnergy = "MWh".Equals(labels[column].Unit, StringComparison.OrdinalIgnoreCase);
        var readings = new List<Reading>(rows.Count);
        foreach (var row in rows)
        {
            var slot = slots[row];
            if ((steps is null ? slot.Day : slot.Clock) is not { } start)
            {
                const string Note = "values for the hour that the clock skips in spring are left out. If the times are not the market's, give --series-time-zone.";
                result.Notes.AddRange(result.Notes.Contains(Note) ? [] : [Note]);
                continue;
            }

            var minutes = steps is null ? MarketCalendar.MinutesPerDay : slot.Minutes > 0 ? slot.Minutes : steps[start.Date];
            var value = isEnergy ? _values[column][row] * (60.0 / minutes) : _values[column][row];
            readings.Add(new Reading(start, steps is not null && slot.IsRepeat, minutes, value, _lines[row]) { Issued = _issues.Count > 0 ? _issues[row] : default });
        }

        var series = SeriesMerger.WithoutRepeatedRows(new TimeSeries(isEnergy ? labels[column] with { Unit = "MW" } : labels[column], table.Name, readings, _faults[column]));
        result.RepeatedValues += readings.Count - series.Readings.Count;
        return series;
    }
}
