using System.Globalization;
using System.Numerics;
using Parquet.Data;
using Parquet.Schema;

namespace Curvecast.IO.Tables;

/// <summary>One column of a Parquet row group, as numbers or as text.</summary>
internal sealed class ParquetColumn
{
    private readonly double[]? _numbers;
    private readonly string?[]? _texts;

    public ParquetColumn(RawColumnData data, DataField field, int rows)
    {
        var zone = field is DateTimeDataField { IsAdjustedToUTC: true, DateTimeFormat: DateTimeFormat.Timestamp } ? "Z" : "";
        _numbers = Numbers<double>(data, field, rows) ?? Numbers<int>(data, field, rows) ?? Numbers<long>(data, field, rows)
            ?? Numbers<short>(data, field, rows) ?? Numbers<sbyte>(data, field, rows) ?? Numbers<byte>(data, field, rows)
            ?? Numbers<ushort>(data, field, rows) ?? Numbers<uint>(data, field, rows) ?? Numbers<ulong>(data, field, rows)
            ?? Numbers<decimal>(data, field, rows) ?? Singles(data, field, rows);
        _texts = _numbers is not null ? null
            : Texts<ReadOnlyMemory<char>>(data, field, rows, text => text.Span.Trim().ToString(), (one, other) => one.Span.SequenceEqual(other.Span))
            ?? Texts<DateOnly>(data, field, rows, day => day.ToString("O", CultureInfo.InvariantCulture), (one, other) => one == other)
            ?? Texts<DateTime>(data, field, rows, time => zone.Length > 0 ? time.ToString("s", CultureInfo.InvariantCulture) + zone : StampText.Format(time), (one, other) => one == other)
            ?? Texts<bool>(data, field, rows, value => value ? "true" : "false", (one, other) => one == other)
            ?? new string?[rows];
    }

    public string? Text(int row) => _numbers is null ? _texts![row] : double.IsNaN(_numbers[row]) ? null : _numbers[row].ToString(CultureInfo.InvariantCulture);

    public bool TryGetNumber(int row, out double value)
    {
        value = _numbers is null ? 0 : _numbers[row];
        return _numbers is not null;
    }

    private static double[]? Numbers<T>(RawColumnData data, DataField field, int rows)
        where T : struct, INumber<T>
    {
        if (data is not RawColumnData<T> column)
        {
            return null;
        }

        var numbers = GC.AllocateUninitializedArray<double>(rows);
        var values = column.Values;
        var levels = Levels(data, field);
        for (int row = 0, next = 0; row < rows; row++)
        {
            numbers[row] = levels.IsEmpty || levels[row] > 0 ? double.CreateTruncating(values[next++]) : double.NaN;
        }

        return numbers;
    }

    /// <summary>A price stored in single precision as 8.57 is meant as 8.57, not 8.5699997.</summary>
    private static double[]? Singles(RawColumnData data, DataField field, int rows) =>
        Numbers<float>(data, field, rows)?.Select(value => double.Parse(((float)value).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)).ToArray();

    /// <summary>Days and sides come in long runs, which share one string.</summary>
    private static string?[]? Texts<T>(RawColumnData data, DataField field, int rows, Func<T, string> format, Func<T, T, bool> isSame)
        where T : struct
    {
        if (data is not RawColumnData<T> column)
        {
            return null;
        }

        var texts = new string?[rows];
        var values = column.Values;
        var levels = Levels(data, field);
        var text = "";
        for (int row = 0, next = 0; row < rows; row++)
        {
            if (levels.IsEmpty || levels[row] > 0)
            {
                texts[row] = text = next > 0 && isSame(values[next], values[next - 1]) ? text : format(values[next]);
                next++;
            }
        }

        return texts;
    }

    private static ReadOnlySpan<int> Levels(RawColumnData data, DataField field) => field.MaxDefinitionLevel > 0 ? data.DefinitionLevels : [];
}
