using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Curvecast.Reconciliation.Algebra;

/// <summary>The vector kernels that reconciliation spends its time in.</summary>
internal static class Products
{
    private const int Tile = 4;

    /// <summary>The dot products of all pairs of equally long vectors.</summary>
    public static Matrix Gram(ReadOnlyMemory<double>[] vectors)
    {
        var gram = new Matrix(vectors.Length, vectors.Length);
        Span<double> tile = stackalloc double[Tile * Tile];
        for (var top = 0; top < vectors.Length; top += Tile)
        {
            for (var left = 0; left <= top; left += Tile)
            {
                MultiplyTile(vectors, top, left, vectors[0].Length, tile);
                for (var row = top; row < Math.Min(top + Tile, vectors.Length); row++)
                {
                    for (var column = left; column < Math.Min(left + Tile, row + 1); column++)
                    {
                        gram[row, column] = gram[column, row] = tile[((row - top) * Tile) + column - left];
                    }
                }
            }
        }

        return gram;
    }

    public static void MirrorLowerTriangle(Matrix matrix)
    {
        for (var row = 0; row < matrix.Rows; row++)
        {
            for (var column = 0; column < row; column++)
            {
                matrix[column, row] = matrix[row, column];
            }
        }
    }

    /// <summary>destination += factor * source. Inlined, because most calls are on a few dozen values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(ReadOnlySpan<double> source, double factor, Span<double> destination)
    {
        destination = destination[..source.Length];
        ref var from = ref MemoryMarshal.GetReference(source);
        ref var to = ref MemoryMarshal.GetReference(destination);
        var factors = new Vector<double>(factor);
        var i = 0;
        for (; i <= source.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref from, (nuint)i), factors, Vector.LoadUnsafe(ref to, (nuint)i)).StoreUnsafe(ref to, (nuint)i);
        }

        for (; i < source.Length; i++)
        {
            destination[i] = double.MultiplyAddEstimate(source[i], factor, destination[i]);
        }
    }

    // Sixteen sums stay in registers, so each value loaded is used four times.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyTile(ReadOnlyMemory<double>[] vectors, int top, int left, int length, Span<double> tile)
    {
        ref var a0 = ref First(vectors, top, length);
        ref var a1 = ref First(vectors, top + 1, length);
        ref var a2 = ref First(vectors, top + 2, length);
        ref var a3 = ref First(vectors, top + 3, length);
        ref var b0 = ref First(vectors, left, length);
        ref var b1 = ref First(vectors, left + 1, length);
        ref var b2 = ref First(vectors, left + 2, length);
        ref var b3 = ref First(vectors, left + 3, length);
        Sums s0 = default, s1 = default, s2 = default, s3 = default;
        var whole = (nuint)(length - (length % Vector<double>.Count));
        for (nuint i = 0; i < whole; i += (nuint)Vector<double>.Count)
        {
            var (x0, x1) = (Vector.LoadUnsafe(ref b0, i), Vector.LoadUnsafe(ref b1, i));
            var (x2, x3) = (Vector.LoadUnsafe(ref b2, i), Vector.LoadUnsafe(ref b3, i));
            s0.Add(Vector.LoadUnsafe(ref a0, i), x0, x1, x2, x3);
            s1.Add(Vector.LoadUnsafe(ref a1, i), x0, x1, x2, x3);
            s2.Add(Vector.LoadUnsafe(ref a2, i), x0, x1, x2, x3);
            s3.Add(Vector.LoadUnsafe(ref a3, i), x0, x1, x2, x3);
        }

        s0.Store(tile);
        s1.Store(tile[Tile..]);
        s2.Store(tile[(2 * Tile)..]);
        s3.Store(tile[(3 * Tile)..]);
        for (var i = (int)whole; i < length; i++)
        {
            ReadOnlySpan<double> rows = [Unsafe.Add(ref a0, i), Unsafe.Add(ref a1, i), Unsafe.Add(ref a2, i), Unsafe.Add(ref a3, i)];
            ReadOnlySpan<double> columns = [Unsafe.Add(ref b0, i), Unsafe.Add(ref b1, i), Unsafe.Add(ref b2, i), Unsafe.Add(ref b3, i)];
            for (var cell = 0; cell < tile.Length; cell++)
            {
                tile[cell] += rows[cell / Tile] * columns[cell % Tile];
            }
        }
    }

    // A tile that overhangs the edge repeats the last vector; the caller ignores those cells.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double First(ReadOnlyMemory<double>[] vectors, int index, int length) =>
        ref MemoryMarshal.GetReference(vectors[Math.Min(index, vectors.Length - 1)].Span[..length]);

    private struct Sums
    {
        private Vector<double> _first, _second, _third, _fourth;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector<double> a, Vector<double> x0, Vector<double> x1, Vector<double> x2, Vector<double> x3)
        {
            _first = Vector.MultiplyAddEstimate(a, x0, _first);
            _second = Vector.MultiplyAddEstimate(a, x1, _second);
            _third = Vector.MultiplyAddEstimate(a, x2, _third);
            _fourth = Vector.MultiplyAddEstimate(a, x3, _fourth);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(Span<double> row) =>
            (row[0], row[1], row[2], row[3]) = (Vector.Sum(_first), Vector.Sum(_second), Vector.Sum(_third), Vector.Sum(_fourth));
    }
}
