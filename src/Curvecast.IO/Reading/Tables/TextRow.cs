namespace Curvecast.IO.Tables;

/// <summary>A row kept as text. Cells beyond its end are empty.</summary>
internal sealed record TextRow(long Line, string[] Cells)
{
    public bool IsComment => this[0] is ['#', ..] && !NumberText.IsMissing(this[0]);

    /// <summary>The number of cells up to the last that is filled.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public int FilledCount => Cells.Count(cell => cell.Length > 0);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
