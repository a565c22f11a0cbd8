using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Curvecast.Vectors;

/// <summary>The linear algebra of panels. Each lane holds a problem of its own.</summary>
/// <remarks>A symmetric matrix is a panel with a row for each <see cref="Entry"/> of its lower triangle.</remarks>
internal abstract class PanelKernels
{
    public static PanelKernels Fastest { get; } = Vector512.IsHardwareAccelerated
        ? new PanelKernels<WidePack<float>>()
        : new PanelKernels<PortablePack<float>>();

    /// <summary>Where a symmetric matrix keeps an entry whose column is at most its row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Entry(int row, int column) => (row * (row + 1) / 2) + column;

    /// <summary>Sets the sums over c of columns[c] times row c of the coefficients.</summary>
    public abstract void Combine(PanelColumn[] columns, Panel coefficients, Panel sums);

    /// <summary>Sets the columns' weighted means, and the symmetric matrix of their centred cross-products.</summary>
    /// <param name="columns">The variables. They are centred after summing, which costs digits if a mean is large.</param>
    /// <param name="sparse">How many of the last columns are shared, and zero in most rows.</param>
    /// <param name="firstRow">The columns' row at which the weights begin.</param>
    /// <param name="roots">The square roots of the weights.</param>
    /// <param name="means">Gets a row for each column.</param>
    /// <param name="products">Gets the matrix.</param>
    public abstract void Moments(PanelColumn[] columns, int sparse, int firstRow, Panel roots, Panel means, Panel products);

    /// <summary>Solves the ridge regression of the first variable on the others, and spoils their cross-products.</summary>
    /// <param name="products">A symmetric matrix.</param>
    /// <param name="penalties">By variable, above zero. An endless one gives a coefficient of zero.</param>
    /// <param name="coefficients">Gets a row for each variable, the first of them zero.</param>
    public abstract void Solve(Panel products, ReadOnlySpan<float> penalties, Panel coefficients);
}

/// <summary>The kernels for one width of vector. Each lane sees the same operations at any width.</summary>
internal sealed unsafe class PanelKernels<T> : PanelKernels
    where T : struct, IPack<T, float>
{
    private const int Row = Panel.GroupLanes;

    // As a share of the diagonal. Under this, a penalty would not cover the rounding of the products.
    private const float LeastPenalty = 1e-4f;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Combine(PanelColumn[] columns, Panel coefficients, Panel sums)
    {
        Debug.Assert(coefficients.Rows == columns.Length && coefficients.Lanes == sums.Lanes, "The sizes differ.");
        Debug.Assert(Array.TrueForAll(columns, column => column.Panel.Rows == sums.Rows), "The rows differ.");
        var terms = stackalloc Term[columns.Length];
        for (var lane = 0; lane < sums.Groups * Row; lane += T.Count)
        {
            // A lane mixes only with its neighbours, so most coefficients of a mix are zero.
            var count = 0;
            for (var c = 0; c < columns.Length; c++)
            {
                var coefficient = coefficients.Start(lane) + (c * Row);
                if (new Span<float>(coefficient, T.Count).ContainsAnyExcept(0))
                {
                    terms[count++] = new Term(columns[c].Start(lane), columns[c].IsShared, coefficient);
                }
            }

            Combine(terms, count, sums.Rows, sums.Start(lane));
        }
    }

    public override void Moments(PanelColumn[] columns, int sparse, int firstRow, Panel roots, Panel means, Panel products) =>
        MomentKernel<T>.Run(columns, sparse, firstRow, roots, means, products);

    /// <remarks>Gaussian elimination from the last row up, which keeps the matrix symmetric and its rows contiguous.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Solve(Panel products, ReadOnlySpan<float> penalties, Panel coefficients)
    {
        var size = penalties.Length;
        Debug.Assert(products.Rows == Entry(size, 0) && coefficients.Rows == size, "The sizes differ.");
        for (var lane = 0; lane < products.Groups * Row; lane += T.Count)
        {
            var matrix = products.Start(lane);
            var solution = coefficients.Start(lane);

            // The solution's place first holds the penalties, and then one over the pivots.
            for (var k = 1; k < size; k++)
            {
                var least = T.Broadcast(LeastPenalty) * T.Load(matrix + (Entry(k, k) * Row));
                T.Store(T.Max(T.Broadcast(penalties[k]), least), solution + (k * Row));
            }

            for (var k = size - 1; k > 0; k--)
            {
                var pivotRow = matrix + (Entry(k, 0) * Row);
                var pivot = T.Max(T.Load(pivotRow + (k * Row)), default) + T.Load(solution + (k * Row));
                var inverse = T.Broadcast(1) / pivot;
                T.Store(inverse, solution + (k * Row));
                for (var i = 1; i < k; i++)
                {
                    var factor = default(T) - (inverse * T.Load(pivotRow + (i * Row)));
                    var row = matrix + (Entry(i, 0) * Row);
                    for (nint j = 0; j <= i * Row; j += Row)
                    {
                        T.Store(T.MultiplyAdd(factor, T.Load(pivotRow + j), T.Load(row + j)), row + j);
                    }
                }
            }

            T.Store(default, solution);
            for (var k = 1; k < size; k++)
            {
                var row = matrix + (Entry(k, 0) * Row);
                T known = default;
                for (nint j = Row; j < k * Row; j += Row)
                {
                    known = T.MultiplyAdd(T.Load(row + j), T.Load(solution + j), known);
                }

                T.Store((T.Load(row) - known) * T.Load(solution + (k * Row)), solution + (k * Row));
            }
        }
    }

    /// <summary>Eight rows at a time, since each sum waits for its own last step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Combine(Term* terms, int count, nint rows, float* sums)
    {
        for (nint at = 0; at < rows * Row; at += Panel.RowMultiple * Row)
        {
            FourSums<T> upper = default, lower = default;
            for (var term = terms; term < terms + count; term++)
            {
                var coefficient = T.Load(term->Coefficient);
                var values = term->Values + at;
                if (term->IsShared)
                {
                    upper.AddShared(coefficient, values);
                    lower.AddShared(coefficient, values + (4 * Row));
                }
                else
                {
                    upper.Add(coefficient, values);
                    lower.Add(coefficient, values + (4 * Row));
                }
            }

            upper.Store(sums + at);
            lower.Store(sums + at + (4 * Row));
        }
    }

    private readonly struct Term(float* values, bool isShared, float* coefficient)
    {
        public float* Values => values;

        public bool IsShared => isShared;

        public float* Coefficient => coefficient;
    }
}
