namespace Curvecast.Reconciliation.Algebra;

/// <summary>The sum of x x' over any number of vectors, which are seen once and not kept.</summary>
internal sealed class OuterProductSum
{
    // Not a power of two, so that the panel's rows fall in different cache sets.
    private const int PanelWidth = 264;

    private readonly Matrix sum;
    private readonly Matrix panel;
    private readonly ReadOnlyMemory<double>[] panelRows;
    private int filled;

    public OuterProductSum(int length)
    {
        sum = new Matrix(length, length);
        panel = new Matrix(length, PanelWidth);
        panelRows = panel.RowMemories();
    }

    /// <summary>Adds the outer product of <c>scale * vector</c> with itself.</summary>
    public void Add(ReadOnlySpan<double> vector, double scale)
    {
        var column = panel.Values[filled..];
        for (var i = 0; i < vector.Length; i++)
        {
            column[i * PanelWidth] = scale * vector[i];
        }

        if (++filled == PanelWidth)
        {
            Flush();
        }
    }

    public Matrix Total()
    {
        Flush();
        Products.MirrorLowerTriangle(sum);
        return sum;
    }

    private void Flush()
    {
        Products.AddToLowerTriangle(panelRows, filled, sum);
        filled = 0;
    }
}
