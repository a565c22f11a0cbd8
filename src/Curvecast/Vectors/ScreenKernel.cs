using System.Numerics;
using System.Runtime.CompilerServices;

namespace Curvecast.Vectors;

/// <summary>The loop behind <see cref="Kernels.Screen"/>: a matrix product that is compared in registers.</summary>
internal static unsafe class ScreenKernel<T>
    where T : struct, IPack<T, float>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static int Screen(float* weights, float** rows, nint earlyRows, nint lateRows, float* limits, nint width, int* found)
    {
        var count = 0;
        for (nint column = 0; column < width; column += 3 * T.Count)
        {
            var mask = 0UL;
            for (nint output = 0, rowCount = earlyRows; output < Kernels.ScreenOutputs && rowCount > 0; output += 4, rowCount = lateRows)
            {
                // Four outputs by three vectors: twelve sums, which with their operands fill AVX2's sixteen registers.
                Sums a = default, b = default, c = default, d = default;
                var weight = weights + output;
                for (nint r = 0; r < rowCount; r++, weight += Kernels.ScreenOutputs)
                {
                    var row = rows[r] + column;
                    T x0 = T.Load(row), x1 = T.Load(row + T.Count), x2 = T.Load(row + (2 * T.Count));
                    a.Add(weight[0], x0, x1, x2);
                    b.Add(weight[1], x0, x1, x2);
                    c.Add(weight[2], x0, x1, x2);
                    d.Add(weight[3], x0, x1, x2);
                }

                var limit = limits + column;
                mask |= AnyAbove(a.First, b.First, c.First, d.First, limit);
                mask |= AnyAbove(a.Second, b.Second, c.Second, d.Second, limit + T.Count) << T.Count;
                mask |= AnyAbove(a.Third, b.Third, c.Third, d.Third, limit + (2 * T.Count)) << (2 * T.Count);
            }

            // Each turn takes the lowest set bit away.
            for (; mask != 0; mask &= mask - 1)
            {
                found[count++] = (int)column + BitOperations.TrailingZeroCount(mask);
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong AnyAbove(T a, T b, T c, T d, float* limits) =>
        T.MagnitudesAbove(T.Max(T.Max(T.Abs(a), T.Abs(b)), T.Max(T.Abs(c), T.Abs(d))), T.Load(limits));

    private struct Sums
    {
        public T First, Second, Third;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(float weight, T x0, T x1, T x2)
        {
            var weights = T.Broadcast(weight);
            First = T.MultiplyAdd(weights, x0, First);
            Second = T.MultiplyAdd(weights, x1, Second);
            Third = T.MultiplyAdd(weights, x2, Third);
        }
    }
}
