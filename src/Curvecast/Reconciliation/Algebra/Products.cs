using Curvecast.Vectors;

namespace Curvecast.Reconciliation.Algebra;

/// <summary>Symmetric matrices of products.</summary>
internal static class Products
{
    private const int Tile = Kernels.Tile;

    /// <summary>The dot products of all pairs of equally long vectors.</summary>
    public static Matrix Gram(ReadOnlyMemory<double>[] vectors)
    {
        var gram = new Matrix(vectors.Length, vectors.Length);
        Span<double> tile = stackalloc double[Tile * Tile];
        for (var top = 0; top < vectors.Length; top += Tile)
        {
            for (var left = 0; left <= top; left += Tile)
            {
                Kernels.DotTile(vectors, top, left, tile);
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
}
