using System.Buffers.Binary;
using System.IO.Hashing;
using Curvecast.Forecasting;

namespace Curvecast.IO.Runs;

/// <summary>A finished day on disk: a signature, the format version, the forecast, and a checksum of all that.</summary>
internal static class DayFile
{
    private const int ChecksumLength = sizeof(ulong);

    // Reused, because large arrays are collected so rarely beside a big market that a long run would pile them up.
    private static readonly ThreadLocal<MemoryStream> Buffer = new(() => new MemoryStream());

    private static ReadOnlySpan<byte> Signature => "curvecast day\n"u8;

    public static void Write(Stream stream, DayForecast forecast, RealDayFiles realDays)
    {
        var content = EmptyBuffer();
        var writer = new BinaryWriter(content);
        writer.Write(Signature);
        writer.Write(RunFormat.Current);
        new DayEncoder(writer, realDays).Write(forecast);
        writer.Write(XxHash3.HashToUInt64(Bytes(content)));
        content.WriteTo(stream);
    }

    /// <summary>The file's forecast; null if the file, or one of real curves that it refers to, is missing or damaged.</summary>
    public static DayForecast? Read(string path, RealDayFiles realDays)
    {
        var content = EmptyBuffer();
        if (File.Exists(path))
        {
            using var file = File.OpenRead(path);
            file.CopyTo(content);
        }

        if (!IsWhole(Bytes(content)))
        {
            return null;
        }

        content.Position = Signature.Length;
        var reader = new BinaryReader(content);
        var format = reader.ReadInt32();
        RunFormat.Check(path, format);
        return new DayDecoder(reader, format, realDays).Read();
    }

    private static bool IsWhole(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(Signature)
        && XxHash3.HashToUInt64(bytes[..^ChecksumLength]) == BinaryPrimitives.ReadUInt64LittleEndian(bytes[^ChecksumLength..]);

    private static ReadOnlySpan<byte> Bytes(MemoryStream content) => content.GetBuffer().AsSpan(0, (int)content.Length);

    private static MemoryStream EmptyBuffer()
    {
        Buffer.Value!.SetLength(0);
        return Buffer.Value;
    }
}
