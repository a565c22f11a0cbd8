using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Reconciliation.Algebra;

/// <summary>The sum of x x' over any number of vectors, which are seen once and not kept.</summary>
internal sealed unsafe class OuterProductSum
{
    // The vectors multiplied at once. A strip of them fits the first-level cache.
    private const int Depth = 168;
    private const int Band = 2 * Kernels.Strip;

    private readonly Arena _arena = new();
    private readonly Matrix _sum;
    private readonly double** _vectors;
    private readonly double** _transposed;
    private readonly double** _products;
    private int _filled;

    public OuterProductSum(int length)
    {
        _sum = new Matrix(length, length);

        // One more cache line keeps the rows from falling in the same cache sets.
        var padded = Kernels.RoundUp(length, Band) + Kernels.Lanes;
        _vectors = _arena.Rows(Depth, padded);
        _transposed = _arena.Rows(Band, Depth);
        _products = _arena.Rows(Band, padded);
    }

    /// <summary>Adds the outer product of <c>scale * vector</c> with itself.</summary>
    public void Add(ReadOnlySpan<double> vector, double scale)
    {
        TensorPrimitives.Multiply(vector, scale, new Span<double>(_vectors[_filled], _sum.Rows));
        if (++_filled == Depth)
        {
            Flush();
        }

        GC.KeepAlive(_arena);
    }

    public Matrix Total()
    {
        Flush();
        GC.KeepAlive(_arena);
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
                var values = _vectors[vector] + top;
                for (var row = 0; row < Band; row++)
                {
                    _transposed[row][vector] = values[row];
                }
            }

            var rows = Math.Min(Band, _sum.Rows - top);
            Kernels.Multiply(_transposed, Kernels.RoundUp(rows, Kernels.Outputs), _vectors, _filled, Kernels.RoundUp(top + rows, Kernels.Strip), _products);
            for (var row = 0; row < rows; row++)
            {
                Products.AddScaled(new ReadOnlySpan<double>(_products[row], top + row + 1), 1, _sum.Row(top + row));
            }
        }

        _filled = 0;
    }
}
