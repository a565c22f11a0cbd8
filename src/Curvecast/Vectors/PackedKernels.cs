using System.Numerics;
using System.Runtime.CompilerServices;

namespace Curvecast.Vectors;

/// <summary>The loops behind <see cref="Kernels"/>, which says what each computes and checks the lengths.</summary>
internal static unsafe class PackedKernels<T>
    where T : struct, IPack<T, double>
{
    // A copy of an active variable moves with the penalty; this margin keeps rounding from letting it in.
    private const double ParallelSlope = 1 - 1e-9;
    private const double SmallestGap = 1e-13;
    private const int MaskBits = 64;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(double* start, double* weights, double** rows, int rowCount, int width, double* destination)
    {
        // Each sum waits for its own last step, so as many are kept going as the width allows.
        nint j = 0;
        for (; j + (8 * T.Count) <= width; j += 8 * T.Count)
        {
            var a = Pair.Load(start, j);
            var b = Pair.Load(start, j + (2 * T.Count));
            var c = Pair.Load(start, j + (4 * T.Count));
            var d = Pair.Load(start, j + (6 * T.Count));
            for (nint r = 0; r < rowCount; r++)
            {
                var weight = T.Broadcast(weights[r]);
                var row = rows[r] + j;
                a.Add(weight, row);
                b.Add(weight, row + (2 * T.Count));
                c.Add(weight, row + (4 * T.Count));
                d.Add(weight, row + (6 * T.Count));
            }

            a.Store(destination + j);
            b.Store(destination + j + (2 * T.Count));
            c.Store(destination + j + (4 * T.Count));
            d.Store(destination + j + (6 * T.Count));
        }

        for (; j + (4 * T.Count) <= width; j += 4 * T.Count)
        {
            var a = Pair.Load(start, j);
            var b = Pair.Load(start, j + (2 * T.Count));
            for (nint r = 0; r < rowCount; r++)
            {
                var weight = T.Broadcast(weights[r]);
                a.Add(weight, rows[r] + j);
                b.Add(weight, rows[r] + j + (2 * T.Count));
            }

            a.Store(destination + j);
            b.Store(destination + j + (2 * T.Count));
        }

        for (; j + (2 * T.Count) <= width; j += 2 * T.Count)
        {
            var sums = Pair.Load(start, j);
            for (nint r = 0; r < rowCount; r++)
            {
                sums.Add(T.Broadcast(weights[r]), rows[r] + j);
            }

            sums.Store(destination + j);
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
    public static int FindAbove(double* values, double limit, int width, int* found)
    {
        var limits = T.Broadcast(limit);
        var count = 0;
        for (var start = 0; start < width; start += MaskBits)
        {
            // One mask for many vectors spares most of the branches that cannot be predicted.
            var mask = 0UL;
            for (nint j = Math.Min(MaskBits, width - start) - T.Count; j >= 0; j -= T.Count)
            {
                mask = (mask << T.Count) | T.MagnitudesAbove(T.Load(values + start + j), limits);
            }

            // Each turn takes the lowest set bit away.
            for (; mask != 0; mask &= mask - 1)
            {
                found[count++] = start + BitOperations.TrailingZeroCount(mask);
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

        var lanes = stackalloc double[Kernels.Lanes];
        T.Store(best, lanes);
        var largest = 0.0;
        for (var lane = 0; lane < T.Count; lane++)
        {
            largest = double.MaxNative(largest, lanes[lane]);
        }

        return largest;
    }

    /// <summary>Two neighbouring vectors of sums.</summary>
    private struct Pair
    {
        private T _first, _second;

        /// <summary>Zeros if the start is null.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Pair Load(double* start, nint offset) =>
            start == null ? default : new Pair { _first = T.Load(start + offset), _second = T.Load(start + offset + T.Count) };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(T weight, double* values)
        {
            _first = T.MultiplyAdd(weight, T.Load(values), _first);
            _second = T.MultiplyAdd(weight, T.Load(values + T.Count), _second);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(double* destination)
        {
            T.Store(_first, destination);
            T.Store(_second, destination + T.Count);
        }
    }
}
