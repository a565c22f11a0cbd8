using System.Numerics.Tensors;
using Curvecast.IO.Sources;
using Parquet;
using Parquet.Schema;

namespace Curvecast.IO.Tables;

/// <summary>A Parquet file's column names as line 1, then its rows. Only the columns asked for are decoded.</summary>
internal sealed class ParquetRows : Rows
{
    private const string Kind = "Parquet file";

    private readonly SourceFile _file;
    private readonly GuardedParquetStream _stream;
    private readonly ParquetReader _reader;
    private readonly DataField[] _fields;
    private readonly ParquetColumn?[] _columns;
    private int _group = -1;
    private int _groupRows;
    private int _row = -1;

    public ParquetRows(SourceFile file)
    {
        (_file, _stream) = (file, new GuardedParquetStream(file.OpenSeekable()));
        try
        {
            _reader = file.Decode(Kind, () => ParquetReader.CreateAsync(_stream.WithFooterChecked(), new ParquetOptions { UseDateOnlyTypeForDates = true }).GetAwaiter().GetResult());
            _fields = file.Decode(Kind, () => _reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray).ToArray());
            Metadata = file.Decode(Kind, () => _reader.CustomMetadata);
        }
        catch (InputException)
        {
            _stream.Dispose();
            throw;
        }

        _columns = new ParquetColumn?[_fields.Length];
        Count = _fields.Length;
    }

    public override bool IsFreeForm => false;

    public override IReadOnlyDictionary<string, string> Metadata { get; }

    public override bool MoveNext()
    {
        if (Line++ == 0)
        {
            return true;
        }

        for (_row++; _row >= _groupRows; _row = 0)
        {
            if (++_group >= _reader.RowGroupCount)
            {
                return false;
            }

            var rows = _reader.Metadata!.RowGroups[_group].NumRows;
            _groupRows = rows < 0 || rows > _reader.Metadata.NumRows ? throw _file.Damaged(Kind)
                : rows > Limits.CellsInMemory / Math.Max(1, Count) ? throw new InputException($"{_file.Name}: a row group has more than {Limits.CellsInMemory} cells. Write it with smaller row groups.")
                : (int)rows;
            DropColumns();
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int column) => Line == 1 ? _fields[column].Name.AsSpan().Trim() : Column(column).Text(_row);

    public override bool TryGetStoredNumber(int column, out double value)
    {
        var numbers = Line == 1 ? [] : Column(column).Numbers;
        value = numbers.IsEmpty ? 0 : numbers[_row];
        return !numbers.IsEmpty;
    }

    public override void Extend(Run run, DecimalMark? mark)
    {
        var count = Math.Min(Run.Capacity, _groupRows - _row);
        foreach (var column in run.KeyColumns)
        {
            count = Column(column).CountEqual(_row, count);
        }

        for (var i = 0; i < run.NumberColumns.Length; i++)
        {
            var numbers = Column(run.NumberColumns[i]).Numbers;
            if (numbers.IsEmpty || !TensorPrimitives.IsFiniteAll(numbers.Slice(_row, count)))
            {
                return;
            }

            numbers.Slice(_row, count).CopyTo(run.Buffers[i]);
        }

        (run.Count, _row, Line) = (count, _row + count - 1, Line + count - 1);
    }

    public override Rows Restart() => new ParquetRows(_file);

    public override void Dispose()
    {
        DropColumns();
        _reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
        _stream.Dispose();
    }

    private ParquetColumn Column(int column) => _columns[column] ??= Load(_fields[column]);

    private ParquetColumn Load(DataField field) => _file.Decode(Kind, () =>
    {
        using var group = _reader.OpenRowGroupReader(_group);
        return new ParquetColumn(group, field, _groupRows);
    });

    private void DropColumns()
    {
        Array.ForEach(_columns, column => column?.Dispose());
        Array.Clear(_columns);
    }
}
