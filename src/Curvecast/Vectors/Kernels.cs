using System.Runtime.Intrinsics;
using Portable = Curvecast.Vectors.PackedKernels<Curvecast.Vectors.PortablePack<double>>;
using Wide = Curvecast.Vectors.PackedKernels<Curvecast.Vectors.WidePack<double>>;

namespace Curvecast.Vectors;

/// <summary>The numerical core's inner loops, on the widest vectors at hand. Lengths are multiples of <see cref="Lanes"/>.</summary>
internal static unsafe class Kernels
{
    /// <summary>The doubles in the widest vector.</summary>
    public const int Lanes = 8;

    /// <summary>The columns that <see cref="Multiply{T}"/> holds in registers. Its width is a multiple of this.</summary>
    public const int Strip = 3 * Lanes;

    /// <summary>The same in single precision.</summary>
    public const int SingleStrip = 2 * Strip;

    /// <summary>The outputs that <see cref="Multiply{T}"/> holds in registers. Their count is a multiple of this.</summary>
    public const int Outputs = 4;

    private static bool IsWide => Vector512.IsHardwareAccelerated;

    public static int RoundUp(int count, int multiple) => (count + multiple - 1) / multiple * multiple;

    /// <summary>outputs[o][offset + j] = sum over r of weights[o][r] * rows[r][j].</summary>
    public static void Multiply<T>(T** weights, int outputCount, T** rows, int rowCount, int width, T** outputs, int offset = 0)
        where T : unmanaged
    {
        if (IsWide)
        {
            AnyPrecisionKernels<WidePack<T>, T>.Multiply(weights, outputCount, rows, rowCount, width, outputs, offset);
        }
        else
        {
            AnyPrecisionKernels<PortablePack<T>, T>.Multiply(weights, outputCount, rows, rowCount, width, outputs, offset);
        }
    }

    /// <summary>destination[j] = start[j] + sum over r of weights[r] * rows[r][j], where a null start is zero.</summary>
    public static void Combine(double* start, double* weights, double** rows, int rowCount, int width, double* destination)
    {
        if (IsWide)
        {
            Wide.Combine(start, weights, rows, rowCount, width, destination);
        }
        else
        {
            Portable.Combine(start, weights, rows, rowCount, width, destination);
        }
    }

    /// <summary>destination[r] = rows[r] . vector.</summary>
    public static void Dots(double** rows, int rowCount, double* vector, int width, double* destination)
    {
        if (IsWide)
        {
            Wide.Dots(rows, rowCount, vector, width, destination);
        }
        else
        {
            Portable.Dots(rows, rowCount, vector, width, destination);
        }
    }

    /// <summary>row[j] += firstWeight * first[j] + secondWeight * second[j].</summary>
    public static void AddTwo(double firstWeight, double* first, double secondWeight, double* second, int width, double* row)
    {
        if (IsWide)
        {
            Wide.AddTwo(firstWeight, first, secondWeight, second, width, row);
        }
        else
        {
            Portable.AddTwo(firstWeight, first, secondWeight, second, width, row);
        }
    }

    /// <summary>row[j] += weight * values[j].</summary>
    public static void Add(double weight, double* values, int width, double* row) => AddTwo(weight, values, 0, values, width, row);

    /// <summary>Turns one variable's cross-products into correlations: (products[j] - sum * means[j]) * scale * scales[j].</summary>
    public static void Standardize(double* products, double sum, double scale, double* means, double* scales, int width, double* destination)
    {
        if (IsWide)
        {
            Wide.Standardize(products, sum, scale, means, scales, width, destination);
        }
        else
        {
            Portable.Standardize(products, sum, scale, means, scales, width, destination);
        }
    }

    /// <summary>Lists each j where |first[j] + secondWeight * second[j]| exceeds the limit, and returns their count.</summary>
    public static int FindAbove<T>(T* first, T secondWeight, T* second, T limit, int width, int* found)
        where T : unmanaged => IsWide
        ? AnyPrecisionKernels<WidePack<T>, T>.FindAbove(first, secondWeight, second, limit, width, found)
        : AnyPrecisionKernels<PortablePack<T>, T>.FindAbove(first, secondWeight, second, limit, width, found);

    /// <summary>
    /// For each open variable, one over the fall in the penalty at which its correlation would reach the penalty.
    /// Returns the largest, or zero if none would.
    /// </summary>
    public static double EntryRates(double* correlations, double* slopes, double* open, double penalty, int width, double* rates) =>
        IsWide ? Wide.EntryRates(correlations, slopes, open, penalty, width, rates) : Portable.EntryRates(correlations, slopes, open, penalty, width, rates);
}
