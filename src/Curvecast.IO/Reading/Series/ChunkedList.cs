using System.Collections;

namespace Curvecast.IO.Series;

/// <summary>A list that grows without copying. One that doubles would leave as much garbage as a long table has rows.</summary>
internal sealed class ChunkedList<T> : IReadOnlyList<T>
{
    private const int Bits = 12;
    private const int ChunkLength = 1 << Bits;

    private readonly List<T[]> _chunks = [new T[4]];

    public int Count { get; private set; }

    public T this[int index]
    {
        get => _chunks[index >> Bits][index & (ChunkLength - 1)];
        set => _chunks[index >> Bits][index & (ChunkLength - 1)] = value;
    }

    public void Add(T item)
    {
        if (Count == _chunks.Count * ChunkLength)
        {
            _chunks.Add(new T[ChunkLength]);
        }
        else if (Count == _chunks[0].Length)
        {
            // The first chunk starts small, for tables with many short series.
            var larger = new T[2 * Count];
            _chunks[0].CopyTo(larger, 0);
            _chunks[0] = larger;
        }

        this[Count++] = item;
    }

    public void AddRange(IEnumerable<T> items)
    {
        foreach (var item in items)
        {
            Add(item);
        }
    }

    public IEnumerator<T> GetEnumerator()
    {
        for (var index = 0; index < Count; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
