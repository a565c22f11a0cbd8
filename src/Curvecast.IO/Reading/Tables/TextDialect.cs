using System.Text;
using System.Text.RegularExpressions;
using Curvecast.IO.Sources;

namespace Curvecast.IO.Tables;

/// <summary>How a text file is encoded and what separates its cells.</summary>
internal sealed partial record TextDialect(Encoding Encoding, char Separator, bool IsEncodingGiven)
{
    private const int SampleLines = 120;

    /// <summary>Undoes what a program did to the whole text, where it did something.</summary>
    public Func<string, string>? Repair { get; private init; }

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

        var isCut = head.Length < file.Bytes;
        Func<string, string>? repair = AreLinesQuoted(FirstLines(text, isCut)) ? Unquote : null;
        text = repair?.Invoke(text) ?? text;
        var lines = FirstLines(WithoutQuoted(text), isCut);
        var separator = Declared(text) ?? FindSeparator(lines);
        var mayBeSpaces = separator is null && lines.Length > 0 && !string.Concat(lines).AsSpan().Contains(',');
        if (mayBeSpaces && SpacesRunThrough(lines))
        {
            separator = ' ';
        }
        else if (mayBeSpaces && SpacesRunThrough(Array.ConvertAll(lines, JoinStamps)))
        {
            (separator, repair) = (' ', JoinStamps);
        }

        var encoding = TextEncodings.Detect(head, encodingName);
        return new TextDialect(encoding, separator ?? ',', encodingName is not null) { Repair = repair };
    }

    /// <summary>The first whole lines that are neither blank nor comments.</summary>
    private static string[] FirstLines(string text, bool isCut)
    {
        var lines = text.Split(['\r', '\n'], SampleLines, StringSplitOptions.RemoveEmptyEntries);
        var isLastPartial = lines.Length == SampleLines || (isCut && lines.Length > 2);
        return [.. lines.SkipLast(isLastPartial ? 1 : 0).Where(line => line.Trim() is [not '#', ..])];
    }

    /// <summary>Excel takes a file with another country's separator for one column, and quotes each line.</summary>
    private static bool AreLinesQuoted(string[] lines)
    {
        var quoted = Array.FindAll(lines, line => line.Contains('"', StringComparison.Ordinal));
        return quoted.Length > 0
            && (quoted[0] == lines[0] || 2 * quoted.Length > lines.Length)
            && Array.TrueForAll(quoted, QuotedLine().IsMatch)
            && Array.Exists(quoted, CellAfterSeparator().IsMatch);
    }

    private static string Unquote(string text) =>
        QuotedLine().Replace(text, line => line.Groups["cells"].Value.Replace("\"\"", "\"", StringComparison.Ordinal));

    /// <summary>R leaves a time stamp unquoted, although it holds the separator.</summary>
    private static string JoinStamps(string text) => SpaceInStamp().Replace(text, "T");

    /// <summary>Excel's first line <c>sep=;</c>.</summary>
    private static char? Declared(string text)
    {
        var start = text.AsSpan().TrimStart("\"\uFEFF");
        var isDeclared = start.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && start.Length > 4;
        return isDeclared && ",;\t|:~^".Contains(start[4], StringComparison.Ordinal) ? start[4] : null;
    }

    /// <summary>Commas also stand in numbers and titles, so any other separator that runs through the rows comes first.</summary>
    private static char? FindSeparator(string[] lines)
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

        return null;
    }

    /// <summary>R and numpy put single spaces between numbers, and R's header has one cell less.</summary>
    private static bool SpacesRunThrough(string[] lines)
    {
        var last = lines[^1].Split(' ');
        var lacking = last.Length - lines[0].Split(' ').Length;
        return last.Length > 1
            && NumberText.TryParse(last[^1], DecimalMark.Point, out _)
            && (lacking == 0 || (lacking == 1 && !StampText.IsStamp(last[0])))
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

    [GeneratedRegex("""^"(?<cells>(?>[^"\r\n]|"")*)"(?=\r?$)""", RegexOptions.Multiline)]
    private static partial Regex QuotedLine();

    [GeneratedRegex("""[,;\t](""|\p{L})|""[,;\t]""")]
    private static partial Regex CellAfterSeparator();

    [GeneratedRegex("(?<=[0-9]{4}-[0-9]{2}-[0-9]{2}) (?=[0-9]{2}:[0-9]{2})")]
    private static partial Regex SpaceInStamp();
}
