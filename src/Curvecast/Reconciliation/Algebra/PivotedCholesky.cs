using System.Numerics.Tensors;

namespace Curvecast.Reconciliation.Algebra;

/// <summary>M = L L' for a positive semidefinite M, where L has as many columns as M has rank.</summary>
internal sealed class PivotedCholesky
{
    private readonly Matrix lower;
    private readonly int[] order;

    /// <summary>Factors a matrix. A row is dependent once what is left of its diagonal is at most its <paramref name="negligible"/> value.</summary>
    public PivotedCholesky(Matrix matrix, ReadOnlySpan<double> negligible)
    {
        lower = new Matrix(matrix.Rows, matrix.Rows);
        order = [.. Enumerable.Range(0, matrix.Rows)];
        var left = matrix.Diagonal();
        while (NextPivot(left, negligible) is var position and >= 0)
        {
            (order[Rank], order[position]) = (order[position], order[Rank]);
            var pivot = order[Rank];
            var root = lower[pivot, Rank] = Math.Sqrt(left[pivot]);
            var known = lower.Row(pivot)[..Rank];
            foreach (var row in order.AsSpan(Rank + 1))
            {
                var entry = lower[row, Rank] = (matrix[pivot, row] - TensorPrimitives.Dot<double>(lower.Row(row)[..Rank], known)) / root;
                left[row] -= entry * entry;
            }

            Rank++;
        }
    }

    public int Rank { get; }

    /// <summary>The rows that are combinations of the others.</summary>
    public ReadOnlySpan<int> Dependent => order.AsSpan(Rank);

    /// <summary>Factors a matrix that is known to have full rank.</summary>
    public static PivotedCholesky OfDefinite(Matrix matrix) => new(matrix, Array.ConvertAll(matrix.Diagonal(), entry => entry * 1e-18));

    /// <summary>A row of L.</summary>
    public ReadOnlySpan<double> Root(int row) => lower.Row(row)[..Rank];

    /// <summary>The solution of M x = right that is zero on the dependent rows.</summary>
    public double[] Solve(ReadOnlySpan<double> right)
    {
        var half = new double[Rank];
        for (var k = 0; k < Rank; k++)
        {
            var row = lower.Row(order[k]);
            half[k] = (right[order[k]] - TensorPrimitives.Dot<double>(row[..k], half.AsSpan(0, k))) / row[k];
        }

        return SolveTransposed(half);
    }

    /// <summary>A basis of the vectors that M maps to zero.</summary>
    public double[][] NullSpace() => Array.ConvertAll(Dependent.ToArray(), row =>
    {
        var vector = SolveTransposed(Root(row).ToArray());
        vector[row] = -1;
        return vector;
    });

    private double[] SolveTransposed(double[] half)
    {
        var solution = new double[order.Length];
        for (var k = Rank - 1; k >= 0; k--)
        {
            var row = lower.Row(order[k]);
            solution[order[k]] = half[k] / row[k];
            Products.AddScaled(row[..k], -solution[order[k]], half);
        }

        return solution;
    }

    // Rows compete relative to their own thresholds, so the choice does not depend on their units.
    private int NextPivot(double[] left, ReadOnlySpan<double> negligible)
    {
        var (best, bestRatio) = (-1, 1.0);
        for (var position = Rank; position < order.Length; position++)
        {
            var ratio = left[order[position]] / negligible[order[position]];
            if (ratio > bestRatio)
            {
                (best, bestRatio) = (position, ratio);
            }
        }

        return best;
    }
}
