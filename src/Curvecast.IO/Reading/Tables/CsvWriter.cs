using System.Buffers;
using System.ComponentModel;
using System.Globalization;
using System.Text;

namespace Curvecast.IO.Tables;

/// <summary>Writes CSV with commas, decimal points and line feeds under every locale. Calls chain: <c>csv.Day(d).Number(x).EndRow()</c>.</summary>
/// <remarks>Sep reads our tables but does not write them: it would leave semicolons and tabs unquoted, and end lines as the platform does.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CsvWriter(TextWriter output)
{
    // Semicolons and tabs separate cells in many countries' spreadsheets.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private bool _isInRow;

    /// <summary>Writes a UTF-8 file.</summary>
    public static void WriteFile(string path, Action<CsvWriter> write)
    {
        using var output = new StreamWriter(path, append: false, new UTF8Encoding(false), 1 << 16);
        write(new CsvWriter(output));
    }

    /// <summary>Writes a whole row of text, such as the header.</summary>
    public void Row(params IEnumerable<string> cells)
    {
        foreach (var cell in cells)
        {
            Text(cell);
        }

        EndRow();
    }

    /// <summary>Text that a spreadsheet would run as a formula gets an apostrophe before it. Signed numbers stay as they are.</summary>
    public CsvWriter Text(string? text)
    {
        if (text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] and not "-"
            && !NumberText.TryParse(text, DecimalMark.Point, out _) && !NumberText.TryParse(text, DecimalMark.Comma, out _))
        {
            text = "'" + text;
        }

        return Cell(text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text!.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    /// <summary>The shortest text that reads back as the same number; an empty cell for null and NaN.</summary>
    public CsvWriter Number(double? value) => value is null or double.NaN ? Cell([]) : Formatted(value.Value + 0.0, default);

    /// <summary>A number rounded to at most so many decimals.</summary>
    public CsvWriter Number(double? value, int decimals) => Number(value is { } known ? Math.Round(known, decimals) : null);

    /// <summary>A day as <c>2024-07-01</c>.</summary>
    public CsvWriter Day(DateOnly day) => Formatted(day, "O");

    /// <summary>A time with its offset from UTC, as <c>2024-07-01T13:00:00+02:00</c>.</summary>
    public CsvWriter Time(DateTimeOffset time) => Formatted(time, "yyyy-MM-dd'T'HH:mm:sszzz");

    /// <summary>Ends the row.</summary>
    public void EndRow()
    {
        output.Write('\n');
        _isInRow = false;
    }

    private CsvWriter Formatted<T>(T value, ReadOnlySpan<char> format)
        where T : ISpanFormattable
    {
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out var length, format, CultureInfo.InvariantCulture);
        return Cell(text[..length]);
    }

    private CsvWriter Cell(ReadOnlySpan<char> text)
    {
        if (_isInRow)
        {
            output.Write(',');
        }

        output.Write(text);
        _isInRow = true;
        return this;
    }
}
