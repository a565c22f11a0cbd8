using System.Globalization;

namespace Curvecast.IO.Tables;

/// <summary>A number, or the place of a text among the workbook's shared ones.</summary>
internal readonly record struct PlainCell(double Number, int Text)
{
    public const int NoText = -1;
}

/// <summary>The sheet of a <see cref="PlainWorkbook"/>.</summary>
/// <param name="cells">Row after row.</param>
/// <param name="rowStarts">Where each row starts among the cells, and where the last ends.</param>
/// <param name="texts">The workbook's shared texts.</param>
internal sealed class PlainSheetRows(List<PlainCell> cells, List<int> rowStarts, string[] texts) : Rows
{
    private int _start;

    public override bool MoveNext()
    {
        if (Line == rowStarts.Count - 1)
        {
            return false;
        }

        _start = rowStarts[(int)Line];
        Line++;
        Count = rowStarts[(int)Line] - _start;
        return true;
    }

    public override ReadOnlySpan<char> Text(int column)
    {
        var cell = cells[_start + column];
        return cell.Text == PlainCell.NoText ? cell.Number.ToString(CultureInfo.InvariantCulture) : texts[cell.Text];
    }

    public override bool TryGetStoredNumber(int column, out double value)
    {
        var cell = cells[_start + column];
        value = cell.Number;
        return cell.Text == PlainCell.NoText;
    }

    public override Rows Restart() => new PlainSheetRows(cells, rowStarts, texts);

    public override void Dispose()
    {
    }
}
