namespace Curvecast.Reconciliation.Algebra;

/// <summary>The sum of x x' over any number of vectors, which are seen once and not kept.</summary>
internal sealed class OuterProductSum
{
    // Not a power of two, so that the panel's rows fall in different cache sets.
    private const int PanelWidth = 264;

    private readonly Matrix _sum;
    private readonly Matrix _panel;
    private readonly ReadOnlyMemory<double>[] _panelRows;
    private int _filled;

    public OuterProductSum(int length)
    {
        _sum = new Matrix(length, length);
        _panel = new Matrix(length, PanelWidth);
        _panelRows = _panel.RowMemories();
    }

    /// <summary>Adds the outer product of <c>scale * vector</c> with itself.</summary>
    public void Add(ReadOnlySpan<double> vector, double scale)
    {
        var column = _panel.Values[_filled..];
        for (var i = 0; i < vector.Length; i++)
        {
            column[i * PanelWidth] = scale * vector[i];
        }

        if (++_filled == PanelWidth)
        {
            Flush();
        }
    }

    public Matrix Total()
    {
        Flush();
        Products.MirrorLowerTriangle(_sum);
        return _sum;
    }

    private void Flush()
    {
        Products.AddToLowerTriangle(_panelRows, _filled, _sum);
        _filled = 0;
    }
}
