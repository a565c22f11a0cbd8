using Curvecast.IO.Sources;
using nietras.SeparatedValues;

namespace Curvecast.IO.Tables;

internal sealed class TextRows(SourceFile file, TextDialect dialect) : Rows
{
    private readonly TailReader _text = new(file, dialect);
    private SepReader? _reader;

    public override bool IsText => true;

    public override bool EndsMidLine => _text.Last is not ('\n' or '\r');

    public override DecimalMark? ImpliedMark => dialect.Separator == ',' ? DecimalMark.Point : null;

    public override bool MoveNext()
    {
        try
        {
            _reader ??= new SepReaderOptions(new Sep(dialect.Separator)) { HasHeader = false, DisableColCountCheck = true }.From(_text);
            if (!_reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException exception)
        {
            throw new InputException(
                $"{file.Name}, line {Line + 1}: the line is longer than the limit of 16 million characters, or a quote is never closed. Check that the file is a table.", exception);
        }

        var row = _reader.Current;
        (Line, Count) = (row.LineNumberFrom, row.ColCount);
        if (row.LineNumberToExcl - row.LineNumberFrom > 1)
        {
            CheckQuotes();
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int column)
    {
        var cell = _reader!.Current[column].Span;
        return cell.IsEmpty || (cell[0] is > '"' and < '=' && cell[^1] is > '"' and < '\u007F') ? cell : Cleaned(cell);
    }

    public override Rows Restart() => new TextRows(file, dialect);

    public override void Dispose()
    {
        _reader?.Dispose();
        _text.Dispose();
    }

    private static ReadOnlySpan<char> Cleaned(ReadOnlySpan<char> cell)
    {
        // A byte-order mark recurs where files were joined, and DOS tools end a file with Ctrl-Z.
        cell = cell.Trim().Trim("\uFEFF\u200B\u001A");

        // Excel's way to keep a cell as text: ="0123".
        if (cell is not (['"', .., '"'] or ['=', '"', .., '"']))
        {
            return cell;
        }

        cell = cell[(cell.IndexOf('"') + 1)..^1].Trim();
        return cell.Contains('"') ? cell.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : cell;
    }

    /// <summary>A stray quote would otherwise swallow the rows up to the next one.</summary>
    private void CheckQuotes()
    {
        for (var column = 0; column < Count; column++)
        {
            var cell = _reader!.Current[column].Span;
            if (cell.ContainsAny('\n', '\r') && cell.Trim() is not ['"', .., '"'])
            {
                throw new InputException($"{file.Name}, line {Line}: a quote is not closed on its line. Remove it, or quote the whole cell and double the quotes inside.");
            }
        }
    }

    private sealed class TailReader(SourceFile file, TextDialect dialect) : StreamReader(file.Open(), dialect.Encoding, true, 1 << 13)
    {
        public char Last { get; private set; } = '\n';

        public override int Read(Span<char> buffer)
        {
            var count = base.Read(buffer);
            Last = count > 0 ? buffer[count - 1] : Last;
            return count;
        }
    }
}
