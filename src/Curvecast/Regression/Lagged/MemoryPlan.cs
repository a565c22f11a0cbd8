namespace Curvecast.Regression;

/// <summary>
/// Shares memory among pools. A single day needs room for the largest table only. Keeping everything makes the next day
/// several times faster, which a large job pays for only once there is a next day and the machine has the room.
/// </summary>
internal sealed class MemoryPlan
{
    private const long KeptFromTheStart = 4L << 30;

    private readonly IReadOnlyList<LagShape> _shapes;
    private readonly long _budget;
    private readonly List<RollingLasso> _lassos = [];
    private TableMemory? _common;

    public MemoryPlan(IReadOnlyList<LagShape> shapes, long availableBytes) => (_shapes, _budget) = (shapes, Budget(availableBytes));

    private long TableBytes => _shapes.Sum(shape => shape.SharedBytes);

    private long AllBytes => TableBytes + _shapes.Sum(shape => shape.OwnBytes);

    /// <summary>The largest table that can be fitted at all. Each half of it is one array, which holds 16 GB at most.</summary>
    public static long LargestTable(long availableBytes) => Math.Min(Budget(availableBytes), 30L << 30);

    public RollingLasso Create(LagPool pool, int maxRows, int threads)
    {
        var keepsAll = AllBytes <= Math.Min(KeptFromTheStart, _budget);
        var memory = keepsAll ? new TableMemory(pool.Shape.SharedBytes) : _common ??= new TableMemory(_shapes.Max(shape => shape.SharedBytes));
        var lasso = new RollingLasso(pool, maxRows, threads, memory);
        if (keepsAll)
        {
            lasso.KeepOwnProducts();
        }
        else
        {
            _lassos.Add(lasso);
        }

        return lasso;
    }

    /// <summary>Takes the memory that makes further days fast, if it was not taken at the start.</summary>
    public void PrepareForMoreDays()
    {
        if (TableBytes <= _budget)
        {
            // The largest stays where all took turns.
            _lassos.OrderByDescending(lasso => lasso.Shape.SharedBytes).Skip(1).ToList().ForEach(lasso => lasso.KeepTable());
            _common = null;
        }

        if (AllBytes <= _budget)
        {
            _lassos.ForEach(lasso => lasso.KeepOwnProducts());
        }

        _lassos.Clear();
    }

    // The rest is for the curves, the series and the threads' scratch space.
    private static long Budget(long availableBytes) => availableBytes * 2 / 3;
}
