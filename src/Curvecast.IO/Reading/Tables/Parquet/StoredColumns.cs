using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ParquetSharp;

namespace Curvecast.IO.Tables;

/// <summary>A column that the file stores as values of type <typeparamref name="T"/>.</summary>
internal abstract class StoredColumn<T>(ColumnReader<T> reader) : ParquetColumn
    where T : unmanaged
{
    private long _position;

    public override void Dispose()
    {
        reader.Dispose();
        base.Dispose();
    }

    protected sealed override void Decode(long start, int rows)
    {
        if (start > _position && reader.Skip(start - _position) != start - _position)
        {
            throw new EndOfStreamException();
        }

        var values = ArrayPool<T>.Shared.Rent(rows);
        var levels = ArrayPool<short>.Shared.Rent(rows);
        StartBatch(rows);
        for (var row = 0; row < rows;)
        {
            // The library stops at the end of each page.
            var count = (int)reader.ReadBatch(rows - row, levels, [], values, out var valueCount);
            if (count <= 0)
            {
                throw new EndOfStreamException();
            }

            Append(row, values.AsSpan(0, (int)valueCount), valueCount == count ? [] : levels.AsSpan(0, count));
            row += count;
        }

        ArrayPool<T>.Shared.Return(values);
        ArrayPool<short>.Shared.Return(levels);
        _position = start + rows;
    }

    protected abstract void StartBatch(int rows);

    /// <param name="firstRow">Where in the batch the values go.</param>
    /// <param name="values">The values, among which nulls take no room.</param>
    /// <param name="levels">For each row, 0 if it is null. Empty if none is.</param>
    protected abstract void Append(int firstRow, ReadOnlySpan<T> values, ReadOnlySpan<short> levels);
}

internal delegate void NumberConverter<T>(ReadOnlySpan<T> values, Span<double> numbers);

internal sealed class NumberColumn<T>(ColumnReader<T> reader, NumberConverter<T> convert) : StoredColumn<T>(reader)
    where T : unmanaged
{
    private double[]? _numbers;
    private int _rows;

    public override ReadOnlySpan<double> Numbers => _numbers.AsSpan(0, _rows);

    public override string? Text(int row) => double.IsNaN(Numbers[row]) ? null : Numbers[row].ToString(CultureInfo.InvariantCulture);

    public override int CountEqual(int row, int most)
    {
        var bits = MemoryMarshal.Cast<double, long>(Numbers.Slice(row, most));
        var firstOther = bits.IndexOfAnyExcept(bits[0]);
        return firstOther < 0 ? most : firstOther;
    }

    public override void Dispose()
    {
        ReturnNumbers();
        base.Dispose();
    }

    protected override void StartBatch(int rows)
    {
        ReturnNumbers();
        _numbers = ArrayPool<double>.Shared.Rent(rows);
        _rows = rows;
    }

    protected override void Append(int firstRow, ReadOnlySpan<T> values, ReadOnlySpan<short> levels)
    {
        var numbers = _numbers.AsSpan(firstRow);
        convert(values, numbers);

        // The values move back to their rows, the last one first.
        var next = values.Length;
        for (var row = levels.Length - 1; row >= 0; row--)
        {
            numbers[row] = levels[row] > 0 ? numbers[--next] : double.NaN;
        }
    }

    private void ReturnNumbers()
    {
        if (_numbers is not null)
        {
            ArrayPool<double>.Shared.Return(_numbers);
            _numbers = null;
            _rows = 0;
        }
    }
}

/// <summary>Texts, dates and times, kept as stretches of rows with equal text.</summary>
internal sealed class TextColumn<T>(ColumnReader<T> reader, Func<T, string> format) : StoredColumn<T>(reader)
    where T : unmanaged, IEquatable<T>
{
    private readonly List<(int End, string? Text)> _stretches = [];
    private int _current;

    public override string? Text(int row) => StretchAt(row).Text;

    public override int CountEqual(int row, int most) => Math.Min(most, StretchAt(row).End - row);

    protected override void StartBatch(int rows)
    {
        _stretches.Clear();
        _current = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Append(int firstRow, ReadOnlySpan<T> values, ReadOnlySpan<short> levels)
    {
        var rows = Math.Max(values.Length, levels.Length);
        for (var row = 0; row < rows;)
        {
            if (!levels.IsEmpty && levels[row] == 0)
            {
                row++;
                Extend(firstRow + row, null);
                continue;
            }

            var count = 1;
            while (count < values.Length && values[count].Equals(values[0]) && (levels.IsEmpty || levels[row + count] > 0))
            {
                count++;
            }

            row += count;
            Extend(firstRow + row, format(values[0]));
            values = values[count..];
        }
    }

    private void Extend(int end, string? text)
    {
        if (_stretches.Count > 0 && _stretches[^1].Text == text)
        {
            _stretches[^1] = (end, _stretches[^1].Text);
        }
        else
        {
            _stretches.Add((end, text));
        }
    }

    private (int End, string? Text) StretchAt(int row)
    {
        while (_stretches[_current].End <= row)
        {
            _current++;
        }

        return _stretches[_current];
    }
}
