using System.Buffers.Binary;
using System.Reflection;
using System.Runtime.CompilerServices;
using Curvecast.IO.Sources;
using Parquet.Meta;

namespace Curvecast.IO.Tables;

/// <summary>On damaged metadata, Parquet.Net 6.1 reads on past the end for ever or nests without limit. Here both become exceptions.</summary>
internal sealed class GuardedParquetStream(Stream file) : ReadingStream(file)
{
    private const int TrailerBytes = 8;

    private static readonly MethodInfo? ParseFooter = typeof(FileMetaData).GetMethod("Read", BindingFlags.Static | BindingFlags.NonPublic);

    public override int ReadByte()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        byte next = 0;
        return Read(new Span<byte>(ref next)) == 1 ? next : throw new EndOfStreamException();
    }

    /// <summary>
    /// The library parses the footer from a copy of its own, out of this guard's reach, so its parser is first tried on a guarded copy.
    /// That parser is not public; a test shows if a new version moves it.
    /// </summary>
    public GuardedParquetStream WithFooterChecked()
    {
        Span<byte> trailer = stackalloc byte[TrailerBytes];
        Seek(-TrailerBytes, SeekOrigin.End);
        ReadExactly(trailer);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(trailer);
        Seek(-TrailerBytes - length, SeekOrigin.End);
        var footer = new byte[length];
        ReadExactly(footer);
        using var copy = new GuardedParquetStream(new MemoryStream(footer));
        ParseFooter?.Invoke(null, [Activator.CreateInstance(ParseFooter.GetParameters()[0].ParameterType, copy)]);
        Position = 0;
        return this;
    }
}
