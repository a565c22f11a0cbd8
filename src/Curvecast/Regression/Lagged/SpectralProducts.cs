using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// Multiplies series at runs of lags with all series at lag 1, through the table's <see cref="PoolSpectrum"/>.
/// Runs are queued and then done together, so that the spectrum is read once. One instance serves one thread.
/// </summary>
internal sealed unsafe class SpectralProducts
{
    private const int Length = PoolSpectrum.Length;
    private const int Reach = PoolSpectrum.Reach;
    private const int Frequencies = Length / 2;

    private readonly LagTable _table;
    private readonly PoolSpectrum _spectrum;
    private readonly double* _series;
    private readonly double* _transform;

    // By pair of runs and frequency: the weights of each run's real part and imaginary part.
    private readonly double** _weights;

    // The cross-spectra of one pair of runs with one strip, by frequency and by run.
    private readonly double** _byFrequency;
    private readonly double** _byRun;
    private readonly double** _inverses;
    private readonly double** _destinations;
    private readonly int[] _lagCounts;
    private int _runs;

    public SpectralProducts(Arena arena, LagTable table, int mostRuns)
    {
        (_table, _spectrum) = (table, table.Spectrum);
        _lagCounts = new int[Kernels.RoundUp(mostRuns, 2)];
        _series = arena.Doubles((_spectrum.Blocks * PoolSpectrum.BlockDays) + Reach);
        _transform = arena.Doubles(Length);
        _weights = arena.Rows(_lagCounts.Length * Length, 2 * _spectrum.Blocks);
        _byFrequency = arena.Rows(2 * Length, Kernels.Strip);
        _byRun = arena.Pointers(2 * Length);
        _inverses = arena.Pointers(_lagCounts.Length * Reach);
        _destinations = arena.Pointers(_lagCounts.Length * Reach);
        for (var row = 0; row < 2 * Length; row++)
        {
            _byRun[(row / 2 % 2 * Length) + (row / 4 * 2) + (row % 2)] = _byFrequency[row];
        }
    }

    /// <summary>Queues a series at rising lags, no more than <see cref="PoolSpectrum.Reach"/> from first to last. Each lag fills one row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int series, ReadOnlySpan<int> lags, double* firstRow, int rowStride)
    {
        var (window, blocks) = (_table.Window, _spectrum.Blocks);
        new Span<double>(_series, (blocks * PoolSpectrum.BlockDays) + Reach).Clear();
        _table.CopyCentred(series, window.First - lags[^1], window.Rows + lags[^1] - lags[0], _series);
        var weights = _weights + (_runs / 2 * 2 * Length) + (_runs % 2 * 2);
        for (var block = 0; block < blocks; block++)
        {
            Kernels.Dots(_spectrum.Waves, Length, _series + (block * PoolSpectrum.BlockDays), Length, _transform);
            for (var frequency = 0; frequency < Frequencies; frequency++)
            {
                var (cosine, sine) = (_transform[2 * frequency], _transform[(2 * frequency) + 1]);
                double* real = weights[4 * frequency] + (2 * block), imaginary = weights[(4 * frequency) + 1] + (2 * block);
                (real[0], real[1], imaginary[0], imaginary[1]) = (cosine, sine, sine, -cosine);
            }
        }

        // Spare outputs repeat the last lag.
        _lagCounts[_runs] = Kernels.RoundUp(lags.Length, Kernels.Outputs);
        for (var output = 0; output < _lagCounts[_runs]; output++)
        {
            var row = Math.Min(output, lags.Length - 1);
            _inverses[(_runs * Reach) + output] = _spectrum.Inverse[lags[^1] - lags[row]];
            _destinations[(_runs * Reach) + output] = firstRow + (row * rowStride);
        }

        _runs++;
    }

    /// <summary>Writes the rows of all queued runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Flush()
    {
        for (var column = 0; column < _spectrum.Width; column += Kernels.Strip)
        {
            var strip = _spectrum.Rows(column, 0);
            var depth = 2 * _spectrum.Blocks;
            for (var run = 0; run < _runs; run++)
            {
                for (var frequency = 0; run % 2 == 0 && frequency < Frequencies; frequency++)
                {
                    Kernels.Multiply(_weights + (run * Length) + (4 * frequency), 4, strip + (frequency * depth), depth, Kernels.Strip, _byFrequency + (4 * frequency));
                }

                Kernels.Multiply(_inverses + (run * Reach), _lagCounts[run], _byRun + (run % 2 * Length), Length, Kernels.Strip, _destinations + (run * Reach), column);
            }
        }

        _runs = 0;
    }
}
