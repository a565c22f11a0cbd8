using System.Runtime.CompilerServices;
using Curvecast.Reconciliation.Algebra;

namespace Curvecast.Reconciliation.Estimators;

/// <summary>The graphical lasso's inner problem, min b'Wb / 2 - s'b + penalty |b|, solved exactly on an active set.</summary>
/// <remarks>
/// Coordinate descent crawls on series as correlated as a curve's levels. A column's active set hardly changes between
/// sweeps, so most solves here are one small Cholesky factorisation.
/// </remarks>
internal sealed class ColumnLasso(Matrix sample, Matrix estimate, double penalty)
{
    private readonly int size = sample.Rows;
    private readonly Term[][] terms = [.. Enumerable.Range(0, sample.Rows).Select(_ => new Term[sample.Rows])];
    private readonly int[] counts = new int[sample.Rows];

    // W = L D L' on the active set: the rows of L, and 1 / D.
    private readonly Matrix lower = new(sample.Rows, sample.Rows);
    private readonly double[] inversePivots = new double[sample.Rows];
    private readonly double[] work = new double[sample.Rows];
    private readonly double[] fit = new double[sample.Rows];

    /// <summary>W b for the column's solution b. The next call overwrites it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<double> Solve(int column)
    {
        var active = terms[column];
        ref var count = ref counts[column];
        var wanted = sample.Row(column);
        var factored = 0;

        // Every step lowers the objective, so only rounding errors could reach this limit.
        for (var step = 0; step < 20 * size; step++)
        {
            for (; factored < count; factored++)
            {
                Append(active, factored);
            }

            if (Advance(active.AsSpan(0, count), wanted) is var zeroed and >= 0)
            {
                Array.Copy(active, zeroed + 1, active, zeroed, --count - zeroed);
                factored = zeroed;
                continue;
            }

            Array.Clear(fit);
            foreach (var term in active.AsSpan(0, count))
            {
                Products.AddScaled(estimate.Row(term.Series), term.Coefficient, fit);
            }

            if (WorstViolation(active.AsSpan(0, count), wanted, column) is not (var entering and >= 0))
            {
                break;
            }

            active[count++] = new Term(entering, Math.CopySign(1, wanted[entering] - fit[entering]), 0);
        }

        return fit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Append(Term[] active, int position)
    {
        var covariances = estimate.Row(active[position].Series);
        var row = lower.Row(position);
        var pivot = covariances[active[position].Series];
        for (var k = 0; k < position; k++)
        {
            work[k] = covariances[active[k].Series] - Dot(lower.Row(k)[..k], work);
            row[k] = work[k] * inversePivots[k];
            pivot -= row[k] * work[k];
        }

        inversePivots[position] = 1 / pivot;
    }

    /// <summary>Moves towards the minimum for the present signs. Returns the term that reaches zero on the way, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Advance(Span<Term> active, ReadOnlySpan<double> wanted)
    {
        for (var k = 0; k < active.Length; k++)
        {
            work[k] = wanted[active[k].Series] - (penalty * active[k].Sign) - Dot(lower.Row(k)[..k], work);
        }

        for (var k = 0; k < active.Length; k++)
        {
            work[k] *= inversePivots[k];
        }

        var (zeroed, reach) = (-1, 1.0);
        for (var k = active.Length - 1; k >= 0; k--)
        {
            var (goal, row) = (work[k], k * size);
            for (var j = 0; j < k; j++)
            {
                work[j] -= goal * lower.Values[row + j];
            }

            if (goal * active[k].Sign < 0 && active[k].Coefficient / (active[k].Coefficient - goal) is var crossing && crossing < reach)
            {
                (zeroed, reach) = (k, crossing);
            }
        }

        for (var k = 0; k < active.Length; k++)
        {
            active[k].Coefficient += reach * (work[k] - active[k].Coefficient);
        }

        return zeroed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WorstViolation(ReadOnlySpan<Term> active, ReadOnlySpan<double> wanted, int column)
    {
        // These hold by construction. Setting them keeps rounding errors from looking like violations.
        fit[column] = wanted[column];
        foreach (var term in active)
        {
            fit[term.Series] = wanted[term.Series] - (penalty * term.Sign);
        }

        var (worst, largest) = (-1, penalty + (1e-12 * estimate[column, column]));
        for (var series = 0; series < wanted.Length; series++)
        {
            var gap = Math.Abs(wanted[series] - fit[series]);
            if (gap > largest && !Contains(active, series))
            {
                (worst, largest) = (series, gap);
            }
        }

        return worst;
    }

    private static bool Contains(ReadOnlySpan<Term> active, int series)
    {
        foreach (var term in active)
        {
            if (term.Series == series)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        right = right[..left.Length];
        var sum = 0.0;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    private record struct Term(int Series, double Sign, double Coefficient);
}
