using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Curvecast.Vectors;

/// <summary>
/// A matrix as a list of rows that may lie anywhere in an <see cref="Arena"/>, so that rows are picked, shifted and
/// reordered without a copy. Checked builds assert its bounds.
/// </summary>
internal readonly unsafe struct RowList<T>(T** start, int count, int width)
    where T : unmanaged
{
    public T** Start => start;

    public int Count => count;

    /// <summary>The length of every row.</summary>
    public int Width => width;

    public Block<T> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert(Has(row), "The row has not been set.");
            return new Block<T>(start[row], width);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            Debug.Assert((uint)row < (uint)count, "The row is outside the list.");
            Debug.Assert(value.Length >= width, "The row is shorter than the list is wide.");
            start[row] = value.Start;
        }
    }

    /// <summary>Whether a row has been set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int row)
    {
        Debug.Assert((uint)row < (uint)count, "The row is outside the list.");
        return start[row] != null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowList<T> Slice(int first, int rows)
    {
        Debug.Assert(first >= 0 && rows >= 0 && first + rows <= count, "The slice is outside the list.");
        return new RowList<T>(start + first, rows, width);
    }
}
