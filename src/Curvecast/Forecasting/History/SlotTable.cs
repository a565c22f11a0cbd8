using System.Runtime.CompilerServices;
using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>
/// Channels of values on the regular day, day after day. Finer values are averaged into a slot and coarser ones repeated;
/// gaps are filled from earlier days only.
/// </summary>
internal sealed class SlotTable
{
    private readonly double[][] _series;
    private readonly double[][] _weights;
    private readonly int[] _gaps;

    public SlotTable(DateOnly firstDay, int days, int slotMinutes, int channels)
    {
        (FirstDay, Days, SlotMinutes) = (firstDay, days, slotMinutes);
        Slots = RegularDay.SlotCount(slotMinutes);
        _series = [.. Enumerable.Range(0, channels * Slots).Select(_ => new double[days])];
        _weights = [.. Enumerable.Range(0, days).Select(_ => new double[Slots])];
        _gaps = new int[days];
    }

    public DateOnly FirstDay { get; }

    public int Days { get; }

    public int SlotMinutes { get; }

    public int Slots { get; }

    private int Channels => _series.Length / Slots;

    public int IndexOf(DateOnly day) => day.DayNumber - FirstDay.DayNumber;

    /// <summary>One channel in one slot, by day.</summary>
    public double[] Series(int channel, int slot) => _series[(channel * Slots) + slot];

    /// <summary>How many of the day's slots had to be filled.</summary>
    public int Gaps(int day) => day >= 0 && day < Days ? _gaps[day] : Slots;

    /// <summary>Adds a value for each channel over an interval of the wall clock, which may run into later days.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int day, int startMinute, int minutes, ReadOnlySpan<double> values)
    {
        for (int minute = startMinute, end = startMinute + minutes; minute < end;)
        {
            var (at, slot) = (day + (minute / MarketCalendar.MinutesPerDay), minute % MarketCalendar.MinutesPerDay / SlotMinutes);
            var overlap = Math.Min(end - minute, SlotMinutes - (minute % SlotMinutes));
            minute += overlap;
            if (at < Days)
            {
                // A running mean keeps a lone or repeated value exact.
                var share = overlap / (_weights[at][slot] += overlap);
                for (var channel = 0; channel < values.Length; channel++)
                {
                    ref var mean = ref _series[(channel * Slots) + slot][at];
                    mean += share * (values[channel] - mean);
                }
            }
        }
    }

    /// <summary>Fills the gaps, each from the day that <paramref name="daysBack"/> names, and bridges skipped hours.</summary>
    public void Complete(MarketCalendar calendar, Func<DateOnly, int> daysBack)
    {
        for (var day = 0; day < Days; day++)
        {
            if (!_weights[day].Contains(0))
            {
                continue;
            }

            var date = FirstDay.AddDays(day);
            int[] skipped = [.. Enumerable.Range(0, Slots).Except(RegularDay.StartMinutes(calendar, date, 1).Select(minute => minute / SlotMinutes))];
            var source = day >= daysBack(date) ? day - daysBack(date) : day - 1;
            foreach (var slot in Enumerable.Range(0, Slots).Except(skipped).Where(slot => _weights[day][slot] == 0))
            {
                // The first day has no earlier one, so it borrows from its own nearest slot.
                var from = day > 0 ? slot : Enumerable.Range(0, Slots).MinBy(other => _weights[0][other] > 0 ? Math.Abs(other - slot) : int.MaxValue);
                Blend(day, slot, Math.Max(source, 0), from, from);
                _gaps[day]++;
            }

            foreach (var slot in skipped.Where(slot => _weights[day][slot] == 0))
            {
                var (before, after) = (slot - skipped.Length, slot + skipped.Length);
                Blend(day, slot, day, before >= 0 ? before : after, after < Slots ? after : before);
            }
        }
    }

    private void Blend(int day, int slot, int sourceDay, int first, int second)
    {
        for (var channel = 0; channel < Channels; channel++)
        {
            Series(channel, slot)[day] = (Series(channel, first)[sourceDay] + Series(channel, second)[sourceDay]) / 2;
        }
    }
}
