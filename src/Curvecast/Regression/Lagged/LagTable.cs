using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// The cross-products of every series at lags 1 to 8 with every series at lag 1, over a rolling window. Any other pair
/// of lags up to 8 is one of these, shifted by a few products at the window's ends.
/// </summary>
internal sealed class LagTable
{
    private const int Lags = LagPool.NearLags;
    private const int SeriesPerTask = 16;
    private static readonly int[] AllLags = [.. Enumerable.Range(1, Lags)];

    private readonly Arena _arena = new();
    private readonly int _stride;
    private readonly SpectralProducts[] _builders;
    private bool _hasSpectrum;

    public LagTable(LagPool pool, int maxRows, int threads, TableMemory memory)
    {
        Pool = pool;
        MaxRows = maxRows;
        Memory = memory;
        Moments = new LagMoments(pool);
        _stride = pool.Sizes.NearStart;
        Spectrum = new PoolSpectrum(_stride, maxRows);
        _builders = [.. Enumerable.Range(0, threads).Select(_ => new SpectralProducts(_arena, this, SeriesPerTask))];
        Entering = new DayRow(_arena.Allocate<double>(_stride), _arena.Allocate<double>(_stride * Lags));
        Leaving = new DayRow(_arena.Allocate<double>(_stride), _arena.Allocate<double>(_stride * Lags));
        FirstLags = _arena.Allocate<double>(_stride * Lags);
        NextLags = _arena.Allocate<double>(_stride * Lags);
    }

    public LagPool Pool { get; }

    public TableMemory Memory { get; set; }

    public int MaxRows { get; }

    public LagMoments Moments { get; }

    public PoolSpectrum Spectrum { get; }

    public Window Window { get; private set; }

    /// <summary>Whether this window came from the day before by one update, rather than from the data.</summary>
    public bool HasRolled { get; private set; }

    /// <summary>Whether that update also took a row away. A window grows until it has its full length.</summary>
    public bool HasDroppedRow { get; private set; }

    /// <summary>The row that the update added.</summary>
    public DayRow Entering { get; }

    /// <summary>The row that it took away, or zeros.</summary>
    public DayRow Leaving { get; }

    /// <summary>Lags 1 to 8 of each series in turn, on the window's first row.</summary>
    public Block<double> FirstLags { get; }

    /// <summary>The same on the row after its last.</summary>
    public Block<double> NextLags { get; }

    /// <summary>A series at a lag, against all series at lag 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<double> AgainstLagOne(int series, int lag) => Memory.ByLag.Slice(((series * Lags) + lag - 1) * _stride, _stride);

    /// <summary>A series at lag 1, against each series in turn at lags 1 to 8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<double> AgainstLags(int series) => Memory.BySeries.Slice(series * _stride * Lags, _stride * Lags);

    /// <summary>A series at lag 1, against another at lags 1 to 8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<double> AgainstLags(int series, int other) => AgainstLags(series).Slice(other * Lags, Lags);

    public double Centred(int series, int day) => Pool.Series[series][day] - Moments.Centres[series];

    /// <summary>Fills the destination with a series from the given day on, less its centre.</summary>
    public void CopyCentred(int series, int firstDay, Span<double> destination) =>
        TensorPrimitives.Subtract(Pool.Series[series].AsSpan(firstDay, destination.Length), Moments.Centres[series], destination);

    public void MoveTo(Window window)
    {
        HasRolled = Memory.Owner == this && window.Follows(Window) && Moments.Measure(window, _builders.Length);
        HasDroppedRow = window.First > Window.First;
        Window = window;
        _hasSpectrum = false;
        Memory.Owner = null;
        var tasks = (Pool.Series.Length + SeriesPerTask - 1) / SeriesPerTask;
        if (HasRolled)
        {
            ReadRow(window.Last, Entering);
            ReadRow(HasDroppedRow ? window.First - 1 : null, Leaving);
            Parallelism.For(tasks, _builders.Length, (task, _) => Roll(task));
        }
        else
        {
            Moments.Recentre(window);
            Moments.Measure(window, _builders.Length);
            UpdateSpectrum();
            Parallelism.For(tasks, _builders.Length, (task, thread) => Build(task, _builders[thread]));
        }

        ReadLags(window.First, FirstLags);
        ReadLags(window.Last + 1, NextLags);
        Memory.Owner = this;
        Memory.CheckGuards();
        _arena.CheckGuards();
    }

    /// <summary>Brings <see cref="Spectrum"/> to the window. Rolling has no need of it.</summary>
    public void UpdateSpectrum()
    {
        if (!_hasSpectrum)
        {
            Spectrum.Transform(Pool.Series, Moments.Centres, Window);
            _hasSpectrum = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(int task, SpectralProducts products)
    {
        var first = task * SeriesPerTask;
        var count = Math.Min(SeriesPerTask, Pool.Series.Length - first);
        var rows = Memory.ByLag.Slice(first * Lags * _stride, count * Lags * _stride);
        for (var i = 0; i < count; i++)
        {
            products.Add(first + i, AllLags, rows[(i * Lags * _stride)..], _stride);
        }

        products.Flush();
        for (var series = 0; series < Pool.Series.Length; series++)
        {
            var transposed = AgainstLags(series).Slice(first * Lags, count * Lags);
            for (var row = 0; row < transposed.Length; row++)
            {
                transposed[row] = rows[(row * _stride) + series];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadLags(int? day, Block<double> lags)
    {
        for (var series = 0; series < Pool.Series.Length; series++)
        {
            for (var lag = 1; lag <= Lags; lag++)
            {
                lags[(series * Lags) + lag - 1] = day is { } row ? Centred(series, row - lag) : 0;
            }
        }
    }

    private void ReadRow(int? day, DayRow row)
    {
        ReadLags(day, row.Lags);
        for (var series = 0; series < Pool.Series.Length; series++)
        {
            row.LagOne[series] = row.Lags[series * Lags];
        }
    }

    private void Roll(int task)
    {
        var (newOne, newLags) = Entering;
        var (oldOne, oldLags) = Leaving;
        var end = Math.Min(Pool.Series.Length, (task + 1) * SeriesPerTask);
        var used = Kernels.RoundUp(Pool.Series.Length * Lags, Kernels.Lanes);
        for (var series = task * SeriesPerTask; series < end; series++)
        {
            for (var lag = 1; lag <= Lags; lag++)
            {
                var at = (series * Lags) + lag - 1;
                Kernels.AddTwo(newLags[at], newOne, -oldLags[at], oldOne, AgainstLagOne(series, lag));
            }

            Kernels.AddTwo(newOne[series], newLags, -oldOne[series], oldLags, AgainstLags(series)[..used]);
        }
    }
}

/// <summary>One day's centred values: all series at lag 1, and lags 1 to 8 of each series in turn.</summary>
internal readonly record struct DayRow(Block<double> LagOne, Block<double> Lags);
