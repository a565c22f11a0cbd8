using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// A square R with R'R equal to the inverse of a correlation matrix that gains and loses variables. Unlike a Cholesky
/// factor it needs no substitution, whose steps wait on each other: every operation is whole vectors.
/// </summary>
internal sealed unsafe class InverseFactor
{
    private readonly double** _rows;
    private readonly double* _first;
    private readonly double* _second;

    public InverseFactor(Arena arena, int capacity)
    {
        var width = Kernels.RoundUp(capacity + 1, Kernels.Lanes);
        _rows = arena.Rows(capacity, width);
        _first = arena.Doubles(width);
        _second = arena.Doubles(width);
    }

    public int Count { get; private set; }

    /// <summary>The row that the last <see cref="TryAdd"/> made.</summary>
    public double* LastRow => _rows[Count - 1];

    /// <summary>The length to which rows are padded with zeros, and to which vectors passed in must be finite.</summary>
    public int Width => Kernels.RoundUp(Count, Kernels.Lanes);

    public void Clear() => Count = 0;

    /// <summary>Appends a variable, unless the others explain all but <paramref name="smallestRemainder"/> of its variance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(double* correlations, double smallestRemainder)
    {
        var count = Count;
        Kernels.Dots(_rows, count, correlations, Width, _first);
        var remainder = 1.0;
        for (var i = 0; i < count; i++)
        {
            remainder -= _first[i] * _first[i];
        }

        if (!(remainder > smallestRemainder))
        {
            return false;
        }

        var scale = 1 / Math.Sqrt(remainder);
        for (var i = 0; i < count; i++)
        {
            _first[i] *= -scale;
        }

        Kernels.Combine(null, _first, _rows, count, Width, _rows[count]);
        if (count % Kernels.Lanes == 0)
        {
            for (var i = 0; i <= count; i++)
            {
                new Span<double>(_rows[i] + count, Kernels.Lanes).Clear();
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
        var squares = 0.0;
        for (var i = 0; i <= last; i++)
        {
            _first[i] = _rows[i][position];
            squares += _first[i] * _first[i];
        }

        var length = Math.CopySign(Math.Sqrt(squares), _first[last]);
        _first[last] += length;
        var scale = -1 / (length * _first[last]);
        Kernels.Combine(null, _first, _rows, Count, Width, _second);
        for (var i = 0; i < last; i++)
        {
            Kernels.Add(scale * _first[i], _second, Width, _rows[i]);
        }

        for (var i = 0; i < last; i++)
        {
            _rows[i][position] = _rows[i][last];
            _rows[i][last] = 0;
        }

        Count = last;
    }

    /// <summary>An entry on the diagonal of the correlation matrix's inverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double InverseDiagonal(int position)
    {
        var squares = 0.0;
        for (var i = 0; i < Count; i++)
        {
            squares += _rows[i][position] * _rows[i][position];
        }

        return squares;
    }

    /// <summary>Multiplies a vector by the inverse of the correlation matrix.</summary>
    public void Solve(double* vector, double* destination)
    {
        Kernels.Dots(_rows, Count, vector, Width, _first);
        Kernels.Combine(null, _first, _rows, Count, Width, destination);
    }
}
