using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;

namespace Curvecast.IO.State;

/// <summary>A file of the state folder: a signature, a format version, the content, and a checksum of all that.</summary>
internal static class SealedFile
{
    public const int Version = 1;

    private const int ChecksumLength = sizeof(ulong);

    private static ReadOnlySpan<byte> Signature => "curvecast state\n"u8;

    public static byte[] Seal(Action<BinaryWriter> write)
    {
        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content);
        writer.Write(Signature);
        writer.Write(Version);
        write(writer);
        writer.Write(XxHash3.HashToUInt64(content.GetBuffer().AsSpan(0, (int)content.Length)));
        return content.ToArray();
    }

    /// <summary>Writes the file whole or not at all.</summary>
    public static void Write(string path, Action<BinaryWriter> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        StagedFiles.Write(path, stream => stream.Write(Seal(write)));
    }

    /// <summary>Null if the file is missing, unreadable, damaged or of another format version.</summary>
    public static T? Read<T>(string path, Func<BinaryReader, T> read)
        where T : class
    {
        byte[]? buffer = null;
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, bufferSize: 0);
            var length = (int)Math.Min(file.Length, Array.MaxLength);
            buffer = ArrayPool<byte>.Shared.Rent(length);
            file.ReadExactly(buffer, 0, length);
            if (!IsWhole(buffer.AsSpan(0, length)))
            {
                return null;
            }

            using var reader = new BinaryReader(new MemoryStream(buffer, Signature.Length, length - Signature.Length));
            return reader.ReadInt32() == Version ? read(reader) : null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer ?? []);
        }
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public static List<T> ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        var count = reader.ReadInt32();
        var items = new List<T>(count);
        while (items.Count < count)
        {
            items.Add(read());
        }

        return items;
    }

    public static void WriteOptional(this BinaryWriter writer, string? text)
    {
        writer.Write(text is not null);
        writer.Write(text ?? "");
    }

    public static string? ReadOptional(this BinaryReader reader)
    {
        var isThere = reader.ReadBoolean();
        var text = reader.ReadString();
        return isThere ? text : null;
    }

    private static bool IsWhole(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(Signature)
        && XxHash3.HashToUInt64(bytes[..^ChecksumLength]) == BinaryPrimitives.ReadUInt64LittleEndian(bytes[^ChecksumLength..]);
}
