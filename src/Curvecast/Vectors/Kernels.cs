using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Portable = Curvecast.Vectors.PackedKernels<Curvecast.Vectors.PortablePack<double>>;
using Wide = Curvecast.Vectors.PackedKernels<Curvecast.Vectors.WidePack<double>>;

namespace Curvecast.Vectors;

/// <summary>The numerical core's inner loops, on the widest vectors at hand.</summary>
/// <remarks>
/// Each kernel says which argument sets its width. Unless it says otherwise, that width is a multiple of <see cref="Lanes"/>,
/// the other arguments are at least as long, and an output is either the very same memory as an input or apart from it.
/// Checked builds assert these rules.
/// </remarks>
internal static unsafe partial class Kernels
{
    /// <summary>The doubles in the widest vector.</summary>
    public const int Lanes = 8;

    /// <summary>The columns that <see cref="Multiply{T}"/> holds in registers.</summary>
    public const int Strip = 3 * Lanes;

    /// <summary>The same in single precision.</summary>
    public const int SingleStrip = 2 * Strip;

    /// <summary>The outputs that <see cref="Multiply{T}"/> holds in registers.</summary>
    public const int Outputs = 4;

    /// <summary>The side of the square that <see cref="DotTile"/> fills.</summary>
    public const int Tile = 4;

    /// <summary>The weighted sums that <see cref="Screen"/> tries.</summary>
    public const int ScreenOutputs = 8;

    private static bool IsWide => Vector512.IsHardwareAccelerated;

    public static int RoundUp(int count, int multiple) => (count + multiple - 1) / multiple * multiple;

    /// <summary>outputs[o][offset + j] = sum over r of weights[o][r] * rows[r][j], for every row of weights and of rows.</summary>
    /// <remarks>
    /// The weights' count is a multiple of <see cref="Outputs"/>, and the width of <see cref="Strip"/> or, for floats,
    /// <see cref="SingleStrip"/>. No output may overlap an input.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply<T>(RowList<T> weights, RowList<T> rows, int width, RowList<T> outputs, int offset = 0)
        where T : unmanaged
    {
        Debug.Assert(weights.Count % Outputs == 0 && width * sizeof(T) % (Strip * sizeof(double)) == 0, "A tile would be cut.");
        AssertRows(weights, weights.Count, rows.Count);
        AssertRows(rows, rows.Count, width);
        AssertRows(outputs, weights.Count, offset + width);
        if (IsWide)
        {
            AnyPrecisionKernels<WidePack<T>, T>.Multiply(
                weights.Start, weights.Count, rows.Start, rows.Count, width, outputs.Start, offset);
        }
        else
        {
            AnyPrecisionKernels<PortablePack<T>, T>.Multiply(
                weights.Start, weights.Count, rows.Start, rows.Count, width, outputs.Start, offset);
        }
    }

    /// <summary>
    /// Lists each j where, for some output o, |sum over r of weights[r * ScreenOutputs + o] * rows[r][j]| exceeds
    /// limits[j]. Returns the part of <paramref name="found"/> that holds them.
    /// </summary>
    /// <remarks>
    /// The limits set the width, which is a multiple of <see cref="SingleStrip"/>. Each half of the outputs takes only
    /// so many of the first rows, and the first half at least one.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<int> Screen(
        Block<float> weights, RowList<float> rows, (int Early, int Late) rowCounts, Block<float> limits, Block<int> found)
    {
        var (early, late) = rowCounts;
        var width = limits.Length;
        Debug.Assert(width % SingleStrip == 0, "A tile would be cut.");
        Debug.Assert(weights.Length >= Math.Max(early, late) * ScreenOutputs && found.Length >= width, "An argument is short.");
        AssertRows(rows, Math.Max(early, late), width);
        var count = IsWide
            ? ScreenKernel<WidePack<float>>.Screen(weights.Start, rows.Start, early, late, limits.Start, width, found.Start)
            : ScreenKernel<PortablePack<float>>.Screen(weights.Start, rows.Start, early, late, limits.Start, width, found.Start);
        return found[..count];
    }

    /// <summary>destination[j] = start[j] + sum over r of weights[r] * rows[r][j].</summary>
    /// <remarks>The destination sets the width, and the weights the number of rows. An empty start is zero.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Combine(ReadOnlySpan<double> start, ReadOnlySpan<double> weights, RowList<double> rows, Span<double> destination)
    {
        AssertInput(start.IsEmpty ? destination : start, destination);
        AssertRows(rows, weights.Length, destination.Length);
        fixed (double* from = start, by = &First(weights), to = &First(destination))
        {
            if (IsWide)
            {
                Wide.Combine(from, by, rows.Start, weights.Length, destination.Length, to);
            }
            else
            {
                Portable.Combine(from, by, rows.Start, weights.Length, destination.Length, to);
            }
        }
    }

    /// <summary>destination[r] = rows[r] . vector.</summary>
    /// <remarks>The vector sets the width, and the destination the number of rows, which may be any.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Dots(RowList<double> rows, ReadOnlySpan<double> vector, Span<double> destination)
    {
        Debug.Assert(vector.Length % Lanes == 0, "A vector would be cut.");
        Debug.Assert(!vector.Overlaps(destination), "The destination overlaps the vector.");
        AssertRows(rows, destination.Length, vector.Length);
        fixed (double* by = &First(vector), to = &First(destination))
        {
            if (IsWide)
            {
                Wide.Dots(rows.Start, destination.Length, by, vector.Length, to);
            }
            else
            {
                Portable.Dots(rows.Start, destination.Length, by, vector.Length, to);
            }
        }
    }

    /// <summary>row . vector, where the vector sets the width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(Block<double> row, ReadOnlySpan<double> vector)
    {
        var start = row.Start;
        var product = 0.0;
        Dots(new RowList<double>(&start, 1, row.Length), vector, new Span<double>(ref product));
        return product;
    }

    /// <summary>
    /// tile[i * Tile + j] = vectors[top + i] . vectors[left + j], where an index past the last vector stands for the last.
    /// </summary>
    /// <remarks>The first vector sets the width, which may be any.</remarks>
    public static void DotTile(ReadOnlyMemory<double>[] vectors, int top, int left, Span<double> tile)
    {
        if (IsWide)
        {
            TileKernel<WidePack<double>>.Dots(vectors, top, left, tile);
        }
        else
        {
            TileKernel<PortablePack<double>>.Dots(vectors, top, left, tile);
        }
    }

    /// <summary>destination[j] += factor * source[j].</summary>
    /// <remarks>The source sets the width, which may be any. Inlined, because most calls are on a few dozen values.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(ReadOnlySpan<double> source, double factor, Span<double> destination)
    {
        destination = destination[..source.Length];
        Debug.Assert(!source.Overlaps(destination, out var shift) || shift == 0, "The destination partly overlaps the source.");
        ref var from = ref First(source);
        ref var to = ref First(destination);
        var factors = new Vector<double>(factor);
        var j = 0;
        for (; j <= source.Length - Vector<double>.Count; j += Vector<double>.Count)
        {
            var sum = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref from, (nuint)j), factors, Vector.LoadUnsafe(ref to, (nuint)j));
            sum.StoreUnsafe(ref to, (nuint)j);
        }

        for (; j < source.Length; j++)
        {
            destination[j] = double.MultiplyAddEstimate(source[j], factor, destination[j]);
        }
    }

    /// <summary>row[j] += firstWeight * first[j] + secondWeight * second[j].</summary>
    /// <remarks>The row sets the width.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTwo(
        double firstWeight, ReadOnlySpan<double> first, double secondWeight, ReadOnlySpan<double> second, Span<double> row)
    {
        AssertInput(first, row);
        AssertInput(second, row);
        fixed (double* one = &First(first), two = &First(second), to = &First(row))
        {
            if (IsWide)
            {
                Wide.AddTwo(firstWeight, one, secondWeight, two, row.Length, to);
            }
            else
            {
                Portable.AddTwo(firstWeight, one, secondWeight, two, row.Length, to);
            }
        }
    }

    /// <summary>Turns one variable's cross-products into correlations: (products[j] - sum * means[j]) * scale * scales[j].</summary>
    /// <remarks>The destination sets the width.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ToCorrelations(
        ReadOnlySpan<double> products,
        double sum,
        double scale,
        ReadOnlySpan<double> means,
        ReadOnlySpan<double> scales,
        Span<double> destination)
    {
        AssertInput(products, destination);
        AssertInput(means, destination);
        AssertInput(scales, destination);
        fixed (double* from = &First(products), less = &First(means), by = &First(scales), to = &First(destination))
        {
            if (IsWide)
            {
                Wide.ToCorrelations(from, sum, scale, less, by, destination.Length, to);
            }
            else
            {
                Portable.ToCorrelations(from, sum, scale, less, by, destination.Length, to);
            }
        }
    }

    /// <summary>
    /// Lists each j where |values[j]| exceeds the limit, and returns the part of <paramref name="found"/> that holds them.
    /// </summary>
    /// <remarks>The values set the width.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<int> FindAbove(Block<double> values, double limit, Block<int> found)
    {
        Debug.Assert(values.Length % Lanes == 0, "A vector would be cut.");
        Debug.Assert(found.Length >= values.Length, "An argument is shorter than the width.");
        var count = IsWide
            ? Wide.FindAbove(values.Start, limit, values.Length, found.Start)
            : Portable.FindAbove(values.Start, limit, values.Length, found.Start);
        return found[..count];
    }

    /// <summary>
    /// For each variable whose <paramref name="isOpen"/> is 1 and not 0, one over the fall in the penalty at which its
    /// correlation would reach the penalty. Returns the largest, or zero if none would.
    /// </summary>
    /// <remarks>The rates set the width.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double EntryRates(
        ReadOnlySpan<double> correlations, ReadOnlySpan<double> slopes, ReadOnlySpan<double> isOpen, double penalty, Span<double> rates)
    {
        AssertInput(correlations, rates);
        AssertInput(slopes, rates);
        AssertInput(isOpen, rates);
        fixed (double* from = &First(correlations), by = &First(slopes), open = &First(isOpen), to = &First(rates))
        {
            return IsWide
                ? Wide.EntryRates(from, by, open, penalty, rates.Length, to)
                : Portable.EntryRates(from, by, open, penalty, rates.Length, to);
        }
    }

    /// <summary>Pins without the test for emptiness that <c>fixed</c> makes on a span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T First<T>(ReadOnlySpan<T> values) => ref MemoryMarshal.GetReference(values);

    [Conditional("DEBUG")]
    private static void AssertInput(ReadOnlySpan<double> input, ReadOnlySpan<double> output)
    {
        Debug.Assert(output.Length % Lanes == 0, "A vector would be cut.");
        Debug.Assert(input.Length >= output.Length, "An input is shorter than the width.");
        Debug.Assert(!input[..output.Length].Overlaps(output, out var shift) || shift == 0, "The output partly overlaps an input.");
    }

    [Conditional("DEBUG")]
    private static void AssertRows<T>(RowList<T> rows, int count, int width)
        where T : unmanaged
    {
        Debug.Assert(rows.Count >= count && rows.Width >= width, "The rows are too few or too short.");
        for (var row = 0; row < count; row++)
        {
            Debug.Assert(rows.Has(row), "A row has not been set.");
        }
    }
}
