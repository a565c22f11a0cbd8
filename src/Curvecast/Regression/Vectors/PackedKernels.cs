using System.Runtime.CompilerServices;

namespace Curvecast.Regression;

/// <summary>The loops behind <see cref="Kernels"/>, which says what each computes.</summary>
internal static unsafe class PackedKernels<T>
    where T : struct, IPack<T>
{
    // A copy of an active variable moves with the penalty; this margin keeps rounding from letting it in.
    private const double ParallelSlope = 1 - 1e-9;
    private const double SmallestGap = 1e-13;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(double** weights, int outputCount, double** rows, int rowCount, int width, double** outputs, int offset)
    {
        for (nint j = 0; j < width; j += 3 * T.Count)
        {
            for (var o = 0; o < outputCount; o += Kernels.Outputs)
            {
                MultiplyTile(weights + o, rows, rowCount, j, outputs + o, offset + j);
            }
        }
    }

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
            T.Store(T.MultiplyAdd(b, T.Load(second + j), T.MultiplyAdd(a, T.Load(first + j), T.Load(row + j))), row + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Standardize(double* products, double sum, double scale, double* means, double* scales, int width, double* destination)
    {
        var minusSum = T.Broadcast(-sum);
        var factor = T.Broadcast(scale);
        for (nint j = 0; j < width; j += T.Count)
        {
            T.Store(T.MultiplyAdd(minusSum, T.Load(means + j), T.Load(products + j)) * (factor * T.Load(scales + j)), destination + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int FindAbove(double* first, double secondWeight, double* second, double limit, int width, int* found)
    {
        var weight = T.Broadcast(secondWeight);
        var limits = T.Broadcast(limit);
        var count = 0;
        for (var j = 0; j < width; j += T.Count)
        {
            if (T.AnyMagnitudeAbove(T.MultiplyAdd(weight, T.Load(second + j), T.Load(first + j)), limits))
            {
                for (var lane = j; lane < j + T.Count; lane++)
                {
                    found[count] = lane;
                    count += Math.Abs(double.MultiplyAddEstimate(secondWeight, second[lane], first[lane])) > limit ? 1 : 0;
                }
            }
        }

        return count;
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

        // The row has a vector of room past its width.
        T.Store(best, rates + width);
        var largest = 0.0;
        for (var lane = 0; lane < T.Count; lane++)
        {
            largest = double.MaxNative(largest, rates[width + lane]);
        }

        return largest;
    }

    /// <summary>Four outputs by three vectors: twelve sums, which with their operands fill AVX2's sixteen registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void MultiplyTile(double** weights, double** rows, nint rowCount, nint column, double** outputs, nint outputColumn)
    {
        double* wa = weights[0], wb = weights[1], wc = weights[2], wd = weights[3];
        T a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        T c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
        for (nint r = 0; r < rowCount; r++)
        {
            var row = rows[r] + column;
            T x0 = T.Load(row), x1 = T.Load(row + T.Count), x2 = T.Load(row + (2 * T.Count));
            Accumulate(wa[r], x0, x1, x2, ref a0, ref a1, ref a2);
            Accumulate(wb[r], x0, x1, x2, ref b0, ref b1, ref b2);
            Accumulate(wc[r], x0, x1, x2, ref c0, ref c1, ref c2);
            Accumulate(wd[r], x0, x1, x2, ref d0, ref d1, ref d2);
        }

        Store(a0, a1, a2, outputs[0] + outputColumn);
        Store(b0, b1, b2, outputs[1] + outputColumn);
        Store(c0, c1, c2, outputs[2] + outputColumn);
        Store(d0, d1, d2, outputs[3] + outputColumn);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(double weight, T x0, T x1, T x2, ref T sum0, ref T sum1, ref T sum2)
    {
        var weights = T.Broadcast(weight);
        sum0 = T.MultiplyAdd(weights, x0, sum0);
        sum1 = T.MultiplyAdd(weights, x1, sum1);
        sum2 = T.MultiplyAdd(weights, x2, sum2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(T first, T second, T third, double* destination)
    {
        T.Store(first, destination);
        T.Store(second, destination + T.Count);
        T.Store(third, destination + (2 * T.Count));
    }
}
