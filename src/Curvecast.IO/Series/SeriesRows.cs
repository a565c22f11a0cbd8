using System.Runtime.InteropServices;
using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Series;

/// <summary>The times of some rows, all stamps or all numbered periods, and the steps that bring them to the market's clock.</summary>
internal sealed class SeriesRows(string source)
{
    public List<RowTime> Times { get; } = [];

    /// <summary>One for each row, or none.</summary>
    public List<RowTime> Issues { get; } = [];

    public List<int> Lines { get; } = [];

    /// <summary>Whether the stamps begin one step after midnight and stop at midnight, as ends of intervals do.</summary>
    public bool LookLikeEnds()
    {
        if (Times.Count < 24 || Times[0].IsNumbered)
        {
            return false;
        }

        var first = Times.Min(time => time.Clock);
        var second = Times.Min(time => time.Clock > first ? time.Clock : DateTime.MaxValue);
        return first.TimeOfDay == second - first && Times.Max(time => time.Clock).TimeOfDay == TimeSpan.Zero;
    }

    /// <summary>Whether the first day closes with 24:00. Further down, that is only a way to write the next midnight.</summary>
    public bool RunTo24()
    {
        var first = Times.Where(time => time.IsEnd).Select(time => time.Clock).DefaultIfEmpty().Min();
        return first != default && Times.Where(time => time.Clock < first && time.Clock.TimeOfDay == TimeSpan.Zero).DistinctBy(time => time.Clock).Count() <= 1;
    }

    public void MoveEndsToStarts()
    {
        var issues = Issues.ConvertAll(issue => issue.Clock).ToArray();
        var order = Order(row => Times[row].Clock.Ticks, issues);
        var ends = Array.ConvertAll(order, row => IntervalLengths.Minute(Times[row].Clock));
        var lengths = IntervalLengths.Of(ends, issues.Length == 0 ? [] : Array.ConvertAll(order, row => issues[row]), areEnds: true);
        foreach (var (index, row) in order.Index())
        {
            Times[row] = Times[row] with { Clock = Times[row].Clock.AddMinutes(-lengths[index]) };
        }
    }

    /// <summary>Periods that run from 0 are the wall clock's, unless a long day shows that they count elapsed time.</summary>
    public void CountFromZeroIfTheyDo()
    {
        if (!Times.Exists(time => time.IsNumbered && time.Period == 0))
        {
            return;
        }

        var lengths = PeriodGrid.Minutes(LastPeriods().ToDictionary(day => day.Key, day => day.Value + 1));
        int Length(RowTime time) => time.Minutes > 0 ? time.Minutes : lengths[time.Day];
        var isElapsed = Times.Exists(time => time.Period * Length(time) >= MarketCalendar.MinutesPerDay && time.Day.DayOfWeek == DayOfWeek.Sunday);
        foreach (ref var time in CollectionsMarshal.AsSpan(Times))
        {
            time = isElapsed ? new RowTime(time.Day, time.Period + 1, time.Minutes) : new RowTime(new Stamp(time.Clock.AddMinutes(time.Period * Length(time))));
        }
    }

    /// <summary>Places numbered periods, and gives the table a calendar if it has none and they show one.</summary>
    public Placement[] PlacePeriods(MarketCalendar? zone, SeriesTable result)
    {
        var lastPeriods = LastPeriods();
        var judged = PeriodGrid.Minutes(lastPeriods);
        int Length(RowTime time) => time.Minutes > 0 ? time.Minutes : judged[time.Day];

        var isStated = zone is not null;
        zone ??= PeriodGrid.Calendar(Times.Where(time => time.Period == lastPeriods[time.Day]).Select(time => (time.Day, time.Period * Length(time), source)));
        result.Calendar ??= isStated || zone != MarketCalendar.Utc ? zone : null;
        var target = result.Calendar ?? zone;
        var placements = new Placement[Times.Count];
        foreach (var (row, time) in Times.Index())
        {
            if (time.Period > zone.PeriodCount(time.Day, Length(time)))
            {
                throw new InputException(
                    $"{source}, line {Lines[row]}: {time.Day:O} has no period {time.Period} in time zone {zone.TimeZoneId}. " +
                    "Check the periods and ReadOptions.SeriesTimeZone.");
            }

            placements[row] = WallClock.FromPeriod(time.Day, time.Period, Length(time), zone, target);
        }

        return placements;
    }

    /// <summary>The rows by time, then by issue, then as in the file.</summary>
    public int[] Order(Func<int, long> time, DateTime[] issues)
    {
        (long, long, int) Key(int row) => (time(row), issues.Length > 0 ? issues[row].Ticks : 0, row);

        int[] order = [.. Enumerable.Range(0, Times.Count)];
        if (order.Skip(1).Any(row => Key(row - 1).CompareTo(Key(row)) > 0))
        {
            Array.Sort(Array.ConvertAll(order, Key), order);
        }

        return order;
    }

    private Dictionary<DateOnly, int> LastPeriods() => Times.AggregateBy(time => time.Day, 0, (last, time) => Math.Max(last, time.Period)).ToDictionary();
}
