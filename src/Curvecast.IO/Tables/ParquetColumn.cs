using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace Curvecast.IO.Tables;

/// <summary>One column of a Parquet row group, as numbers or as stretches of equal text. Rows are visited in order.</summary>
internal sealed class ParquetColumn : IDisposable
{
    private readonly int _rows;
    private readonly List<(int End, string? Text)> _stretches = [];
    private double[]? _numbers;
    private int _stretch;

    public ParquetColumn(ParquetRowGroupReader group, DataField field, int rows)
    {
        _rows = rows;
        if (TakeFromStatistics(group.GetStatistics(field), field))
        {
            return;
        }

        using var data = group.ReadRawColumnDataBaseAsync(field).AsTask().GetAwaiter().GetResult();
        var levels = field.MaxDefinitionLevel > 0 ? data.DefinitionLevels[..rows] : [];
        var isUtc = field is DateTimeDataField { IsAdjustedToUTC: true, DateTimeFormat: DateTimeFormat.Timestamp };
        switch (data)
        {
            case RawColumnData<ReadOnlyMemory<char>> texts:
                TakeTexts<ReadOnlyMemory<char>>(texts.Values, levels, text => text.Span.Trim().ToString(), (one, other) => one.Span.SequenceEqual(other.Span));
                break;
            case RawColumnData<DateOnly> days:
                TakeTexts<DateOnly>(days.Values, levels, day => $"{day:O}", (one, other) => one == other);
                break;
            case RawColumnData<DateTime> times:
                TakeTexts<DateTime>(times.Values, levels, time => isUtc ? $"{time:s}Z" : StampText.Format(time), (one, other) => one == other);
                break;
            case RawColumnData<bool> flags:
                TakeTexts<bool>(flags.Values, levels, flag => flag ? "true" : "false", (one, other) => one == other);
                break;
            default:
                _stretches.Add((rows, null));
                _ = TakeNumbers<double>(data, levels) || TakeNumbers<int>(data, levels) || TakeNumbers<long>(data, levels) || TakeNumbers<float>(data, levels)
                    || TakeNumbers<decimal>(data, levels) || TakeNumbers<short>(data, levels) || TakeNumbers<sbyte>(data, levels) || TakeNumbers<byte>(data, levels)
                    || TakeNumbers<ushort>(data, levels) || TakeNumbers<uint>(data, levels) || TakeNumbers<ulong>(data, levels);
                break;
        }
    }

    /// <summary>Empty for a column of text. A null is NaN.</summary>
    public ReadOnlySpan<double> Numbers => _numbers is null ? [] : _numbers.AsSpan(0, _rows);

    public string? Text(int row) => _numbers is null ? Stretch(row).Text : double.IsNaN(_numbers[row]) ? null : _numbers[row].ToString(CultureInfo.InvariantCulture);

    /// <summary>How many rows from this one on, up to <paramref name="most"/>, have its value.</summary>
    public int CountEqual(int row, int most) =>
        _numbers is null ? Math.Min(most, Stretch(row).End - row)
        : MemoryMarshal.Cast<double, long>(Numbers.Slice(row, most)) is var bits && bits.IndexOfAnyExcept(bits[0]) is > 0 and var count ? count
        : most;

    public void Dispose()
    {
        if (_numbers is not null)
        {
            ArrayPool<double>.Shared.Return(_numbers);
            _numbers = null;
        }
    }

    private (int End, string? Text) Stretch(int row)
    {
        while (_stretches[_stretch].End <= row)
        {
            _stretch++;
        }

        return _stretches[_stretch];
    }

    /// <summary>A column whose least and greatest value are the same, as the day and side of imported curves are, needs no decoding.</summary>
    private bool TakeFromStatistics(DataColumnStatistics? statistics, DataField field)
    {
        var isDate = field.ClrType == typeof(DateOnly) || field is DateTimeDataField { DateTimeFormat: DateTimeFormat.Date };
        switch (statistics is { NullCount: 0, MinValue: { } least } && least.Equals(statistics.MaxValue) ? least : null)
        {
            case string text:
                _stretches.Add((_rows, text.Trim()));
                return true;
            case int days when isDate:
                _stretches.Add((_rows, StampText.Format(DateTime.UnixEpoch.AddDays(days))));
                return true;
            case int number when field.ClrType == typeof(int):
                (_numbers = ArrayPool<double>.Shared.Rent(_rows)).AsSpan(0, _rows).Fill(number);
                return true;
            default:
                return false;
        }
    }

    private bool TakeNumbers<T>(RawColumnData data, ReadOnlySpan<int> levels)
        where T : struct, INumber<T>
    {
        if (data is not RawColumnData<T> column)
        {
            return false;
        }

        var count = _rows - levels.Count(0);
        _numbers = ArrayPool<double>.Shared.Rent(_rows);
        TensorPrimitives.ConvertTruncating<T, double>(column.Values[..count], _numbers);

        // A price stored in single precision as 8.57 is meant as 8.57, not as 8.5699997.
        for (var i = 0; typeof(T) == typeof(float) && i < count; i++)
        {
            _numbers[i] = double.Parse(((float)_numbers[i]).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        }

        // Nulls take no room in the file, so the values move back to their rows.
        for (var row = _rows - 1; row >= count; row--)
        {
            _numbers[row] = levels[row] > 0 ? _numbers[--count] : double.NaN;
        }

        return true;
    }

    private void TakeTexts<T>(ReadOnlySpan<T> values, ReadOnlySpan<int> levels, Func<T, string> format, Func<T, T, bool> isSame)
    {
        for (int row = 0, next = 0; row < _rows; row++)
        {
            if (!levels.IsEmpty && levels[row] == 0)
            {
                _stretches.Add((row + 1, null));
                continue;
            }

            if (next > 0 && _stretches[^1].Text is { } text && isSame(values[next], values[next - 1]))
            {
                _stretches[^1] = (row + 1, text);
            }
            else
            {
                _stretches.Add((row + 1, format(values[next])));
            }

            next++;
        }
    }
}
