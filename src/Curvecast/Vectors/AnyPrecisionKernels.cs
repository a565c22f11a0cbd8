using System.Runtime.CompilerServices;

namespace Curvecast.Vectors;

/// <summary>The loops behind <see cref="Kernels"/> that also run in single precision.</summary>
internal static unsafe class AnyPrecisionKernels<T, TNumber>
    where T : struct, IPack<T, TNumber>
    where TNumber : unmanaged
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(TNumber** weights, int outputCount, TNumber** rows, int rowCount, int width, TNumber** outputs, int offset)
    {
        for (nint j = 0; j < width; j += 3 * T.Count)
        {
            for (var o = 0; o < outputCount; o += Kernels.Outputs)
            {
                MultiplyTile(weights + o, rows, rowCount, j, outputs + o, offset + j);
            }
        }
    }

    /// <summary>Four outputs by three vectors: twelve sums, which with their operands fill AVX2's sixteen registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void MultiplyTile(TNumber** weights, TNumber** rows, nint rowCount, nint column, TNumber** outputs, nint outputColumn)
    {
        TNumber* wa = weights[0], wb = weights[1], wc = weights[2], wd = weights[3];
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
    private static void Accumulate(TNumber weight, T x0, T x1, T x2, ref T sum0, ref T sum1, ref T sum2)
    {
        var weights = T.Broadcast(weight);
        sum0 = T.MultiplyAdd(weights, x0, sum0);
        sum1 = T.MultiplyAdd(weights, x1, sum1);
        sum2 = T.MultiplyAdd(weights, x2, sum2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(T first, T second, T third, TNumber* destination)
    {
        T.Store(first, destination);
        T.Store(second, destination + T.Count);
        T.Store(third, destination + (2 * T.Count));
    }
}
