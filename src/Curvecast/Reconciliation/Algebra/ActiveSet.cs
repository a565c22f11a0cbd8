using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Curvecast.Vectors;

namespace Curvecast.Reconciliation.Algebra;

/// <summary>Minimises x'Ax / 2 - s'x + penalty |x| over a chosen set of variables, each of which must keep its sign or leave.</summary>
/// <remarks>The step that the lasso and non-negative least squares have in common. It reads only the chosen variables' rows of A.</remarks>
internal sealed class ActiveSet(Matrix matrix, double penalty)
{
    // A = L D L' on the chosen variables: the rows of L, and 1 / D.
    private readonly Matrix _lower = new(matrix.Rows, matrix.Rows);
    private readonly double[] _inversePivots = new double[matrix.Rows];
    private readonly double[] _work = new double[matrix.Rows];
    private readonly double[] _fit = new double[matrix.Rows];
    private int _factored;

    /// <summary>Forgets the factorisation, because the matrix or the list of terms is another one now.</summary>
    public void Reset() => _factored = 0;

    /// <summary>Updates the terms, which may have grown at the end since the last call. Returns A x, valid until the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<double> Minimise(List<Term> terms, ReadOnlySpan<double> wanted)
    {
        while (true)
        {
            var active = CollectionsMarshal.AsSpan(terms);
            for (; _factored < active.Length; _factored++)
            {
                Append(active, _factored);
            }

            if (Advance(active, wanted) is not (var zeroed and >= 0))
            {
                break;
            }

            terms.RemoveAt(zeroed);
            _factored = zeroed;
        }

        Array.Clear(_fit);
        foreach (var term in CollectionsMarshal.AsSpan(terms))
        {
            Kernels.AddScaled(matrix.Row(term.Variable), term.Coefficient, _fit);
        }

        // This holds by construction. Setting it keeps rounding errors from looking like violations.
        foreach (var term in CollectionsMarshal.AsSpan(terms))
        {
            _fit[term.Variable] = wanted[term.Variable] - (penalty * term.Sign);
        }

        return _fit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        const int WorthACall = 16;
        right = right[..left.Length];
        if (left.Length >= WorthACall)
        {
            return TensorPrimitives.Dot(left, right);
        }

        var sum = 0.0;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Append(ReadOnlySpan<Term> active, int position)
    {
        var entries = matrix.Row(active[position].Variable);
        var row = _lower.Row(position);
        var pivot = entries[active[position].Variable];
        for (var k = 0; k < position; k++)
        {
            _work[k] = entries[active[k].Variable] - Dot(_lower.Row(k)[..k], _work);
            row[k] = _work[k] * _inversePivots[k];
            pivot -= row[k] * _work[k];
        }

        _inversePivots[position] = 1 / pivot;
    }

    /// <summary>Moves towards the minimum for the present signs. Returns the term that reaches zero on the way, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Advance(Span<Term> active, ReadOnlySpan<double> wanted)
    {
        var goals = _work.AsSpan(0, active.Length);
        for (var k = 0; k < goals.Length; k++)
        {
            goals[k] = wanted[active[k].Variable] - (penalty * active[k].Sign) - Dot(_lower.Row(k)[..k], goals);
        }

        for (var k = 0; k < goals.Length; k++)
        {
            goals[k] *= _inversePivots[k];
        }

        var (zeroed, reach) = (-1, 1.0);
        for (var k = goals.Length - 1; k >= 0; k--)
        {
            var goal = goals[k];
            var row = _lower.Row(k)[..k];
            for (var j = 0; j < row.Length; j++)
            {
                goals[j] -= goal * row[j];
            }

            if (goal * active[k].Sign < 0 && active[k].Coefficient / (active[k].Coefficient - goal) is var crossing && crossing < reach)
            {
                (zeroed, reach) = (k, crossing);
            }
        }

        for (var k = 0; k < goals.Length; k++)
        {
            active[k].Coefficient += reach * (goals[k] - active[k].Coefficient);
        }

        return zeroed;
    }
}

/// <summary>A variable that may differ from zero, in the direction of its sign.</summary>
internal record struct Term(int Variable, double Sign, double Coefficient = 0);
