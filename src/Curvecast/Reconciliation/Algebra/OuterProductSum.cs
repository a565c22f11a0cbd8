using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Reconciliation.Algebra;

/// <summary>The sum of x x' over any number of vectors, which are seen once and not kept.</summary>
internal sealed class OuterProductSum
{
    // The vectors multiplied at once. A strip of them fits the first-level cache.
    private const int Depth = 168;
    private const int Band = 2 * Kernels.Strip;

    private readonly Arena _arena = new();
    private readonly Matrix _sum;
    private readonly RowList<double> _vectors;
    private readonly RowList<double> _transposed;
    private readonly RowList<double> _products;
    private int _filled;

    public OuterProductSum(int length)
    {
        _sum = new Matrix(length, length);

        // One more cache line keeps the rows from falling in the same cache sets.
        var padded = Kernels.RoundUp(length, Band) + Kernels.Lanes;
        _vectors = _arena.AllocateRows<double>(Depth, padded);
        _transposed = _arena.AllocateRows<double>(Band, Depth);
        _products = _arena.AllocateRows<double>(Band, padded);
    }

    /// <summary>Adds the outer product of <c>scale * vector</c> with itself.</summary>
    public void Add(ReadOnlySpan<double> vector, double scale)
    {
        TensorPrimitives.Multiply(vector, scale, _vectors[_filled].Span);
        _filled++;
        if (_filled == Depth)
        {
            Flush();
        }

        GC.KeepAlive(_arena);
    }

    public Matrix Total()
    {
        Flush();
        _arena.CheckGuards();
        Products.MirrorLowerTriangle(_sum);
        return _sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flush()
    {
        for (var top = 0; top < _sum.Rows; top += Band)
        {
            for (var vector = 0; vector < _filled; vector++)
            {
                var values = _vectors[vector].Slice(top, Band);
                for (var row = 0; row < Band; row++)
                {
                    _transposed[row][vector] = values[row];
                }
            }

            var rows = Math.Min(Band, _sum.Rows - top);
            var band = _transposed[..Kernels.RoundUp(rows, Kernels.Outputs)];
            Kernels.Multiply(band, _vectors[.._filled], Kernels.RoundUp(top + rows, Kernels.Strip), _products);
            for (var row = 0; row < rows; row++)
            {
                Kernels.AddScaled(_products[row][..(top + row + 1)], 1, _sum.Row(top + row));
            }
        }

        _filled = 0;
    }
}
