using System.Runtime.CompilerServices;

namespace Curvecast.Vectors;

/// <summary>
/// The loop behind <see cref="Kernels.DotTile"/>. Sixteen sums stay in registers, so each value loaded is used four times.
/// </summary>
internal static unsafe class TileKernel<T>
    where T : struct, IPack<T, double>
{
    private const int Tile = Kernels.Tile;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Dots(ReadOnlyMemory<double>[] vectors, int top, int left, Span<double> tile)
    {
        var length = vectors[0].Length;
        var whole = length - (length % T.Count);
        fixed (double* a0 = Row(vectors, top), a1 = Row(vectors, top + 1), a2 = Row(vectors, top + 2), a3 = Row(vectors, top + 3))
        fixed (double* b0 = Row(vectors, left), b1 = Row(vectors, left + 1), b2 = Row(vectors, left + 2), b3 = Row(vectors, left + 3))
        {
            Sums s0 = default, s1 = default, s2 = default, s3 = default;
            for (nint i = 0; i < whole; i += T.Count)
            {
                T x0 = T.Load(b0 + i), x1 = T.Load(b1 + i), x2 = T.Load(b2 + i), x3 = T.Load(b3 + i);
                s0.Add(T.Load(a0 + i), x0, x1, x2, x3);
                s1.Add(T.Load(a1 + i), x0, x1, x2, x3);
                s2.Add(T.Load(a2 + i), x0, x1, x2, x3);
                s3.Add(T.Load(a3 + i), x0, x1, x2, x3);
            }

            s0.Store(tile);
            s1.Store(tile[Tile..]);
            s2.Store(tile[(2 * Tile)..]);
            s3.Store(tile[(3 * Tile)..]);
            for (var i = whole; i < length; i++)
            {
                ReadOnlySpan<double> rows = [a0[i], a1[i], a2[i], a3[i]];
                ReadOnlySpan<double> columns = [b0[i], b1[i], b2[i], b3[i]];
                for (var cell = 0; cell < Tile * Tile; cell++)
                {
                    tile[cell] += rows[cell / Tile] * columns[cell % Tile];
                }
            }
        }
    }

    // The slice throws if this vector is shorter than the first.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<double> Row(ReadOnlyMemory<double>[] vectors, int index) =>
        vectors[Math.Min(index, vectors.Length - 1)].Span[..vectors[0].Length];

    private struct Sums
    {
        private T _first, _second, _third, _fourth;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(T a, T x0, T x1, T x2, T x3)
        {
            _first = T.MultiplyAdd(a, x0, _first);
            _second = T.MultiplyAdd(a, x1, _second);
            _third = T.MultiplyAdd(a, x2, _third);
            _fourth = T.MultiplyAdd(a, x3, _fourth);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(Span<double> row)
        {
            row[0] = T.Sum(_first);
            row[1] = T.Sum(_second);
            row[2] = T.Sum(_third);
            row[3] = T.Sum(_fourth);
        }
    }
}
