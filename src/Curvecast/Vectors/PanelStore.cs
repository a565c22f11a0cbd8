namespace Curvecast.Vectors;

/// <summary>
/// Hands out panels, and after <see cref="Recycle"/> their memory again. A loop of like jobs then neither clears nor
/// collects anything, and stays in the cache. Use an instance from one thread at a time.
/// </summary>
internal sealed class PanelStore
{
    private readonly Arena _arena = new();
    private readonly List<Block<float>> _blocks = [];
    private Block<float> _scratch;
    private int _taken;

    /// <summary>A panel whose values are yet to be set.</summary>
    public Panel Blank(int rows, int lanes) =>
        new(this, Take(Kernels.RoundUp(rows, Panel.RowMultiple) * Kernels.RoundUp(lanes, Panel.GroupLanes)), rows, lanes);

    public Panel Zeros(int rows, int lanes)
    {
        var panel = Blank(rows, lanes);
        panel.All.Clear();
        return panel;
    }

    /// <summary>Values that are yet to be set. In a checked build they are NaN.</summary>
    public Block<float> Take(int length)
    {
        if (_taken == _blocks.Count)
        {
            _blocks.Add(_arena.Allocate<float>(length));
        }
        else if (_blocks[_taken].Length < length)
        {
            // The old block stays in the arena, so panels that grow by a row a day must not need a new one each time.
            _blocks[_taken] = _arena.Allocate<float>(length + (length / 4));
        }

        var values = _blocks[_taken++][..length];
        values.Span[..(Arena.IsCheckedBuild ? length : 0)].Fill(float.NaN);
        return values;
    }

    /// <summary>A panel with a lane for each series, less that series' offset if there are any.</summary>
    public Panel Of(double[][] series, double[]? offsets = null)
    {
        var panel = Zeros(series[0].Length, series.Length);
        for (var lane = 0; lane < series.Length; lane++)
        {
            var group = panel.Group(lane / Panel.GroupLanes)[(lane % Panel.GroupLanes)..];
            var values = series[lane].AsSpan(0, panel.Rows);
            var offset = offsets?[lane] ?? 0;
            for (var row = 0; row < values.Length; row++)
            {
                group[row * Panel.GroupLanes] = (float)(values[row] - offset);
            }
        }

        return panel;
    }

    /// <summary>Memory for a kernel, which the next call hands out again.</summary>
    public Block<float> Scratch(int length)
    {
        if (_scratch.Length < length)
        {
            _scratch = _arena.Allocate<float>(length);
        }

        return _scratch[..length];
    }

    /// <summary>Ends the life of all panels handed out so far.</summary>
    public void Recycle()
    {
        _arena.CheckGuards();
        _taken = 0;
    }
}
