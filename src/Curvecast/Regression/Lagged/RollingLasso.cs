using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>Refits every regression of a pool, day after day, on all threads.</summary>
internal sealed unsafe class RollingLasso
{
    private readonly Arena _arena = new();
    private readonly LagTable _table;
    private readonly Worker[] _workers;
    private double** _keptRows;
    private bool _keptRowsAreCurrent;

    /// <summary>Prepares for windows of up to <paramref name="maxRows"/> days.</summary>
    public RollingLasso(LagPool pool, int maxRows, int threads, TableMemory memory)
    {
        threads = Math.Min(threads, pool.Targets.Length);
        _table = new LagTable(pool, maxRows, threads, memory);
        _workers = [.. Enumerable.Range(0, threads).Select(_ => new Worker(_arena, _table))];
    }

    /// <summary>Receives a target's design, which is valid during the call, and the thread's solver.</summary>
    public delegate void Fitter(int target, LaggedDesign design, LassoSolver solver);

    public LagShape Shape => _table.Pool.Shape;

    /// <summary>Stops sharing memory with other pools, so that the table can roll.</summary>
    public void KeepTable() => _table.Memory = new TableMemory(Shape.SharedBytes);

    /// <summary>From now on each target's own cross-products are kept and rolled, for <see cref="LagShape.OwnBytes"/> of memory.</summary>
    public void KeepOwnProducts() => _keptRows = _arena.Rows(Shape.TargetCount, Shape.OwnRows * Shape.Width);

    /// <summary>Moves to a window and hands each target to <paramref name="fit"/>.</summary>
    public void Fit(Window window, Fitter fit, CancellationToken cancellation = default)
    {
        _table.MoveTo(window);
        var rolls = _table.HasRolled && _keptRowsAreCurrent;
        _keptRowsAreCurrent = false;
        if (!rolls)
        {
            _table.UpdateSpectrum();
        }

        foreach (var worker in _workers)
        {
            worker.Design.BeginWindow();
        }

        var batches = (Shape.TargetCount + OwnProducts.Batch - 1) / OwnProducts.Batch;
        Parallelism.For(batches, _workers.Length, (batch, thread) =>
        {
            cancellation.ThrowIfCancellationRequested();
            FitBatch(batch * OwnProducts.Batch, _workers[thread], rolls, fit);
        });
        _keptRowsAreCurrent = _keptRows != null;
    }

    private void FitBatch(int first, Worker worker, bool rolls, Fitter fit)
    {
        var targets = _table.Pool.Targets.AsSpan(first, Math.Min(OwnProducts.Batch, Shape.TargetCount - first));
        var rows = _keptRows != null ? _keptRows + first : worker.Rows;
        if (!rolls)
        {
            worker.Products.Compute(targets, rows);
        }

        for (var i = 0; i < targets.Length; i++)
        {
            if (rolls)
            {
                worker.Products.Roll(targets[i], rows[i]);
            }

            worker.Design.Select(targets[i], rows[i]);
            fit(first + i, worker.Design, worker.Solver);
        }
    }

    private sealed class Worker(Arena arena, LagTable table)
    {
        public OwnProducts Products { get; } = new(arena, table);

        public LaggedDesign Design { get; } = new(arena, table);

        public LassoSolver Solver { get; } = new(table.MaxRows, table.Pool.Shape.Width);

        public double** Rows { get; } = arena.Rows(OwnProducts.Batch, table.Pool.Shape.OwnRows * table.Pool.Shape.Width);
    }
}
