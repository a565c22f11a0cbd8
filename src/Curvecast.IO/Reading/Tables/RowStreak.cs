namespace Curvecast.IO.Tables;

/// <summary>
/// The numbers of consecutive rows that agree in their key columns, such as the points of one curve.
/// Taking them together spares the work of reading each cell on its own.
/// </summary>
internal sealed class RowStreak(int[] keyColumns, int[] numberColumns)
{
    public const int Capacity = 512;

    /// <summary>Columns that the table lacks, given as -1, are left out.</summary>
    public int[] KeyColumns { get; } = Array.FindAll(keyColumns, column => column >= 0);

    public int[] NumberColumns => numberColumns;

    /// <summary>Room for each number column.</summary>
    public double[][] Buffers { get; } = Array.ConvertAll(numberColumns, _ => new double[Capacity]);

    public int Count { get; set; }

    public long FirstLine { get; set; }

    /// <summary>The values of one of the number columns, by its place among them.</summary>
    public Span<double> this[int index] => Buffers[index].AsSpan(0, Count);
}
