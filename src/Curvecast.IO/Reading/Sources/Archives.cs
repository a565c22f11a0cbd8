using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using ICSharpCode.SharpZipLib.GZip;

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

        return kind switch
        {
            FileKind.Zip => Unzip(file, slice, slices, depth),
            _ when slice > 0 => [],
            FileKind.Gzip => UnpackWhenAsked(() => Gunzip(file), depth),
            _ => [file],
        };
    }

    private static IEnumerable<SourceFile> UnpackWhenAsked(Func<SourceFile> extract, int depth)
    {
        foreach (var inner in Unpack(extract(), depth: depth + 1))
        {
            yield return inner;
        }
    }

    private static IEnumerable<SourceFile> Unzip(SourceFile file, int slice, int slices, int depth)
    {
        using var stream = file.OpenSeekable();
        using var zip = TryOpen(stream);
        if (zip is null)
        {
            // The fault waits for the reader, who knows whether the file is needed.
            if (slice == 0)
            {
                yield return file with { Open = () => throw file.Damaged("zip or workbook") };
            }

            yield break;
        }

        var entries = zip.Entries
            .Where(entry => entry.Name.Length > 0 && !entry.FullName.Split('/', '\\').Any(SourceFiles.IsClutter))
            .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
            .ToList();
        Limits.CheckUnpacked(file.Name, (long)entries.Sum(entry => (double)entry.Length), file.Bytes);

        var isWorkbook = entries.Exists(entry => entry.FullName.StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase));
        if (isWorkbook && slice == 0)
        {
            yield return file;
        }

        var first = entries.Count * slice / slices;
        var end = entries.Count * (slice + 1) / slices;
        var share = isWorkbook ? [] : entries[first..end];
        foreach (var inner in share.SelectMany(entry => UnpackWhenAsked(() => Extract(file, entry), depth)))
        {
            yield return inner;
        }
    }

    private static ZipArchive? TryOpen(Stream stream)
    {
        try
        {
            var zip = new ZipArchive(stream);
            _ = zip.Entries;
            return zip;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return null;
        }
    }

    private static SourceFile Extract(SourceFile zip, ZipArchiveEntry entry)
    {
        var file = new SourceFile($"{zip.Name}/{entry.FullName}", entry.Length, IsNamed: false, entry.Open);

        // ZipArchive reads the checksum but does not verify it.
        var checksum = new Crc32();
        var (length, content) = file.Decode("zip entry", () => Drain(file.Name, entry.Open(), entry.CompressedLength, checksum));
        if (length != entry.Length || checksum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw file.Damaged("zip entry");
        }

        return content is null ? file : SourceFile.InMemory(file.Name, isNamed: false, content);
    }

    /// <summary>
    /// .NET's reader is the fast one, but takes a file that is cut short for a whole one. Unless the file ends with the length
    /// that was unpacked, as a whole file of one member does, SharpZipLib's strict reader has the last word.
    /// </summary>
    private static SourceFile Gunzip(SourceFile file)
    {
        const string Kind = "gzip file";
        Stream OpenUnpacked() => new GZipStream(file.Open(), CompressionMode.Decompress);

        var (length, content) = file.Decode(Kind, () => Drain(file.Name, OpenUnpacked(), file.Bytes));
        if (length == 0 || file.Decode(Kind, () => StatedLength(file)) != (uint)length)
        {
            file.Decode(Kind, () => Drain(file.Name, new GZipInputStream(file.Open()), file.Bytes));
        }

        return content is null ? file with { Bytes = length, Open = OpenUnpacked } : SourceFile.InMemory(file.Name, file.IsNamed, content);
    }

    private static uint StatedLength(SourceFile gzip)
    {
        using var stream = gzip.OpenSeekable();
        Span<byte> last = stackalloc byte[sizeof(uint)];
        stream.Seek(-last.Length, SeekOrigin.End);
        stream.ReadExactly(last);
        return BinaryPrimitives.ReadUInt32LittleEndian(last);
    }

    /// <summary>Reads a stream to its end, and keeps the content unless it is large.</summary>
    private static (long Length, MemoryStream? Content) Drain(string name, Stream source, long packedBytes, Crc32? checksum = null)
    {
        using var stream = source;
        var content = (MemoryStream?)new MemoryStream();
        var buffer = new byte[1 << 16];
        var length = 0L;
        while (stream.Read(buffer) is > 0 and var count)
        {
            length += count;
            Limits.CheckUnpacked(name, length, packedBytes);
            checksum?.Append(buffer.AsSpan(0, count));
            content = length > KeptInMemory ? null : content;
            content?.Write(buffer, 0, count);
        }

        return (length, content);
    }
}
