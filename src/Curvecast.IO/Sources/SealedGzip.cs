using System.IO.Compression;

namespace Curvecast.IO.Sources;

/// <summary>
/// A gzip file followed by one more member that holds <see cref="Seal"/>. <see cref="GZipStream"/> takes a file that is
/// cut short for a whole one, but the seal comes out only if all before it was whole.
/// </summary>
internal sealed class SealedGzip(Stream file) : ReadingStream(file)
{
    private static readonly byte[] PackedSeal = Pack();

    private ReadOnlyMemory<byte> _rest = PackedSeal;

    public static ReadOnlySpan<byte> Seal => "\0the end, the end, the end, the end\0"u8;

    public override bool CanSeek => false;

    public static GZipStream Open(Stream file) => new(new SealedGzip(file), CompressionMode.Decompress);

    public override int Read(Span<byte> buffer)
    {
        var count = base.Read(buffer);
        if (count == 0)
        {
            count = Math.Min(buffer.Length, _rest.Length);
            _rest.Span[..count].CopyTo(buffer);
            _rest = _rest[count..];
        }

        return count;
    }

    private static byte[] Pack()
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(Seal);
        }

        return packed.ToArray();
    }
}
