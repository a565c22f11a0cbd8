using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// All series at lag 1 over the window, cut into segments of days and Fourier transformed. A series' products with them
/// at sixteen consecutive lags then cost about as much as four lags summed directly.
/// </summary>
/// <remarks>
/// With L = 64 and the 32 frequencies w(k) = (2k + 1) pi / L, write Cx(k) and Sx(k) for the sums of x(t) cos(w(k) t) and
/// of x(t) sin(w(k) t). For a segment y of 49 days and the 64 days x that start with it, at each shift s below 16,
/// <code>
/// sum over t of x(t + s) y(t) = 2 / L * sum over k of (Re(k) cos(w(k) s) + Im(k) sin(w(k) s))
/// Re = Cx Cy + Sx Sy        Im = Sx Cy - Cx Sy
/// </code>
/// Re and Im, the cross-spectrum, are added up over the segments, so the sum over k is taken once for the whole window.
/// </remarks>
internal sealed class PoolSpectrum
{
    /// <summary>The length of the transform: a cosine and a sine at each of half as many frequencies.</summary>
    public const int Length = 64;

    /// <summary>How many consecutive lags one transform yields.</summary>
    public const int Reach = 16;

    /// <summary>The days of a segment. The rest of the length is room for the lags, so that no product wraps round.</summary>
    public const int SegmentDays = Length - Reach + 1;

    private readonly Arena _arena = new();
    private readonly RowList<double> _rows;
    private readonly RowList<double> _segment;
    private readonly RowList<double> _outputs;

    public PoolSpectrum(int width, int maxRows)
    {
        Width = width;
        Segments = (maxRows + SegmentDays - 1) / SegmentDays;
        _rows = _arena.AllocateRows<double>(width / Kernels.Strip * Segments * Length, Kernels.Strip);
        _segment = _arena.AllocateRows<double>(SegmentDays, Kernels.Strip);
        _outputs = _arena.AllocateRowList<double>(Length, Kernels.Strip);
        Waves = _arena.AllocateRows<double>(Length, Length);
        Inverse = _arena.AllocateRows<double>(Reach, Length);
        for (var wave = 0; wave < Length; wave++)
        {
            // Odd multiples of half the base frequency leave no constant wave to treat apart.
            var (frequency, part) = Math.DivRem(wave, 2);
            for (var day = 0; day < Length; day++)
            {
                var halfTurns = ((2 * frequency) + 1) * day / (double)Length;
                Waves[wave][day] = part == 0 ? double.CosPi(halfTurns) : double.SinPi(halfTurns);
            }

            for (var shift = 0; shift < Reach; shift++)
            {
                Inverse[shift][wave] = 2 * Waves[wave][shift] / Length;
            }
        }
    }

    public int Width { get; }

    public int Segments { get; }

    /// <summary>Each frequency's cosine, then its sine, by day.</summary>
    public RowList<double> Waves { get; }

    /// <summary>For each shift, the weights that turn a cross-spectrum back into a sum of products.</summary>
    public RowList<double> Inverse { get; }

    /// <summary>One frequency of the strip that begins at a series: Cy, then Sy, of each segment in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowList<double> Rows(int series, int frequency)
    {
        var strip = series / Kernels.Strip;
        return _rows.Slice((strip * Segments * Length) + (frequency * 2 * Segments), 2 * Segments);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(double[][] series, double[] centres, Window window)
    {
        for (var first = 0; first < Width; first += Kernels.Strip)
        {
            for (var segment = 0; segment < Segments; segment++)
            {
                var days = Math.Clamp(window.Rows - (segment * SegmentDays), 0, SegmentDays);
                var firstDay = window.First - 1 + (segment * SegmentDays);
                for (var lane = 0; lane < Kernels.Strip; lane++)
                {
                    var index = first + lane;
                    for (var day = 0; day < days; day++)
                    {
                        _segment[day][lane] = index < series.Length ? series[index][firstDay + day] - centres[index] : 0;
                    }
                }

                for (var wave = 0; wave < Length; wave++)
                {
                    var (frequency, part) = Math.DivRem(wave, 2);
                    _outputs[wave] = Rows(first, frequency)[(2 * segment) + part];
                }

                Kernels.Multiply(Waves, _segment[..days], Kernels.Strip, _outputs);
            }
        }

        _arena.CheckGuards();
    }
}
