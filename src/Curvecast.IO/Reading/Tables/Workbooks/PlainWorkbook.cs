using System.Buffers;
using System.IO.Compression;
using System.IO.Hashing;
using System.Xml;
using System.Xml.Linq;
using Curvecast.IO.Sources;

namespace Curvecast.IO.Tables;

/// <summary>
/// The quick way into an xlsx workbook of one sheet with nothing but texts and numbers, as HEnEx publishes every day.
/// Any other workbook is left to <see cref="SheetRows"/>, whose library knows them all but takes many times as long.
/// </summary>
internal static class PlainWorkbook
{
    private const int LargestPart = 64 << 20;

    /// <summary>Null if the workbook is not that plain, or is damaged.</summary>
    public static PlainSheetRows? TryLoad(SourceFile file)
    {
        try
        {
            using var zip = new ZipArchive(file.OpenSeekable());
            var sheets = zip.Entries.Where(entry => entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal) && entry.Name.Length > 0);
            if (sheets.ToList() is not [{ Length: <= LargestPart } sheet] || SharedTexts(zip) is not { } texts)
            {
                return null;
            }

            return Scan(file, sheet, texts, NumberStyles(zip));
        }
        catch (Exception exception) when (exception is InvalidDataException or XmlException or IOException)
        {
            return null;
        }
    }

    private static PlainSheetRows? Scan(SourceFile file, ZipArchiveEntry sheet, string[] texts, bool[] isNumberStyle)
    {
        var buffer = ArrayPool<byte>.Shared.Rent((int)sheet.Length);
        try
        {
            var xml = buffer.AsSpan(0, (int)sheet.Length);
            using var stream = sheet.Open();
            stream.ReadExactly(xml);
            if (Crc32.HashToUInt32(xml) != sheet.Crc32)
            {
                throw file.Damaged("workbook");
            }

            return new PlainSheetScanner(xml, texts, isNumberStyle).TryScan();
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    /// <summary>Null if there are none, or if one has formatting or escapes.</summary>
    private static string[]? SharedTexts(ZipArchive zip)
    {
        static bool IsPlain(XElement item) =>
            item.Elements().ToList() is [{ Name.LocalName: "t" }] && !item.Value.Contains("_x", StringComparison.Ordinal);

        var items = Part(zip, "xl/sharedStrings.xml")?.Elements().ToList();
        return items is not null && items.TrueForAll(IsPlain) ? [.. items.Select(item => item.Value.Trim())] : null;
    }

    /// <summary>For each cell style, whether it is one of the built-in formats that show a number and not a date.</summary>
    private static bool[] NumberStyles(ZipArchive zip)
    {
        var styles = Part(zip, "xl/styles.xml")?.Elements().FirstOrDefault(element => element.Name.LocalName == "cellXfs")?.Elements();
        return styles is null ? [true] : [.. styles.Select(style => style.Attribute("numFmtId")?.Value is "0" or "1" or "2" or "3" or "4")];
    }

    private static XElement? Part(ZipArchive zip, string name)
    {
        if (zip.GetEntry(name) is not { Length: <= LargestPart } entry)
        {
            return null;
        }

        using var stream = entry.Open();
        using var reader = XmlReader.Create(stream);
        return XElement.Load(reader);
    }
}
