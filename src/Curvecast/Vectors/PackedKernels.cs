using System.Runtime.CompilerServices;

namespace Curvecast.Vectors;

/// <summary>The loops behind <see cref="Kernels"/>, which says what each computes and checks the lengths.</summary>
internal static unsafe class PackedKernels<T>
    where T : struct, IPack<T, double>
{
    // A copy of an active variable moves with the penalty; this margin keeps rounding from letting it in.
    private const double ParallelSlope = 1 - 1e-9;
    private const double SmallestGap = 1e-13;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(double* start, double* weights, double** rows, int rowCount, int width, double* destination)
    {
        nint j = 0;
        for (; j + (4 * T.Count) <= width; j += 4 * T.Count)
        {
            T a = default, b = default, c = default, d = default;
            if (start != null)
            {
                a = T.Load(start + j);
                b = T.Load(start + j + T.Count);
                c = T.Load(start + j + (2 * T.Count));
                d = T.Load(start + j + (3 * T.Count));
            }

            for (nint r = 0; r < rowCount; r++)
            {
                var weight = T.Broadcast(weights[r]);
                var row = rows[r] + j;
                a = T.MultiplyAdd(weight, T.Load(row), a);
                b = T.MultiplyAdd(weight, T.Load(row + T.Count), b);
                c = T.MultiplyAdd(weight, T.Load(row + (2 * T.Count)), c);
                d = T.MultiplyAdd(weight, T.Load(row + (3 * T.Count)), d);
            }

            T.Store(a, destination + j);
            T.Store(b, destination + j + T.Count);
            T.Store(c, destination + j + (2 * T.Count));
            T.Store(d, destination + j + (3 * T.Count));
        }

        for (; j < width; j += T.Count)
        {
            var sum = start == null ? default : T.Load(start + j);
            for (nint r = 0; r < rowCount; r++)
            {
                sum = T.MultiplyAdd(T.Broadcast(weights[r]), T.Load(rows[r] + j), sum);
            }

            T.Store(sum, destination + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Dots(double** rows, int rowCount, double* vector, int width, double* destination)
    {
        var last = rowCount - 1;
        for (var r = 0; r < rowCount; r += 4)
        {
            // A short last block repeats its last row.
            int r1 = Math.Min(r + 1, last), r2 = Math.Min(r + 2, last), r3 = Math.Min(r + 3, last);
            double* first = rows[r], second = rows[r1], third = rows[r2], fourth = rows[r3];
            T a = default, b = default, c = default, d = default;
            for (nint j = 0; j < width; j += T.Count)
            {
                var values = T.Load(vector + j);
                a = T.MultiplyAdd(values, T.Load(first + j), a);
                b = T.MultiplyAdd(values, T.Load(second + j), b);
                c = T.MultiplyAdd(values, T.Load(third + j), c);
                d = T.MultiplyAdd(values, T.Load(fourth + j), d);
            }

            destination[r] = T.Sum(a);
            destination[r1] = T.Sum(b);
            destination[r2] = T.Sum(c);
            destination[r3] = T.Sum(d);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddTwo(double firstWeight, double* first, double secondWeight, double* second, int width, double* row)
    {
        var a = T.Broadcast(firstWeight);
        var b = T.Broadcast(secondWeight);
        for (nint j = 0; j < width; j += T.Count)
        {
            var withFirst = T.MultiplyAdd(a, T.Load(first + j), T.Load(row + j));
            T.Store(T.MultiplyAdd(b, T.Load(second + j), withFirst), row + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToCorrelations(
        double* products, double sum, double scale, double* means, double* scales, int width, double* destination)
    {
        var minusSum = T.Broadcast(-sum);
        var factor = T.Broadcast(scale);
        for (nint j = 0; j < width; j += T.Count)
        {
            var centred = T.MultiplyAdd(minusSum, T.Load(means + j), T.Load(products + j));
            T.Store(centred * (factor * T.Load(scales + j)), destination + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double EntryRates(double* correlations, double* slopes, double* open, double penalty, int width, double* rates)
    {
        var bound = T.Broadcast(penalty);
        var floor = T.Broadcast(SmallestGap * penalty);
        var one = T.Broadcast(ParallelSlope);
        T best = default;
        for (nint j = 0; j < width; j += T.Count)
        {
            var correlation = T.Load(correlations + j);
            var slope = T.Load(slopes + j);
            var fromBelow = (one - slope) / T.Max(bound - correlation, floor);
            var fromAbove = (one + slope) / T.Max(bound + correlation, floor);
            var rate = T.Max(fromBelow, fromAbove) * T.Load(open + j);
            T.Store(rate, rates + j);
            best = T.Max(best, rate);
        }

        var lanes = stackalloc double[Kernels.Lanes];
        T.Store(best, lanes);
        var largest = 0.0;
        for (var lane = 0; lane < T.Count; lane++)
        {
            largest = double.MaxNative(largest, lanes[lane]);
        }

        return largest;
    }
}
