namespace Curvecast.Curves;

/// <summary>
/// A few numbers for each of a market's auctions. This is the one way to go through all the curves: the market's memo keeps
/// the numbers, so that a morning's forecast fetches no old day's points.
/// </summary>
internal sealed class Measurements
{
    // A new or corrected day costs the points of its block.
    private const int BlockDays = 16;

    private readonly int _count;
    private readonly int _firstBlock;

    // By block and day, and then period after period.
    private readonly double[][][] _values;

    /// <summary>Measures every auction.</summary>
    /// <param name="market">The auctions.</param>
    /// <param name="name">Names the measure in the memo.</param>
    /// <param name="parameters">All that the measure hangs on, beside an auction's curves and published price.</param>
    /// <param name="count">How many numbers an auction gives.</param>
    /// <param name="threads">How many threads call the measure.</param>
    /// <param name="measure">Writes the numbers.</param>
    public Measurements(Market market, string name, double[] parameters, int count, int threads, Action<Auction, Span<double>> measure)
    {
        _count = count;
        _firstBlock = market.FirstDay.DayNumber / BlockDays;
        _values = new double[(market.LastDay.DayNumber / BlockDays) - _firstBlock + 1][][];
        Parallelism.For(_values.Length, threads, (block, _) =>
        {
            var first = DateOnly.FromDayNumber((_firstBlock + block) * BlockDays);
            DateOnly[] days = [.. Enumerable.Range(0, BlockDays).Select(first.AddDays)];
            ulong Inputs() => Digest.Join([Digest.Of<double>(parameters), .. days.Select(market.DigestOf)]);
            double[][] Measure() => Array.ConvertAll(days, day => Measured(market.On(day), measure));
            _values[block] = market.Memo.Get($"{name} {first:O}", Inputs, Measure);
        });
    }

    public ReadOnlySpan<double> this[Auction auction]
    {
        get
        {
            var (block, day) = Math.DivRem(auction.Day.DayNumber, BlockDays);
            return _values[block - _firstBlock][day].AsSpan((auction.Period - 1) * _count, _count);
        }
    }

    private double[] Measured(IReadOnlyList<Auction> auctions, Action<Auction, Span<double>> measure)
    {
        var values = new double[auctions.Count == 0 ? 0 : auctions[^1].Period * _count];
        foreach (var auction in auctions)
        {
            measure(auction, values.AsSpan((auction.Period - 1) * _count, _count));
        }

        return values;
    }
}
