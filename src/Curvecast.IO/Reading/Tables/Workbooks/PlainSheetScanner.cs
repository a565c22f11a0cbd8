using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace Curvecast.IO.Tables;

/// <summary>
/// Reads sheet XML whose cells all look like <c>&lt;c r="B7" s="1" t="n"&gt;&lt;v&gt;2.5&lt;/v&gt;&lt;/c&gt;</c>,
/// with rows and columns in order. It gives up at the first byte that is anything else.
/// </summary>
internal ref struct PlainSheetScanner(ReadOnlySpan<byte> xml, string[] texts, bool[] isNumberStyle)
{
    private const int UsualBytesPerCell = 32;
    private const int MostColumns = 16_384;

    private readonly List<PlainCell> _cells = new(xml.Length / UsualBytesPerCell);
    private readonly List<int> _rowStarts = [0];
    private ReadOnlySpan<byte> _rest = xml;

    public PlainSheetRows? TryScan()
    {
        if (!SkipPast("<sheetData>"u8))
        {
            return null;
        }

        while (!Skip("</sheetData>"u8))
        {
            if (!TryRow())
            {
                return null;
            }
        }

        return _cells.Count == 0 ? null : new PlainSheetRows(_cells, _rowStarts, texts);
    }

    private bool TryRow()
    {
        var isNextRow = Skip("<row r=\""u8) && TryInteger(out var number) && number == _rowStarts.Count;
        if (!isNextRow || !SkipPast(">"u8))
        {
            return false;
        }

        while (!Skip("</row>"u8))
        {
            if (!TryPlace() || !TryValue())
            {
                return false;
            }
        }

        _rowStarts.Add(_cells.Count);
        return true;
    }

    /// <summary>Reads a cell's address, which must be the next in its row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPlace()
    {
        if (!Skip("<c r=\""u8))
        {
            return false;
        }

        var column = 0;
        while (_rest is [>= (byte)'A' and <= (byte)'Z', ..] && column <= MostColumns)
        {
            column = (26 * column) + (_rest[0] - 'A' + 1);
            _rest = _rest[1..];
        }

        return column == _cells.Count - _rowStarts[^1] + 1 && TryInteger(out _) && Skip("\""u8);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryValue()
    {
        var style = 0;
        if (Skip(" s=\""u8) && !(TryInteger(out style) && Skip("\""u8)))
        {
            return false;
        }

        if (Skip(" t=\"s\"><v>"u8))
        {
            var isText = TryInteger(out var index) && (uint)index < (uint)texts.Length;
            _cells.Add(new PlainCell(0, index));
            return isText && Skip("</v></c>"u8);
        }

        var isNumber = (Skip(" t=\"n\"><v>"u8) || Skip("><v>"u8)) && (uint)style < (uint)isNumberStyle.Length && isNumberStyle[style];
        if (!isNumber || !Utf8Parser.TryParse(_rest, out double number, out var length))
        {
            return false;
        }

        _rest = _rest[length..];
        _cells.Add(new PlainCell(number, PlainCell.NoText));
        return Skip("</v></c>"u8);
    }

    private bool TryInteger(out int value)
    {
        var isInteger = Utf8Parser.TryParse(_rest, out value, out var length);
        _rest = _rest[length..];
        return isInteger;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Skip(ReadOnlySpan<byte> expected)
    {
        if (!_rest.StartsWith(expected))
        {
            return false;
        }

        _rest = _rest[expected.Length..];
        return true;
    }

    private bool SkipPast(ReadOnlySpan<byte> mark)
    {
        var start = _rest.IndexOf(mark);
        _rest = start < 0 ? [] : _rest[(start + mark.Length)..];
        return start >= 0;
    }
}
