using ParquetSharp;

namespace Curvecast.IO.Tables;

/// <summary>
/// Writes a Parquet file, a row group at a time. The native library writes to memory only,
/// so that a full disk shows as an ordinary <see cref="IOException"/>.
/// </summary>
internal sealed class ParquetOutput : IDisposable
{
    private readonly Stream _destination;
    private readonly PendingBytes _pending = new();
    private readonly ParquetFileWriter _writer;

    public ParquetOutput(Stream destination, Column[] columns, IReadOnlyDictionary<string, string>? metadata = null)
    {
        using var builder = new WriterPropertiesBuilder().Compression(Compression.Snappy).EnablePageChecksum();
        foreach (var column in columns.Where(column => column.Name.EndsWith("volume", StringComparison.Ordinal)))
        {
            // Volumes seldom repeat.
            builder.DisableDictionary(column.Name);
        }

        using var properties = builder.Build();
        _destination = destination;
        _writer = new ParquetFileWriter(_pending, columns, logicalTypeFactory: null, properties, metadata, leaveOpen: true);
    }

    /// <summary>Adds a row group, whose columns <paramref name="write"/> gives in order.</summary>
    public void AddGroup(Action<RowGroupWriter> write)
    {
        using (var group = _writer.AppendRowGroup())
        {
            write(group);
            group.Close();
        }

        _pending.MoveTo(_destination);
    }

    public static void AddColumn<T>(RowGroupWriter group, ReadOnlySpan<T> cells)
    {
        using var column = group.NextColumn().LogicalWriter<T>();
        column.WriteBatch(cells);
    }

    /// <summary>Writes the footer, without which the file is not whole.</summary>
    public void Finish()
    {
        _writer.Close();
        _pending.MoveTo(_destination);
    }

    public void Dispose()
    {
        _writer.Dispose();
        _pending.Dispose();
    }

    /// <summary>The end of the file that is not yet written. Its position counts from the file's start, as the footer's offsets must.</summary>
    private sealed class PendingBytes : MemoryStream
    {
        private long _moved;

        public override long Position
        {
            get => _moved + base.Position;
            set => throw new NotSupportedException();
        }

        public void MoveTo(Stream destination)
        {
            WriteTo(destination);
            _moved += Length;
            SetLength(0);
        }
    }
}
