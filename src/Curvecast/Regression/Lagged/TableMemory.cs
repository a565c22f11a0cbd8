using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>Room for one <see cref="LagTable"/>. Tables too large to keep side by side take turns in it, at the price of rolling.</summary>
internal sealed class TableMemory
{
    private readonly Arena _arena = new();

    public TableMemory(long bytes)
    {
        var length = checked((int)(bytes / 2 / sizeof(double)));
        ByLag = _arena.Allocate<double>(length);
        BySeries = _arena.Allocate<double>(length);
    }

    public Block<double> ByLag { get; }

    public Block<double> BySeries { get; }

    /// <summary>The table whose numbers it holds.</summary>
    public LagTable? Owner { get; set; }

    public void CheckGuards() => _arena.CheckGuards();
}
