using System.Runtime.CompilerServices;
using Curvecast.IO.Sources;
using nietras.SeparatedValues;

namespace Curvecast.IO.Tables;

internal sealed class TextRows(SourceFile file, TextDialect dialect) : Rows
{
    private readonly TailReader _text = new(file, dialect);
    private readonly RowPattern _pattern = new(dialect.Separator);
    private SepReader? _reader;
    private bool _isAhead;
    private bool _isAtEnd;

    public override bool IsText => true;

    public override bool EndsMidLine => _text.Last is not ('\n' or '\r');

    public override DecimalMark? ImpliedMark => dialect.Separator is ',' or ' ' ? DecimalMark.Point : null;

    public override string? GuessedEncoding => dialect.IsEncodingGiven ? null : TextEncodings.Guess(dialect.Encoding);

    public override bool MoveNext()
    {
        var hasRow = _isAhead || Advance();
        _isAhead = false;
        if (hasRow)
        {
            var row = _reader!.Current;

            // Sep misnumbers the start of the first row when it is told that there is no header.
            (Line, Count) = (Line == 0 ? 1 : row.LineNumberFrom, row.ColCount);
            if (row.LineNumberToExcl - Line > 1)
            {
                CheckQuotes();
            }
        }

        return hasRow;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Extend(RowStreak streak, DecimalMark? mark)
    {
        if (!_pattern.Learn(_reader!.Current.Span, Count, streak))
        {
            return;
        }

        // While the mark is unknown, only whole numbers are plain: no character that ends a number equals a digit.
        var decimalMark = mark == DecimalMark.Point ? '.' : mark == DecimalMark.Comma && dialect.Separator != ',' ? ',' : '0';
        while (streak.Count < RowStreak.Capacity && Advance())
        {
            var row = _reader.Current;
            if (row.ColCount != Count || row.LineNumberToExcl - row.LineNumberFrom > 1 || !_pattern.TryAdd(row.Span, decimalMark, streak))
            {
                _isAhead = true;
                return;
            }

            Line++;
        }
    }

    public override ReadOnlySpan<char> Text(int column)
    {
        var cell = _reader!.Current[column].Span;
        var isPlain = cell.IsEmpty || (cell[0] is > '"' and < '\u007F' and not '=' && cell[^1] is > '"' and < '\u007F');
        return isPlain ? cell : Cleaned(cell);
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

    private bool Advance()
    {
        try
        {
            _reader ??= new SepReaderOptions(new Sep(dialect.Separator)) { HasHeader = false, DisableColCountCheck = true }.From(_text);
            _isAtEnd = _isAtEnd || !_reader.MoveNext();
            return !_isAtEnd;
        }
        catch (NotSupportedException exception)
        {
            throw new InputException(
                $"{file.Name}, line {Line + 1}: the line is longer than the limit of 16 million characters, " +
                "or a quote is never closed. Check that the file is a table.",
                exception);
        }
    }

    /// <summary>A stray quote would otherwise swallow the rows up to the next one.</summary>
    private void CheckQuotes()
    {
        for (var column = 0; column < Count; column++)
        {
            var cell = _reader!.Current[column].Span;
            if (cell.ContainsAny('\n', '\r') && cell.Trim() is not ['"', .., '"'])
            {
                throw new InputException(
                    $"{file.Name}, line {Line}: a quote is not closed on its line. " +
                    "Remove it, or quote the whole cell and double the quotes inside.");
            }
        }
    }

    private sealed class TailReader(SourceFile file, TextDialect dialect) : TextReader
    {
        private readonly TextReader _text = Open(file, dialect);

        public char Last { get; private set; } = '\n';

        public override int Read(Span<char> buffer)
        {
            var count = _text.Read(buffer);
            Last = count > 0 ? buffer[count - 1] : Last;
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            _text.Dispose();
            base.Dispose(disposing);
        }

        private static TextReader Open(SourceFile file, TextDialect dialect)
        {
            var reader = new StreamReader(file.Open(), dialect.Encoding, detectEncodingFromByteOrderMarks: true, 1 << 15);
            if (dialect.Repair is not { } repair)
            {
                return reader;
            }

            using (reader)
            {
                return new StringReader(repair(reader.ReadToEnd()));
            }
        }
    }
}
