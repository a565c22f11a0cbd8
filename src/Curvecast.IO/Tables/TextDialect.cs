using System.Text;
using Curvecast.IO.Sources;

namespace Curvecast.IO.Tables;

/// <summary>How a text file is encoded and what separates its cells.</summary>
internal sealed record TextDialect(Encoding Encoding, char Separator)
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

        var encoding = TextEncodings.Detect(head, encodingName);
        using var reader = new StreamReader(new MemoryStream(head), encoding);
        var text = reader.ReadToEnd();
        if (text.Count(letter => letter < '\t' || letter == '\uFFFD') > text.Length / 200)
        {
            return null;
        }

        var lines = WithoutQuoted(text).Split(['\r', '\n'], SampleLines, StringSplitOptions.RemoveEmptyEntries);
        var isCut = lines.Length == SampleLines || (head.Length < file.Bytes && lines.Length > 2);
        var declared = text.TrimStart('"', '\uFEFF');
        return new TextDialect(
            encoding,
            declared.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && declared.Length > 4 && ",;\t|:~^".Contains(declared[4], StringComparison.Ordinal)
                ? declared[4]
                : FindSeparator([.. lines.SkipLast(isCut ? 1 : 0).Where(line => line.Trim() is [not '#', ..])]));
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

        return ',';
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
