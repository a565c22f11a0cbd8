namespace Curvecast.IO.Sources;

internal enum FileKind
{
    Text,
    Zip,
    Gzip,
    OtherArchive,
    Xls,
    Parquet,
    Json,
    Xml,
}

internal static class FileKinds
{
    private static readonly (int Offset, byte[] Bytes, FileKind Kind)[] Signatures =
    [
        (0, [0x50, 0x4B, 3, 4], FileKind.Zip),
        (0, [0x50, 0x4B, 5, 6], FileKind.Zip),
        (0, [0x1F, 0x8B], FileKind.Gzip),
        (0, [0xD0, 0xCF, 0x11, 0xE0], FileKind.Xls),
        (0, [.. "PAR1"u8], FileKind.Parquet),
        (1, [.. "7zXZ\0"u8], FileKind.OtherArchive),
        (0, [0x37, 0x7A, 0xBC, 0xAF], FileKind.OtherArchive),
        (0, [0x28, 0xB5, 0x2F, 0xFD], FileKind.OtherArchive),
        (0, [.. "Rar!"u8], FileKind.OtherArchive),
        (4, [.. "1AY&SY"u8], FileKind.OtherArchive),
        (256, [.. "\0ustar"u8], FileKind.OtherArchive),
    ];

    /// <summary>Judges by the first bytes. An xlsx workbook is a zip.</summary>
    public static FileKind Kind(this SourceFile file)
    {
        var head = file.Head(262);
        bool Has(int offset, byte[] bytes) => head.AsSpan(Math.Min(offset, head.Length)).StartsWith(bytes);
        var kind = Array.Find(Signatures, signature => Has(signature.Offset, signature.Bytes)).Kind;
        return kind == FileKind.Text ? KindOfText(head) : kind;
    }

    /// <summary>Leaving out all but visible ASCII gets past spaces, byte-order marks and the zeros of UTF-16.</summary>
    private static FileKind KindOfText(byte[] head) => Array.FindAll(head, code => code is > 32 and < 127) switch
    {
        [(byte)'{', (byte)'"', ..] or [(byte)'[', (byte)'{' or (byte)'[' or (byte)'"', ..] => FileKind.Json,
        [(byte)'<', (byte)'?', ..] => FileKind.Xml,
        _ => FileKind.Text,
    };
}
