using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>A market's class volumes, prices and traded volumes as daily series, one for each slot of the regular day.</summary>
internal sealed class CurveHistory
{
    private readonly SlotTable _table;

    /// <summary>Covers the market's first day to <paramref name="lastDay"/>, filling what is missing.</summary>
    public CurveHistory(Market market, ClassPair classes, double[] excessPrices, int slotMinutes, DateOnly lastDay, int threads)
    {
        (Classes, ExcessPrices) = (classes, excessPrices);
        _table = new SlotTable(market.FirstDay, lastDay.DayNumber - market.FirstDay.DayNumber + 1, slotMinutes, ExcessStart + excessPrices.Length);
        Parallelism.For(_table.Days, threads, (day, _) => AddDay(market, day));
        _table.Complete(market.Calendar, NaiveDaysBack);
    }

    public ClassPair Classes { get; }

    /// <summary>The prices at which excess supply is recorded.</summary>
    public double[] ExcessPrices { get; }

    public DateOnly FirstDay => _table.FirstDay;

    public int Days => _table.Days;

    public int Slots => _table.Slots;

    public int SlotMinutes => _table.SlotMinutes;

    public Channel Prices => Channel.BySlot("clearing price", Slots, Price);

    public Channel Volumes => Channel.BySlot("traded volume", Slots, Volume);

    private int ExcessStart => 2 + (2 * Classes.Count);

    /// <summary>The field's naive rule: last week's day on Mondays and at weekends, yesterday otherwise.</summary>
    public static int NaiveDaysBack(DateOnly day) => day.DayOfWeek is DayOfWeek.Monday or DayOfWeek.Saturday or DayOfWeek.Sunday ? 7 : 1;

    public int IndexOf(DateOnly day) => _table.IndexOf(day);

    public double[] Price(int slot) => _table.Series(0, slot);

    public double[] Volume(int slot) => _table.Series(1, slot);

    /// <summary>The cumulative volume at a class, counted over both sides as in <see cref="ClassPair"/>.</summary>
    public double[] Level(int index, int slot) => _table.Series(2 + index, slot);

    /// <summary>The volume within a class.</summary>
    public double[] Increment(int index, int slot) => _table.Series(2 + Classes.Count + index, slot);

    /// <summary>Supply less demand at one of <see cref="ExcessPrices"/>.</summary>
    public double[] Excess(int index, int slot) => _table.Series(ExcessStart + index, slot);

    /// <summary>A channel for each class of both sides, from <see cref="Level"/> or <see cref="Increment"/>.</summary>
    public Channel[] ClassChannels(Func<int, int, double[]> series) =>
    [
        .. ClassPair.Sides.SelectMany(side => Classes[side].Bounds.Select((bound, index) =>
            Channel.BySlot(FormattableString.Invariant($"{side.Name()} at {bound}"), Slots, slot => series(Classes.Start(side) + index, slot)))),
    ];

    public Outcome Naive(DateOnly day, int slot)
    {
        var source = IndexOf(day) - NaiveDaysBack(day);
        var levels = Enumerable.Range(0, Classes.Count).Select(index => Level(index, slot)[source]).ToArray();
        var point = new ClearingPoint(Price(slot)[source], Volume(slot)[source], Crossed: true);
        return Outcome.Of(point, levels[Classes.Range(Side.Supply)], levels[Classes.Range(Side.Demand)]);
    }

    private void AddDay(Market market, int day)
    {
        var auctions = market.On(FirstDay.AddDays(day));
        var starts = auctions.Count > 0 ? RegularDay.StartMinutes(market.Calendar, auctions[0].Day, auctions[0].PeriodMinutes) : [];
        var values = new double[ExcessStart + ExcessPrices.Length];
        foreach (var auction in auctions)
        {
            (values[0], values[1], _) = auction.Clear();
            foreach (var side in ClassPair.Sides)
            {
                var levels = Classes[side].Levels(auction.Curve(side));
                var start = 2 + Classes.Start(side);
                for (var i = 0; i < levels.Length; i++)
                {
                    values[start + i] = levels[i];
                    values[start + Classes.Count + i] = Megawatts.Round(levels[i] - (i == 0 ? 0 : levels[i - 1]));
                }
            }

            for (var i = 0; i < ExcessPrices.Length; i++)
            {
                values[ExcessStart + i] = Megawatts.Round(ClearingPoint.Excess(auction.Supply, auction.Demand, ExcessPrices[i]));
            }

            _table.Add(day, starts[auction.Period - 1], auction.PeriodMinutes, values);
        }
    }
}
