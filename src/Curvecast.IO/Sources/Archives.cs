using System.IO.Compression;
using System.IO.Hashing;

namespace Curvecast.IO.Sources;

/// <summary>Opens zips and gzip. Each packed file is checked to its end before any of it is used.</summary>
internal static class Archives
{
    private const int KeptInMemory = 64 << 20;

    /// <summary>The plain files in <paramref name="file"/>, or the file itself. Threads share a zip by taking a slice each.</summary>
    public static IEnumerable<SourceFile> Unpack(SourceFile file, int slice = 0, int slices = 1, int depth = 0)
    {
        var kind = file.Kind();
        if (kind is FileKind.Zip or FileKind.Gzip && depth == Limits.ArchiveDepth)
        {
            throw new InputException($"{file.Name}: archives are nested more than {Limits.ArchiveDepth} deep. Unpack them first.");
        }

        return kind == FileKind.Zip ? Unzip(file, slice, slices, depth)
            : slice > 0 ? []
            : kind == FileKind.Gzip ? Deferred(() => Gunzip(file), depth)
            : [file];
    }

    private static IEnumerable<SourceFile> Deferred(Func<SourceFile> unpack, int depth)
    {
        foreach (var inner in Unpack(unpack(), depth: depth + 1))
        {
            yield return inner;
        }
    }

    private static IEnumerable<SourceFile> Unzip(SourceFile file, int slice, int slices, int depth)
    {
        using var stream = file.OpenSeekable();
        using var zip = file.Decode("zip or workbook", () => new ZipArchive(stream));
        var entries = file.Decode("zip or workbook", () => zip.Entries)
            .Where(entry => entry.Name.Length > 0 && !entry.FullName.Split('/', '\\').Any(SourceFiles.IsClutter))
            .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
            .ToList();
        Limits.CheckUnpacked(file.Name, (long)entries.Sum(entry => (double)entry.Length), file.Bytes);
        var isWorkbook = entries.Exists(entry => entry.FullName.StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase));
        var files = isWorkbook
            ? slice == 0 ? [file] : []
            : entries[(entries.Count * slice / slices)..(entries.Count * (slice + 1) / slices)].SelectMany(entry => Deferred(() => Extract(file, entry), depth));
        foreach (var inner in files)
        {
            yield return inner;
        }
    }

    private static SourceFile Extract(SourceFile zip, ZipArchiveEntry entry)
    {
        var file = new SourceFile($"{zip.Name}/{entry.FullName}", entry.Length, IsNamed: false, entry.Open);

        // ZipArchive reads the checksum but does not verify it.
        var checksum = new Crc32();
        var (length, content) = file.Decode("zip entry", () => Drain(file.Name, entry.Open(), entry.CompressedLength, checksum.Append));
        return length != entry.Length || checksum.GetCurrentHashAsUInt32() != entry.Crc32 ? throw file.Damaged("zip entry")
            : content is null ? file
            : SourceFile.InMemory(file.Name, isNamed: false, content);
    }

    private static SourceFile Gunzip(SourceFile file)
    {
        var seal = SealedGzip.Seal.Length;
        byte[] tail = [];
        void KeepTail(ReadOnlySpan<byte> chunk) => tail = [.. tail.TakeLast(seal), .. chunk[Math.Max(0, chunk.Length - seal)..]];

        var (length, content) = file.Decode("gzip file", () => Drain(file.Name, SealedGzip.Open(file.Open()), file.Bytes, KeepTail));
        if (!tail.AsSpan().EndsWith(SealedGzip.Seal))
        {
            throw file.Damaged("gzip file");
        }

        content?.SetLength(length - seal);
        return content is null
            ? file with { Bytes = length - seal, Open = () => new GZipStream(file.Open(), CompressionMode.Decompress) }
            : SourceFile.InMemory(file.Name, file.IsNamed, content);
    }

    /// <summary>Reads a stream to its end, and keeps the content unless it is large.</summary>
    private static (long Length, MemoryStream? Content) Drain(string name, Stream source, long packed, Action<ReadOnlySpan<byte>> look)
    {
        using var stream = source;
        var content = (MemoryStream?)new MemoryStream();
        var buffer = new byte[1 << 16];
        var length = 0L;
        while (stream.Read(buffer) is > 0 and var count)
        {
            length += count;
            Limits.CheckUnpacked(name, length, packed);
            look(buffer.AsSpan(0, count));
            content = length > KeptInMemory ? null : content;
            content?.Write(buffer, 0, count);
        }

        return (length, content);
    }
}
