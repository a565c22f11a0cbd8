using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Curvecast.Vectors;

/// <summary>
/// A stretch of an <see cref="Arena"/>: a span that a field can hold. Its bounds are asserted in checked builds, and cost
/// nothing in others.
/// </summary>
internal readonly unsafe struct Block<T>(T* start, int length)
    where T : unmanaged
{
    public T* Start => start;

    public int Length => length;

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref *start, length);
    }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((uint)index < (uint)length, "The index is outside the block.");
            return ref start[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Span<T>(Block<T> block) => block.Span;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator ReadOnlySpan<T>(Block<T> block) => block.Span;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<T> Slice(int first, int count)
    {
        Debug.Assert(first >= 0 && count >= 0 && (long)first + count <= length, "The slice is outside the block.");
        return new Block<T>(start + first, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear() => Span.Clear();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(Span<T> destination) => Span.CopyTo(destination);
}
