using System.IO.Compression;
using Curvecast.Curves;
using Curvecast.Forecasting;
using Parquet;
using Parquet.Schema;

namespace Curvecast.IO.Runs;

/// <summary>Writes <c>curves.parquet</c> with one row group a day.</summary>
internal sealed class CurvesParquetWriter : IDayWriter
{
    private readonly DataField[] _fields;
    private readonly ParquetWriter _writer;
    private readonly List<CurveLevel> _rows = [];
    private readonly Dictionary<Type, Array> _buffers = [];

    public CurvesParquetWriter(Stream stream)
    {
        Type[] types = [typeof(DateOnly), typeof(int), typeof(string), typeof(double), typeof(string), typeof(double), typeof(double?)];
        _fields = [.. CurveLevel.Columns.Zip(types, (name, type) => new DataField(name, type, isNullable: type == typeof(double?)))];
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy, CompressionLevel = CompressionLevel.Fastest };
        options.ColumnEncodingHints["side"] = EncodingHint.Dictionary;
        options.ColumnEncodingHints["method"] = EncodingHint.Dictionary;
        _writer = ParquetWriter.CreateAsync(new ParquetSchema(_fields), stream, options).GetAwaiter().GetResult();
    }

    public void Add(DayForecast day) => AddAsync(day).GetAwaiter().GetResult();

    public void Finish() => _writer.DisposeAsync().AsTask().GetAwaiter().GetResult();

    private async Task AddAsync(DayForecast day)
    {
        CurveLevel.Collect(day, _rows);
        var group = _writer.CreateRowGroup();
        await group.WriteAsync(_fields[0], Column(_ => day.Day)).ConfigureAwait(false);
        await group.WriteAsync(_fields[1], Column(row => row.Period)).ConfigureAwait(false);
        await group.WriteAsync(_fields[2], Column(row => row.Side.Name().AsMemory())).ConfigureAwait(false);
        await group.WriteAsync(_fields[3], Column(row => row.ClassPrice)).ConfigureAwait(false);
        await group.WriteAsync(_fields[4], Column(row => row.Method.AsMemory())).ConfigureAwait(false);
        await group.WriteAsync(_fields[5], Column(row => row.Volume)).ConfigureAwait(false);
        await group.WriteAsync(_fields[6], Column(row => row.ActualVolume)).ConfigureAwait(false);

        // Not a using: after a full disk, its complaint about missing columns would hide the cause.
        group.Dispose();
    }

    /// <summary>A column's cells, valid until the next call. Arrays are reused, since large ones are seldom collected.</summary>
    private ReadOnlyMemory<T> Column<T>(Func<CurveLevel, T> cell)
    {
        if (_buffers.GetValueOrDefault(typeof(T)) is not T[] cells || cells.Length < _rows.Count)
        {
            cells = new T[_rows.Count];
            _buffers[typeof(T)] = cells;
        }

        for (var i = 0; i < _rows.Count; i++)
        {
            cells[i] = cell(_rows[i]);
        }

        return cells.AsMemory(0, _rows.Count);
    }
}
