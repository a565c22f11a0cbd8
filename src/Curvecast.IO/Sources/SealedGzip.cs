using System.IO.Compression;

namespace Curvecast.IO.Sources;

/// <summary>
/// A gzip file followed by one more member that holds <see cref="Seal"/>. <see cref="GZipStream"/> takes a file that is
/// cut short for a whole one, but the seal comes out only if all before it was whole.
/// </summary>
internal sealed class SealedGzip : Stream
{
    private readonly Stream _file;
    private readonly MemoryStream _seal = new();

    private SealedGzip(Stream file)
    {
        _file = file;
        using (var packer = new GZipStream(_seal, CompressionLevel.Optimal, leaveOpen: true))
        {
            packer.Write(Seal);
        }

        _seal.Position = 0;
    }

    public static ReadOnlySpan<byte> Seal => "\0the end, the end, the end, the end\0"u8;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public static GZipStream Open(Stream file) => new(new SealedGzip(file), CompressionMode.Decompress);

    public override int Read(byte[] buffer, int offset, int count) =>
        _file.Read(buffer, offset, count) is > 0 and var read ? read : _seal.Read(buffer, offset, count);

    public override void Flush() => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _file.Dispose();
        _seal.Dispose();
        base.Dispose(disposing);
    }
}
