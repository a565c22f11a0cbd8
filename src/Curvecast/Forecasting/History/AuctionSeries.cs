using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>A market's class volumes, prices and balances as daily series, one for each slot of the regular day.</summary>
internal sealed class AuctionSeries
{
    // The channels of both tables. The curves' go on with each class's level, and then with each class's increment.
    private const int PriceChannel = 0;
    private const int VolumeChannel = 1;
    private const int CrossedChannel = 2;
    private const int BalanceChannel = 3;
    private const int ResultChannels = 4;

    private readonly ForecastScope _scope;
    private readonly SlotTable _curves;

    // Apart from the curves, which stay good as lags where only the published price is missing.
    private readonly SlotTable _settled;

    public AuctionSeries(ForecastScope scope, int slotMinutes)
    {
        _scope = scope;
        SlotMinutes = slotMinutes;
        Days = scope.Market.LastDay.DayNumber + Coverage.LongestGap - scope.Market.FirstDay.DayNumber + 1;
        _curves = Tabulate(ResultChannels + (2 * Classes.Count), needsPrice: false, MeasureCurves);
        _settled = HasBalance ? Tabulate(ResultChannels, needsPrice: true, MeasureSettlement) : _curves;
    }

    /// <summary>Writes an auction's value for each channel.</summary>
    public delegate void Measure(Auction auction, Span<double> values);

    public bool HasBalance => _scope.Market.PublishedPriceName is not null;

    /// <summary>From the market's first day to the last that may be a forecast's yesterday.</summary>
    public int Days { get; }

    public int Slots => _curves.Slots;

    public int SlotMinutes { get; }

    public Channel Crossings => Channel.BySlot("clearing price", Slots, Crossing);

    public Channel Volumes => Channel.BySlot("traded volume", Slots, Volume);

    private ClassPair Classes => _scope.Classes;

    /// <summary>The field's naive rule: last week's day on Mondays and at weekends, yesterday otherwise.</summary>
    public static int NaiveDaysBack(DateOnly day) => day.DayOfWeek is DayOfWeek.Monday or DayOfWeek.Saturday or DayOfWeek.Sunday ? 7 : 1;

    /// <summary>Where the curves cross by themselves.</summary>
    public double[] Crossing(int slot) => _curves.Series(PriceChannel, slot);

    public double[] Volume(int slot) => _curves.Series(VolumeChannel, slot);

    /// <summary>The price that is forecast: the published one, or else the crossing.</summary>
    public double[] Price(int slot) => _settled.Series(PriceChannel, slot);

    public double[] Balance(int slot) => _settled.Series(BalanceChannel, slot);

    /// <summary>The cumulative volume at a class, counted over both sides as in <see cref="ClassPair"/>.</summary>
    public double[] Level(int index, int slot) => _curves.Series(ResultChannels + index, slot);

    /// <summary>The volume within a class.</summary>
    public double[] Increment(int index, int slot) => _curves.Series(ResultChannels + Classes.Count + index, slot);

    /// <summary>Whether the slot's auction, or its published price, is missing on that day.</summary>
    public bool IsFilled(int day, int slot) => _settled.IsFilled(day, slot);

    /// <summary>A channel for each class of both sides, from <see cref="Level"/> or <see cref="Increment"/>.</summary>
    public Channel[] ClassChannels(Func<int, int, double[]> series) =>
        [.. Enumerable.Range(0, Classes.Count).Select(index => Channel.BySlot(Classes.Name(index), Slots, slot => series(index, slot)))];

    public Outcome Naive(DateOnly day, int slot)
    {
        var source = _curves.IndexOf(day) - NaiveDaysBack(day);
        var levels = Enumerable.Range(0, Classes.Count).Select(index => Level(index, slot)[source]).ToArray();
        var crossed = _settled.Series(CrossedChannel, slot)[source] == 1;
        var point = new ClearingPoint(Price(slot)[source], _settled.Series(VolumeChannel, slot)[source], crossed);
        var outcome = Outcome.Of(point, levels[Classes.Range(Side.Supply)], levels[Classes.Range(Side.Demand)]);
        return HasBalance ? outcome with { Balance = Balance(slot)[source] } : outcome;
    }

    /// <summary>Measures every auction, and fills the gaps by the naive rule.</summary>
    /// <param name="channels">How many values an auction gives.</param>
    /// <param name="needsPrice">Whether an auction that lacks its published price is a gap.</param>
    /// <param name="measure">Gives the values. It is called from several threads.</param>
    public SlotTable Tabulate(int channels, bool needsPrice, Measure measure)
    {
        var market = _scope.Market;
        var table = new SlotTable(market.FirstDay, Days, SlotMinutes, channels);
        Parallelism.For(Days, _scope.Settings.Threads, (day, _) =>
        {
            var auctions = market.On(market.FirstDay.AddDays(day));
            var starts = auctions.Count > 0 ? RegularDay.StartMinutes(market.Calendar, auctions[0].Day, auctions[0].PeriodMinutes) : [];
            var values = new double[channels];
            foreach (var auction in auctions.Where(auction => !needsPrice || market.IsSettled(auction)))
            {
                measure(auction, values);
                table.Add(day, starts[auction.Period - 1], auction.PeriodMinutes, values);
            }
        });
        table.Complete(market.Calendar, NaiveDaysBack);
        return table;
    }

    private static void Record(ClearingPoint point, Span<double> values)
    {
        values[PriceChannel] = point.Price;
        values[VolumeChannel] = point.Volume;
        values[CrossedChannel] = point.Crossed ? 1 : 0;
    }

    private void MeasureSettlement(Auction auction, Span<double> values)
    {
        var (point, balance) = _scope.Market.Settle(auction);
        Record(point, values);
        values[BalanceChannel] = balance ?? 0;
    }

    private void MeasureCurves(Auction auction, Span<double> values)
    {
        Record(auction.Clear(), values);
        foreach (var side in ClassPair.Sides)
        {
            var levels = Classes[side].Levels(auction.Curve(side));
            var start = ResultChannels + Classes.Start(side);
            for (var i = 0; i < levels.Length; i++)
            {
                values[start + i] = levels[i];
                values[start + Classes.Count + i] = Megawatts.Round(levels[i] - (i == 0 ? 0 : levels[i - 1]));
            }
        }
    }
}
