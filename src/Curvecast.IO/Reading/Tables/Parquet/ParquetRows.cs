using System.Numerics.Tensors;
using Curvecast.IO.Sources;
using ParquetSharp;

namespace Curvecast.IO.Tables;

/// <summary>A Parquet file's column names as line 1, then its rows. Only the columns asked for are decoded, a batch of rows at a time.</summary>
internal sealed class ParquetRows : Rows
{
    private const string Kind = "Parquet file";
    private const int BatchRows = 1 << 15;

    private readonly SourceFile _file;
    private readonly Stream _stream;
    private readonly ParquetFileReader _reader;
    private readonly ParquetSchema _schema;
    private readonly ParquetColumn?[] _columns;
    private RowGroupReader? _group;
    private int _nextGroup;
    private long _groupRows;
    private long _batchStart;
    private int _batchRows;
    private int _row = -1;

    public ParquetRows(SourceFile file)
    {
        ParquetLibrary.Require(file.Name, "Give the data as CSV.");
        _file = file;
        _stream = file.OpenSeekable();
        try
        {
            _reader = file.Decode(Kind, () => Open(_stream));
            _schema = file.Decode(Kind, () => new ParquetSchema(file, _reader.FileMetaData));
        }
        catch (InputException)
        {
            _reader?.Dispose();
            _stream.Dispose();
            throw;
        }

        Count = _schema.Fields.Count;
        _columns = new ParquetColumn?[Count];
    }

    public override bool IsFreeForm => false;

    public override IReadOnlyDictionary<string, string> Metadata => _schema.Metadata;

    private bool IsAtNames => Line == 1;

    public override bool MoveNext()
    {
        Line++;
        if (IsAtNames)
        {
            return true;
        }

        _row++;
        return _row < _batchRows || _file.Decode(Kind, NextBatch);
    }

    public override ReadOnlySpan<char> Text(int column) => IsAtNames ? _schema.Fields[column].Name.AsSpan().Trim() : Column(column).Text(_row);

    public override bool TryGetStoredNumber(int column, out double value)
    {
        var numbers = IsAtNames ? [] : Column(column).Numbers;
        value = numbers.IsEmpty ? 0 : numbers[_row];
        return !numbers.IsEmpty;
    }

    public override void Extend(RowStreak streak, DecimalMark? mark)
    {
        var count = Math.Min(RowStreak.Capacity, _batchRows - _row);
        foreach (var column in streak.KeyColumns)
        {
            count = Column(column).CountEqual(_row, count);
        }

        for (var i = 0; i < streak.NumberColumns.Length; i++)
        {
            var numbers = Column(streak.NumberColumns[i]).Numbers;
            if (numbers.IsEmpty || !TensorPrimitives.IsFiniteAll(numbers.Slice(_row, count)))
            {
                return;
            }

            numbers.Slice(_row, count).CopyTo(streak.Buffers[i]);
        }

        streak.Count = count;
        _row += count - 1;
        Line += count - 1;
    }

    public override Rows Restart() => new ParquetRows(_file);

    public override void Dispose()
    {
        CloseGroup();
        _reader.Dispose();
        _stream.Dispose();
    }

    private static ParquetFileReader Open(Stream stream)
    {
        using var properties = ReaderProperties.GetDefaultReaderProperties();
        properties.EnablePageChecksumVerification();
        return new ParquetFileReader(stream, properties, leaveOpen: true);
    }

    private bool NextBatch()
    {
        _batchStart += _batchRows;
        _batchRows = 0;
        _row = 0;
        while (_batchStart >= _groupRows)
        {
            if (_nextGroup >= _reader.FileMetaData.NumRowGroups || !_schema.HasStoredColumns)
            {
                return false;
            }

            CloseGroup();
            _group = _reader.RowGroup(_nextGroup++);
            _groupRows = _group.MetaData.NumRows;
            _batchStart = 0;
            if (_groupRows < 0 || _groupRows > _reader.FileMetaData.NumRows)
            {
                throw _file.Damaged(Kind);
            }
        }

        _batchRows = (int)Math.Min(BatchRows, _groupRows - _batchStart);
        return true;
    }

    private ParquetColumn Column(int column) => _columns[column] is { } loaded && loaded.BatchStart == _batchStart ? loaded : Load(column);

    private ParquetColumn Load(int column) => _file.Decode(Kind, () =>
    {
        var values = _columns[column] ??= _schema.Fields[column].Open(_group!);
        values.Load(_batchStart, _batchRows);
        return values;
    });

    private void CloseGroup()
    {
        Array.ForEach(_columns, column => column?.Dispose());
        Array.Clear(_columns);
        _group?.Dispose();
        _group = null;
    }
}
