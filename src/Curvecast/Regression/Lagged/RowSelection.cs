using System.Runtime.InteropServices;

namespace Curvecast.Regression;

/// <summary>Which rows of a window are skipped, counted from its first.</summary>
internal sealed class RowSelection(int maxRows)
{
    private List<int> _skipped = new(maxRows);
    private List<int> _earlier = new(maxRows);

    /// <summary>In rising order, without repeats.</summary>
    public ReadOnlySpan<int> Skipped => CollectionsMarshal.AsSpan(_skipped);

    public int KeptCount { get; private set; }

    /// <summary>Skips those of the days that lie in the window, and says whether they are other rows than before.</summary>
    public bool Select(Window window, IReadOnlyList<int> skippedDays)
    {
        (_skipped, _earlier) = (_earlier, _skipped);
        _skipped.Clear();
        _skipped.AddRange(skippedDays.Where(window.Contains).Select(day => day - window.First).Order().Distinct());
        KeptCount = window.Rows - _skipped.Count;
        if (KeptCount == 0)
        {
            throw new ArgumentException("Every day of the window is skipped.", nameof(skippedDays));
        }

        return !_skipped.SequenceEqual(_earlier);
    }

    /// <summary>Copies the kept rows, and whatever follows the window, into the buffer and returns them.</summary>
    public ReadOnlySpan<double> Keep(ReadOnlySpan<double> values, Span<double> buffer)
    {
        var next = 0;
        var count = 0;
        foreach (var row in Skipped)
        {
            values[next..row].CopyTo(buffer[count..]);
            count += row - next;
            next = row + 1;
        }

        values[next..].CopyTo(buffer[count..]);
        return buffer[..(values.Length - _skipped.Count)];
    }
}
