using System.Buffers.Binary;
using System.IO.Hashing;
using Curvecast.Forecasting;

namespace Curvecast.IO.Runs;

/// <summary>A finished day on disk: a signature, the format version, the forecast, and a checksum of all that.</summary>
internal static class DayFile
{
    private const int ChecksumLength = sizeof(ulong);

    private static ReadOnlySpan<byte> Signature => "curvecast day\n"u8;

    public static void Write(Stream stream, DayForecast forecast)
    {
        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content);
        writer.Write(Signature);
        writer.Write(RunManifest.CurrentFormat);
        new DayEncoder(writer).Write(forecast);
        writer.Write(XxHash3.HashToUInt64(content.GetBuffer().AsSpan(0, (int)content.Length)));
        content.WriteTo(stream);
    }

    /// <summary>The file's forecast; null if the file is missing or damaged.</summary>
    public static DayForecast? Read(string path)
    {
        var bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
        var end = bytes.Length - ChecksumLength;
        if (end < Signature.Length || !bytes.StartsWith(Signature)
            || XxHash3.HashToUInt64(bytes.AsSpan(0, end)) != BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(end)))
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, Signature.Length, end - Signature.Length));
        RunManifest.CheckFormat(path, reader.ReadInt32());
        return new DayDecoder(reader).Read();
    }
}
