namespace Curvecast.IO.Tables;

/// <summary>Remembers what cells mean, for columns that repeat theirs. It starts afresh when it grows large.</summary>
internal sealed class TextCache<T>(Func<string, T> parse)
{
    private const int Capacity = 1 << 18;

    private readonly Dictionary<string, T> _known = new(StringComparer.Ordinal);

    public T this[ReadOnlySpan<char> text]
    {
        get
        {
            if (_known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var value))
            {
                return value;
            }

            if (_known.Count == Capacity)
            {
                _known.Clear();
            }

            var key = text.ToString();
            return _known[key] = parse(key);
        }
    }
}
