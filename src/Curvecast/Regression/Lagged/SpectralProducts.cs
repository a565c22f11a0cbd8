using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// Multiplies series at ranges of lags with all series at lag 1, by the formula of <see cref="PoolSpectrum"/>. Ranges are
/// queued and then done together, so that the spectrum is read once. One instance serves one thread.
/// </summary>
/// <remarks>
/// Both sums of the formula are matrix products. The first, over the segments, is taken for two ranges at once, because
/// their Re and Im are the four outputs that <see cref="Kernels.Multiply{T}"/> wants. The second, over the frequencies,
/// is taken for each range alone. So the same rows are listed in two orders.
/// </remarks>
internal sealed class SpectralProducts
{
    private const int Length = PoolSpectrum.Length;
    private const int Reach = PoolSpectrum.Reach;
    private const int Frequencies = Length / 2;

    // Re and Im of a pair's first range, then of its second.
    private const int PairRows = 4;

    private readonly LagTable _table;
    private readonly PoolSpectrum _spectrum;
    private readonly Block<double> _series;
    private readonly Block<double> _transform;

    // By pair and frequency: what Re and Im multiply each segment's Cy and Sy by.
    private readonly RowList<double> _weights;

    // The cross-spectra of one pair with one strip of series: by frequency and then range, and by range and then frequency.
    private readonly RowList<double> _byFrequency;
    private readonly RowList<double> _byRange;

    // By range and lag.
    private readonly RowList<double> _inverses;
    private readonly RowList<double> _destinations;
    private readonly int[] _lagCounts;
    private int _ranges;

    public SpectralProducts(Arena arena, LagTable table, int mostRanges)
    {
        _table = table;
        _spectrum = table.Spectrum;
        _lagCounts = new int[Kernels.RoundUp(mostRanges, 2)];
        _series = arena.Allocate<double>((_spectrum.Segments * PoolSpectrum.SegmentDays) + Reach);
        _transform = arena.Allocate<double>(Length);
        _weights = arena.AllocateRows<double>(_lagCounts.Length / 2 * Frequencies * PairRows, 2 * _spectrum.Segments);
        _byFrequency = arena.AllocateRows<double>(Frequencies * PairRows, Kernels.Strip);
        _byRange = arena.AllocateRowList<double>(2 * Length, Kernels.Strip);
        _inverses = arena.AllocateRowList<double>(_lagCounts.Length * Reach, Length);
        _destinations = arena.AllocateRowList<double>(_lagCounts.Length * Reach, _spectrum.Width);
        for (var inPair = 0; inPair < 2; inPair++)
        {
            for (var wave = 0; wave < Length; wave++)
            {
                var (frequency, part) = Math.DivRem(wave, 2);
                _byRange[(inPair * Length) + wave] = _byFrequency[(frequency * PairRows) + (2 * inPair) + part];
            }
        }
    }

    /// <summary>Queues a series at rising lags, within <see cref="PoolSpectrum.Reach"/> of each other. Each lag fills one row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int series, ReadOnlySpan<int> lags, Block<double> rows, int rowStride)
    {
        var window = _table.Window;
        var longest = lags[^1];
        _series.Clear();
        _table.CopyCentred(series, window.First - longest, _series[..(window.Rows + longest - lags[0])]);
        var (pair, inPair) = Math.DivRem(_ranges, 2);
        for (var segment = 0; segment < _spectrum.Segments; segment++)
        {
            Kernels.Dots(_spectrum.Waves, _series.Slice(segment * PoolSpectrum.SegmentDays, Length), _transform);
            for (var frequency = 0; frequency < Frequencies; frequency++)
            {
                var cosine = _transform[2 * frequency];
                var sine = _transform[(2 * frequency) + 1];
                var weights = Weights(pair, frequency);
                var real = weights[2 * inPair].Slice(2 * segment, 2);
                var imaginary = weights[(2 * inPair) + 1].Slice(2 * segment, 2);
                real[0] = cosine;
                real[1] = sine;
                imaginary[0] = sine;
                imaginary[1] = -cosine;
            }
        }

        // Spare outputs repeat the last lag.
        _lagCounts[_ranges] = Kernels.RoundUp(lags.Length, Kernels.Outputs);
        for (var output = 0; output < _lagCounts[_ranges]; output++)
        {
            var row = Math.Min(output, lags.Length - 1);
            _inverses[(_ranges * Reach) + output] = _spectrum.Inverse[longest - lags[row]];
            _destinations[(_ranges * Reach) + output] = rows[(row * rowStride)..];
        }

        _ranges++;
    }

    /// <summary>Writes the rows of all queued ranges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Flush()
    {
        for (var column = 0; column < _spectrum.Width; column += Kernels.Strip)
        {
            for (var range = 0; range < _ranges; range++)
            {
                var (pair, inPair) = Math.DivRem(range, 2);
                if (inPair == 0)
                {
                    SumOverSegments(pair, column);
                }

                var inverses = _inverses.Slice(range * Reach, _lagCounts[range]);
                var crossSpectrum = _byRange.Slice(inPair * Length, Length);
                Kernels.Multiply(inverses, crossSpectrum, Kernels.Strip, _destinations[(range * Reach)..], column);
            }
        }

        _ranges = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumOverSegments(int pair, int column)
    {
        for (var frequency = 0; frequency < Frequencies; frequency++)
        {
            var outputs = _byFrequency.Slice(frequency * PairRows, PairRows);
            Kernels.Multiply(Weights(pair, frequency), _spectrum.Rows(column, frequency), Kernels.Strip, outputs);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RowList<double> Weights(int pair, int frequency) => _weights.Slice(((pair * Frequencies) + frequency) * PairRows, PairRows);
}
