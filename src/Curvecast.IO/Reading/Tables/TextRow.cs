namespace Curvecast.IO.Tables;

/// <summary>A row kept as text. Cells beyond its end are empty.</summary>
internal sealed record TextRow(long Line, string[] Cells)
{
    public bool IsComment => this[0] is ['#', ..] && !NumberText.IsMissing(this[0]);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
