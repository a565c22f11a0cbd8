using System.Runtime.CompilerServices;

namespace Curvecast.Vectors;

/// <summary>Running sums for four rows in a row of a panel's group, kept in registers.</summary>
internal unsafe struct FourSums<T>
    where T : struct, IPack<T, float>
{
    private const int Row = Panel.GroupLanes;

    private T _first, _second, _third, _fourth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T factor, T first, T second, T third, T fourth)
    {
        _first = T.MultiplyAdd(factor, first, _first);
        _second = T.MultiplyAdd(factor, second, _second);
        _third = T.MultiplyAdd(factor, third, _third);
        _fourth = T.MultiplyAdd(factor, fourth, _fourth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T factor, float* rows) =>
        Add(factor, T.Load(rows), T.Load(rows + Row), T.Load(rows + (2 * Row)), T.Load(rows + (3 * Row)));

    /// <summary>Takes one lane of each row for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddShared(T factor, float* rows) =>
        Add(factor, T.Broadcast(rows[0]), T.Broadcast(rows[Row]), T.Broadcast(rows[2 * Row]), T.Broadcast(rows[3 * Row]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(float* rows)
    {
        T.Store(_first, rows);
        T.Store(_second, rows + Row);
        T.Store(_third, rows + (2 * Row));
        T.Store(_fourth, rows + (3 * Row));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AddTo(float* rows)
    {
        T.Store(T.Load(rows) + _first, rows);
        T.Store(T.Load(rows + Row) + _second, rows + Row);
        T.Store(T.Load(rows + (2 * Row)) + _third, rows + (2 * Row));
        T.Store(T.Load(rows + (3 * Row)) + _fourth, rows + (3 * Row));
    }
}
