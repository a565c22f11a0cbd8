using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>Refits every regression of a pool, day after day, on all threads.</summary>
internal sealed class RollingLasso
{
    private readonly Arena _arena = new();
    private readonly LagTable _table;
    private readonly Worker[] _workers;
    private readonly List<int>[] _regulars;
    private RowList<double>? _ownProducts;
    private bool _ownProductsAreCurrent;

    /// <summary>Prepares for windows of up to <paramref name="maxRows"/> days.</summary>
    public RollingLasso(LagPool pool, int maxRows, int threads, TableMemory memory)
    {
        threads = Math.Min(threads, pool.Targets.Length);
        _table = new LagTable(pool, maxRows, threads, memory);
        _regulars = Array.ConvertAll(pool.Targets, _ => new List<int>());
        _workers = [.. Enumerable.Range(0, threads).Select(_ => new Worker(_table))];
    }

    /// <summary>Receives a target's design, which is valid during the call, and the thread's solver.</summary>
    public delegate void Fitter(int target, LaggedDesign design, LassoSolver solver);

    public LagSizes Sizes => _table.Pool.Sizes;

    /// <summary>Stops sharing memory with other pools, so that the table can roll.</summary>
    public void KeepTable() => _table.Memory = new TableMemory(Sizes.SharedBytes);

    /// <summary>From now on each target's own cross-products are kept and rolled, for <see cref="LagSizes.OwnBytes"/> of memory.</summary>
    public void KeepOwnProducts() => _ownProducts = _arena.AllocateRows<double>(Sizes.TargetCount, Sizes.OwnRows * Sizes.Width);

    /// <summary>Moves to a window and hands each target to <paramref name="fit"/>.</summary>
    public void Fit(Window window, Fitter fit, CancellationToken cancellation = default) => Fit(window, _ => [], fit, cancellation);

    /// <summary>The same, with some days left out of each target's training rows. They still serve as lags.</summary>
    /// <param name="window">The days to train on.</param>
    /// <param name="skippedDays">
    /// A target's days to leave out, in any order; those outside the window are ignored. One day at least must remain.
    /// Several threads call it at once.
    /// </param>
    /// <param name="fit">Gets a design of the kept rows only, in order.</param>
    /// <param name="cancellation">Checked between targets.</param>
    public void Fit(Window window, Func<int, IReadOnlyList<int>> skippedDays, Fitter fit, CancellationToken cancellation = default)
    {
        _table.MoveTo(window);
        var rolls = _table.HasRolled && _ownProductsAreCurrent;
        _ownProductsAreCurrent = false;
        if (!rolls)
        {
            _table.UpdateSpectrum();
        }

        foreach (var worker in _workers)
        {
            worker.Whole.BeginWindow();
            worker.KeptRows.BeginWindow();
        }

        var batches = (Sizes.TargetCount + OwnProducts.Batch - 1) / OwnProducts.Batch;
        Parallelism.For(batches, _workers.Length, (batch, thread) =>
        {
            cancellation.ThrowIfCancellationRequested();
            FitBatch(batch * OwnProducts.Batch, _workers[thread], rolls, skippedDays, fit);
        });
        _ownProductsAreCurrent = _ownProducts is not null;
        _arena.CheckGuards();
        Array.ForEach(_workers, worker => worker.Arena.CheckGuards());
    }

    private void FitBatch(int first, Worker worker, bool rolls, Func<int, IReadOnlyList<int>> skippedDays, Fitter fit)
    {
        var targets = _table.Pool.Targets.AsSpan(first, Math.Min(OwnProducts.Batch, Sizes.TargetCount - first));
        var products = _ownProducts is { } kept ? kept[first..] : worker.BatchProducts;
        if (!rolls)
        {
            worker.Products.Compute(targets, products);
        }

        for (var i = 0; i < targets.Length; i++)
        {
            if (rolls)
            {
                worker.Products.Roll(targets[i], products[i]);
            }

            worker.Whole.Select(targets[i], products[i], _regulars[first + i]);
            var skipped = skippedDays(first + i);
            var skipsRows = skipped.Count > 0 && worker.KeptRows.TrySelect(_table.Window, skipped);
            fit(first + i, skipsRows ? worker.KeptRows : worker.Whole, worker.Solver);
        }
    }

    private sealed class Worker
    {
        public Worker(LagTable table)
        {
            var sizes = table.Pool.Sizes;
            Products = new OwnProducts(Arena, table);
            Whole = new WindowDesign(Arena, table);
            KeptRows = new KeptRowsDesign(Arena, Whole, sizes, table.MaxRows);
            Solver = new LassoSolver(table.MaxRows, sizes.Width);
            BatchProducts = Arena.AllocateRows<double>(OwnProducts.Batch, sizes.OwnRows * sizes.Width);
        }

        /// <summary>Its own, because <see cref="KeptRows"/> allocates while other threads do.</summary>
        public Arena Arena { get; } = new();

        public OwnProducts Products { get; }

        public WindowDesign Whole { get; }

        public KeptRowsDesign KeptRows { get; }

        public LassoSolver Solver { get; }

        public RowList<double> BatchProducts { get; }
    }
}
