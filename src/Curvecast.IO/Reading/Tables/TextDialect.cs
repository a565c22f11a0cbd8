using System.Text;
using Curvecast.IO.Sources;

namespace Curvecast.IO.Tables;

/// <summary>How a text file is encoded and what separates its cells.</summary>
internal sealed record TextDialect(Encoding Encoding, char Separator, bool IsEncodingGiven)
{
    private const int SampleLines = 120;

    /// <summary>Judges by the start of the file; null if that is not text.</summary>
    public static TextDialect? Detect(SourceFile file, string? encodingName)
    {
        var head = file.Head(1 << 12);
        while (head.Length < Math.Min(file.Bytes, 1 << 22) && head.AsSpan().Count((byte)'\n') < 24)
        {
            head = file.Head(head.Length * 4);
        }

        // The head may stop inside a character, so it is decoded apart: that must not count as a guess at the code page.
        using var reader = new StreamReader(new MemoryStream(head), TextEncodings.Detect(head, encodingName));
        var text = reader.ReadToEnd();
        if (text.Count(letter => letter < '\t' || letter == '\uFFFD') > text.Length / 200)
        {
            return null;
        }

        var lines = WithoutQuoted(text).Split(['\r', '\n'], SampleLines, StringSplitOptions.RemoveEmptyEntries);
        var isCut = lines.Length == SampleLines || (head.Length < file.Bytes && lines.Length > 2);
        var separator = Declared(text) ?? FindSeparator([.. lines.SkipLast(isCut ? 1 : 0).Where(line => line.Trim() is [not '#', ..])]);
        return new TextDialect(TextEncodings.Detect(head, encodingName), separator, encodingName is not null);
    }

    /// <summary>Excel's first line <c>sep=;</c>.</summary>
    private static char? Declared(string text)
    {
        var start = text.AsSpan().TrimStart("\"\uFEFF");
        var isDeclared = start.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && start.Length > 4;
        return isDeclared && ",;\t|:~^".Contains(start[4], StringComparison.Ordinal) ? start[4] : null;
    }

    /// <summary>Commas also stand in numbers and titles, so any other separator that runs through the rows comes first.</summary>
    private static char FindSeparator(string[] lines)
    {
        foreach (var separator in ";\t|")
        {
            var first = Array.FindIndex(lines, line => line.Contains(separator, StringComparison.Ordinal));
            var count = lines.Count(line => line.Contains(separator, StringComparison.Ordinal));
            if (first >= 0 && 2 * count > lines.Length - first && !CommasRunThrough(lines, Math.Max(0, first - 1), separator))
            {
                return separator;
            }
        }

        return SpacesRunThrough(lines) ? ' ' : ',';
    }

    /// <summary>R and numpy put single spaces between numbers, and R's header has one cell less.</summary>
    private static bool SpacesRunThrough(string[] lines)
    {
        if (lines.Length == 0 || Array.Exists(lines, line => line.Contains(',', StringComparison.Ordinal)))
        {
            return false;
        }

        var last = lines[^1].Split(' ');
        return last.Length > 1
            && NumberText.TryParse(last[^1], DecimalMark.Point, out _)
            && lines[0].Split(' ').Length - last.Length is 0 or -1
            && lines.Skip(1).All(line => line.Split(' ').Length == last.Length);
    }

    /// <summary>Whether the rows all have the same number of commas while some lack the other separator, which is then just text.</summary>
    private static bool CommasRunThrough(string[] lines, int from, char other)
    {
        var commas = lines[^1].AsSpan().Count(',');
        var rows = lines[from..].SkipWhile(line => line.AsSpan().Count(',') != commas).ToList();
        return commas > 0
            && rows.Count >= lines.Length - from - 1
            && rows.TrueForAll(line => line.AsSpan().Count(',') == commas)
            && rows.Exists(line => !line.Contains(other, StringComparison.Ordinal));
    }

    private static string WithoutQuoted(string text) =>
        text.Contains('"', StringComparison.Ordinal) ? string.Join('q', text.Split('"').Where((_, index) => index % 2 == 0)) : text;
}
