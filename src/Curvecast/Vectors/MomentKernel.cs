using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Curvecast.Vectors;

/// <summary>
/// The loops behind <see cref="PanelKernels.Moments"/>. A batch of rows is weighted and copied side by side, behind a
/// constant that yields the means. Its products are summed in tiles of four by four columns, and added to those of
/// earlier batches, which also keeps the rounding small.
/// </summary>
internal static unsafe class MomentKernel<T>
    where T : struct, IPack<T, float>
{
    private const int Row = Panel.GroupLanes;
    private const int Tile = Kernels.Tile;
    private const int BatchRows = 48;

    // A batch is stored in strips, each of which holds a tile's columns row by row.
    private const int StripRow = Tile * Row;
    private const int Strip = BatchRows * StripRow;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(PanelColumn[] columns, int sparse, int firstRow, Panel roots, Panel means, Panel products)
    {
        Debug.Assert(means.Rows == columns.Length && products.Rows == PanelKernels.Entry(columns.Length, 0), "The sizes differ.");
        Debug.Assert(Array.TrueForAll(columns, column => column.Panel.Rows >= firstRow + roots.Rows), "A column is too short.");
        var count = columns.Length + 1;
        var side = Kernels.RoundUp(count, Tile);
        var dense = Kernels.RoundUp(count - sparse, Tile);
        var scratch = means.Store.Scratch((side + BatchRows) * side * Row);
        var sums = scratch.Start;
        var batch = sums + (side * side * Row);
        for (var lane = 0; lane < means.Groups * Row; lane += T.Count)
        {
            scratch.Clear();
            for (var first = 0; first < roots.Rows; first += BatchRows)
            {
                var rows = Math.Min(BatchRows, roots.Rows - first);
                Weigh(columns, lane, firstRow + first, roots.Start(lane) + (first * Row), rows, batch);
                for (var top = 0; top < dense; top += Tile)
                {
                    for (var left = 0; left <= top; left += Tile)
                    {
                        AddTile(Column(batch, top), Column(batch, left), rows, sums + (((top * side) + left) * Row), side * Row);
                    }
                }

                for (var column = dense; column < count; column++)
                {
                    var marks = columns[column - 1].Start(lane) + ((firstRow + first) * Row);
                    AddSparse(batch, column, marks, rows, sums + (column * side * Row));
                }
            }

            Centre(sums, side, columns.Length, means.Start(lane), products.Start(lane));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float* Column(float* batch, int column) => batch + (column / Tile * Strip) + (column % Tile * Row);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Weigh(PanelColumn[] columns, int lane, int firstRow, float* roots, nint rows, float* batch)
    {
        for (nint row = 0; row < rows; row++)
        {
            T.Store(T.Load(roots + (row * Row)), batch + (row * StripRow));
        }

        for (var column = 0; column < columns.Length; column++)
        {
            var from = columns[column].Start(lane) + (firstRow * Row);
            var to = Column(batch, column + 1);
            if (columns[column].IsShared)
            {
                for (nint at = 0; at < rows * Row; at += Row)
                {
                    T.Store(T.Load(roots + at) * T.Broadcast(from[at]), to + (at * Tile));
                }
            }
            else
            {
                for (nint at = 0; at < rows * Row; at += Row)
                {
                    T.Store(T.Load(roots + at) * T.Load(from + at), to + (at * Tile));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddTile(float* top, float* left, nint rows, float* sums, nint sumsRow)
    {
        FourSums<T> a = default, b = default, c = default, d = default;
        for (var end = top + (rows * StripRow); top < end; top += StripRow, left += StripRow)
        {
            T x0 = T.Load(left), x1 = T.Load(left + Row), x2 = T.Load(left + (2 * Row)), x3 = T.Load(left + (3 * Row));
            a.Add(T.Load(top), x0, x1, x2, x3);
            b.Add(T.Load(top + Row), x0, x1, x2, x3);
            c.Add(T.Load(top + (2 * Row)), x0, x1, x2, x3);
            d.Add(T.Load(top + (3 * Row)), x0, x1, x2, x3);
        }

        a.AddTo(sums);
        b.AddTo(sums + sumsRow);
        c.AddTo(sums + (2 * sumsRow));
        d.AddTo(sums + (3 * sumsRow));
    }

    /// <summary>One column's products with those before it, from the rows in which it is not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddSparse(float* batch, int column, float* marks, int rows, float* sums)
    {
        var marked = stackalloc int[BatchRows];
        var count = 0;
        for (var row = 0; row < rows; row++)
        {
            marked[count] = row * StripRow;
            count += marks[row * Row] != 0 ? 1 : 0;
        }

        var own = Column(batch, column);
        for (var left = 0; left <= column; left += Tile)
        {
            FourSums<T> products = default;
            var others = Column(batch, left);
            for (var i = 0; i < count; i++)
            {
                products.Add(T.Load(own + marked[i]), others + marked[i]);
            }

            products.AddTo(sums + (left * Row));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Centre(float* sums, int side, int count, float* means, float* products)
    {
        var weight = T.Load(sums);
        for (var i = 0; i < count; i++)
        {
            var row = sums + ((i + 1) * side * Row);
            var sum = T.Load(row);
            T.Store(sum / weight, means + (i * Row));
            for (var j = 0; j <= i; j++, products += Row)
            {
                T.Store(T.Load(row + ((j + 1) * Row)) - (sum * T.Load(means + (j * Row))), products);
            }
        }
    }
}
