using System.Runtime.CompilerServices;

namespace Curvecast.Vectors;

/// <summary>
/// A square R with R'R equal to the inverse of a correlation matrix that gains and loses variables. Unlike a Cholesky
/// factor it needs no substitution, whose steps wait on each other: every operation is whole vectors.
/// </summary>
/// <remarks>A vector passed in or out is at least <see cref="Width"/> long, and finite that far.</remarks>
internal sealed partial class InverseFactor
{
    private readonly RowList<double> _rows;
    private readonly Block<double> _rowWeights;
    private readonly Block<double> _combination;

    public InverseFactor(Arena arena, int capacity)
    {
        var width = Kernels.RoundUp(capacity + 1, Kernels.Lanes);
        _rows = arena.AllocateRows<double>(capacity, width);
        _rowWeights = arena.Allocate<double>(width);
        _combination = arena.Allocate<double>(width);
    }

    public int Count { get; private set; }

    /// <summary>The row that was added last.</summary>
    public Block<double> LastRow => _rows[Count - 1][..Width];

    /// <summary>The length to which rows are padded with zeros.</summary>
    public int Width => Kernels.RoundUp(Count, Kernels.Lanes);

    public void Clear() => Count = 0;

    /// <summary>Appends a variable, unless the others explain all but <paramref name="smallestRemainder"/> of its variance.</summary>
    /// <remarks>With its correlations c to the others, z = R c and the remainder r = 1 - z'z, the new row is (-z'R, 1) / sqrt(r).</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(Block<double> correlations, double smallestRemainder)
    {
        var count = Count;
        var weights = _rowWeights[..count];
        Kernels.Dots(_rows, correlations[..Width], weights);
        var remainder = 1.0;
        for (var i = 0; i < count; i++)
        {
            remainder -= weights[i] * weights[i];
        }

        if (!(remainder > smallestRemainder))
        {
            return false;
        }

        var scale = 1 / Math.Sqrt(remainder);
        for (var i = 0; i < count; i++)
        {
            weights[i] *= -scale;
        }

        Kernels.Combine([], weights, _rows, _rows[count][..Width]);
        if (count % Kernels.Lanes == 0)
        {
            for (var i = 0; i <= count; i++)
            {
                _rows[i].Slice(count, Kernels.Lanes).Clear();
            }
        }

        _rows[count][count] = scale;
        Count++;
        return true;
    }

    /// <summary>Removes a variable; the last one takes its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(int position)
    {
        // A Householder reflection gathers the variable's column in the last row, which then goes.
        var last = Count - 1;
        var normal = _rowWeights[..Count];
        var squares = 0.0;
        for (var i = 0; i <= last; i++)
        {
            normal[i] = _rows[i][position];
            squares += normal[i] * normal[i];
        }

        var length = Math.CopySign(Math.Sqrt(squares), normal[last]);
        normal[last] += length;
        var scale = -1 / (length * normal[last]);
        var combination = _combination[..Width];
        Kernels.Combine([], normal, _rows, combination);
        for (var i = 0; i < last; i++)
        {
            Kernels.AddScaled(combination, scale * normal[i], _rows[i]);
        }

        for (var i = 0; i < last; i++)
        {
            _rows[i][position] = _rows[i][last];
            _rows[i][last] = 0;
        }

        Count = last;
    }

    /// <summary>Multiplies a vector by the inverse of the correlation matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Block<double> vector, Block<double> destination)
    {
        var weights = _rowWeights[..Count];
        Kernels.Dots(_rows, vector[..Width], weights);
        Kernels.Combine([], weights, _rows, destination[..Width]);
    }
}
