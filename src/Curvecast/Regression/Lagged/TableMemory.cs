using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>Room for one <see cref="LagTable"/>. Tables too large to keep side by side take turns in it, at the price of rolling.</summary>
internal sealed unsafe class TableMemory
{
    private readonly Arena _arena = new();

    public TableMemory(long bytes)
    {
        ByLag = _arena.Doubles(bytes / 2 / sizeof(double));
        BySeries = _arena.Doubles(bytes / 2 / sizeof(double));
    }

    public double* ByLag { get; }

    public double* BySeries { get; }

    /// <summary>The table whose numbers it holds.</summary>
    public LagTable? Owner { get; set; }
}
