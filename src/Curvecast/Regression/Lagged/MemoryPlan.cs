namespace Curvecast.Regression;

/// <summary>
/// Shares memory among pools. A single day needs room for the largest table only. Keeping everything makes the next day
/// several times faster, which is paid for only once there is a next day and the machine has the room.
/// </summary>
internal sealed class MemoryPlan(IReadOnlyList<LagSizes> pools, long availableBytes)
{
    private readonly List<RollingLasso> _takingTurns = [];
    private bool _expectsMoreDays;

    private TableMemory Common => field ??= new TableMemory(pools.Max(sizes => sizes.SharedBytes));

    private bool KeepsTables => _expectsMoreDays && pools.Sum(sizes => sizes.SharedBytes) <= Budget(availableBytes);

    private bool KeepsAll => KeepsTables && pools.Sum(sizes => sizes.SharedBytes + sizes.OwnBytes) <= Budget(availableBytes);

    /// <summary>The largest table that can be fitted at all. Each half of it is one array, which holds 16 GB at most.</summary>
    public static long LargestTable(long availableBytes) => Math.Min(Budget(availableBytes), 30L << 30);

    public RollingLasso Create(LagPool pool, int maxRows, int threads)
    {
        var memory = KeepsTables ? new TableMemory(pool.Sizes.SharedBytes) : Common;
        var lasso = new RollingLasso(pool, maxRows, threads, memory);
        if (!KeepsTables)
        {
            _takingTurns.Add(lasso);
        }
        else if (KeepsAll)
        {
            lasso.KeepOwnProducts();
        }

        return lasso;
    }

    /// <summary>Takes the memory that makes further days fast. The earlier this is known, the less is computed twice.</summary>
    public void ExpectMoreDays()
    {
        _expectsMoreDays = true;
        if (!KeepsTables)
        {
            return;
        }

        // The first stays where all took turns.
        foreach (var lasso in _takingTurns.Skip(1))
        {
            lasso.KeepTable();
        }

        if (KeepsAll)
        {
            _takingTurns.ForEach(lasso => lasso.KeepOwnProducts());
        }

        _takingTurns.Clear();
    }

    // The rest is for the curves, the series and the threads' scratch space.
    private static long Budget(long availableBytes) => availableBytes * 2 / 3;
}
