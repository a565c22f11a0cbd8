using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// All series at lag 1 over the window, cut into blocks of days and Fourier transformed. A series' products with them
/// at sixteen consecutive lags then cost about as much as four lags summed directly.
/// </summary>
internal sealed unsafe class PoolSpectrum
{
    /// <summary>The length of the transform: a cosine and a sine at each of half as many frequencies.</summary>
    public const int Length = 64;

    /// <summary>How many consecutive lags one transform yields.</summary>
    public const int Reach = 16;

    /// <summary>The days of a block. The rest of the length is room for the lags, so that no product wraps round.</summary>
    public const int BlockDays = Length - Reach + 1;

    private readonly Arena _arena = new();
    private readonly double** _rows;
    private readonly double** _block;

    public PoolSpectrum(int width, int maxRows)
    {
        (Width, Blocks) = (width, (maxRows + BlockDays - 1) / BlockDays);
        _rows = _arena.Rows(width / Kernels.Strip * Blocks * Length, Kernels.Strip);
        _block = _arena.Rows(BlockDays, Kernels.Strip);
        Waves = _arena.Rows(Length, Length);
        Inverse = _arena.Rows(Reach, Length);
        for (var wave = 0; wave < Length; wave++)
        {
            for (var day = 0; day < Length; day++)
            {
                // Odd multiples of half the base frequency leave no constant wave to treat apart.
                var turns = (wave | 1) * day / (double)Length;
                Waves[wave][day] = wave % 2 == 0 ? double.CosPi(turns) : double.SinPi(turns);
            }

            for (var shift = 0; shift < Reach; shift++)
            {
                Inverse[shift][wave] = 2 * Waves[wave][shift] / Length;
            }
        }
    }

    public int Width { get; }

    public int Blocks { get; }

    /// <summary>Each frequency's cosine, then its sine, by day.</summary>
    public double** Waves { get; }

    /// <summary>For each shift, the weights that turn a cross-spectrum back into a sum of products.</summary>
    public double** Inverse { get; }

    /// <summary>One frequency of the strip that begins at a series: each block's cosine part, then its sine part.</summary>
    public double** Rows(int series, int frequency) => _rows + (series / Kernels.Strip * Blocks * Length) + (frequency * 2 * Blocks);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(double[][] series, double[] centres, Window window)
    {
        var outputs = stackalloc double*[Length];
        for (var first = 0; first < Width; first += Kernels.Strip)
        {
            for (var block = 0; block < Blocks; block++)
            {
                var days = Math.Clamp(window.Rows - (block * BlockDays), 0, BlockDays);
                for (var lane = 0; lane < Kernels.Strip; lane++)
                {
                    for (var day = 0; day < days; day++)
                    {
                        _block[day][lane] = first + lane < series.Length ? series[first + lane][window.First - 1 + (block * BlockDays) + day] - centres[first + lane] : 0;
                    }
                }

                for (var wave = 0; wave < Length; wave++)
                {
                    outputs[wave] = Rows(first, wave / 2)[(2 * block) + (wave % 2)];
                }

                Kernels.Multiply(Waves, Length, _block, days, Kernels.Strip, outputs);
            }
        }
    }
}
