using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// The cross-products of every series at lags 1 to 8 with every series at lag 1, over a rolling window. Any other pair
/// of lags up to 8 is one of these, shifted by a few terms at the window's ends.
/// </summary>
internal sealed unsafe class LagTable
{
    private const int Lags = LagPool.NearLags;
    private const int SeriesPerTask = 16;
    private static readonly int[] AllLags = [.. Enumerable.Range(1, Lags)];

    private readonly Arena _arena = new();
    private readonly int _stride;
    private readonly SpectralProducts[] _builders;
    private readonly double** _enteringAndLeaving;
    private readonly double** _ends;
    private bool _hasSpectrum;

    public LagTable(LagPool pool, int maxRows, int threads, TableMemory memory)
    {
        (Pool, MaxRows, Memory) = (pool, maxRows, memory);
        Moments = new LagMoments(pool);
        _stride = pool.Shape.NearStart;
        Spectrum = new PoolSpectrum(_stride, maxRows);
        _builders = [.. Enumerable.Range(0, threads).Select(_ => new SpectralProducts(_arena, this, SeriesPerTask))];
        _enteringAndLeaving = _arena.Rows(4, _stride * Lags);
        _ends = _arena.Rows(2, _stride * Lags);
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

    /// <summary>A series at a lag, against all series at lag 1.</summary>
    public double* AgainstLagOne(int series, int lag) => Memory.ByLag + ((((long)series * Lags) + lag - 1) * _stride);

    /// <summary>A series at lag 1, against another at lags 1 to 8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* AgainstLags(int series, int other) => Memory.BySeries + ((((long)series * _stride) + other) * Lags);

    /// <summary>All series at lag 1, on the row that entered or the one that left.</summary>
    public double* LagOneRow(bool entering) => _enteringAndLeaving[entering ? 0 : 1];

    /// <summary>Lags 1 to 8 of each series in turn, on the row that entered or the one that left.</summary>
    public double* LagsRow(bool entering) => _enteringAndLeaving[entering ? 2 : 3];

    /// <summary>The same on the window's first row, or on the row after its last.</summary>
    public double* EndRow(bool first) => _ends[first ? 0 : 1];

    public double Centred(int series, int day) => Pool.Series[series][day] - Moments.Centres[series];

    /// <summary>Writes a series from the given day on, less its centre.</summary>
    public void CopyCentred(int series, int firstDay, int count, double* destination) =>
        TensorPrimitives.Subtract(Pool.Series[series].AsSpan(firstDay, count), Moments.Centres[series], new Span<double>(destination, count));

    public void MoveTo(Window window)
    {
        HasRolled = Memory.Owner == this && window.Follows(Window) && Moments.Measure(window);
        HasDroppedRow = window.First > Window.First;
        Window = window;
        _hasSpectrum = false;
        Memory.Owner = null;
        var tasks = (Pool.Series.Length + SeriesPerTask - 1) / SeriesPerTask;
        if (HasRolled)
        {
            ReadRow(window.Last, entering: true);
            ReadRow(HasDroppedRow ? window.First - 1 : null, entering: false);
            Parallelism.For(tasks, _builders.Length, (task, _) => Roll(task));
        }
        else
        {
            Moments.Recentre(window);
            Moments.Measure(window);
            UpdateSpectrum();
            Parallelism.For(tasks, _builders.Length, (task, thread) => Build(task, _builders[thread]));
        }

        ReadLags(window.First, EndRow(first: true));
        ReadLags(window.Last + 1, EndRow(first: false));
        Memory.Owner = this;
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
        for (var series = first; series < first + count; series++)
        {
            products.Add(series, AllLags, AgainstLagOne(series, 1), _stride);
        }

        products.Flush();
        var rows = AgainstLagOne(first, 1);
        for (var series = 0; series < Pool.Series.Length; series++)
        {
            var transposed = AgainstLags(series, first);
            for (var row = 0; row < count * Lags; row++)
            {
                transposed[row] = rows[(row * _stride) + series];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadLags(int? day, double* lags)
    {
        for (var series = 0; series < Pool.Series.Length; series++)
        {
            for (var lag = 1; lag <= Lags; lag++)
            {
                lags[(series * Lags) + lag - 1] = day is { } row ? Centred(series, row - lag) : 0;
            }
        }
    }

    private void ReadRow(int? day, bool entering)
    {
        ReadLags(day, LagsRow(entering));
        for (var series = 0; series < Pool.Series.Length; series++)
        {
            LagOneRow(entering)[series] = LagsRow(entering)[series * Lags];
        }
    }

    private void Roll(int task)
    {
        double* newOne = LagOneRow(entering: true), oldOne = LagOneRow(entering: false);
        double* newLags = LagsRow(entering: true), oldLags = LagsRow(entering: false);
        for (var series = task * SeriesPerTask; series < Math.Min(Pool.Series.Length, (task + 1) * SeriesPerTask); series++)
        {
            for (var lag = 1; lag <= Lags; lag++)
            {
                var at = (series * Lags) + lag - 1;
                Kernels.AddTwo(newLags[at], newOne, -oldLags[at], oldOne, _stride, AgainstLagOne(series, lag));
            }

            Kernels.AddTwo(newOne[series], newLags, -oldOne[series], oldLags, Pool.Series.Length * Lags, AgainstLags(series, 0));
        }
    }
}
