using System.Globalization;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using NodaTime;
using ParquetSharp;

namespace Curvecast.IO.Tables;

/// <summary>Says how each of Parquet's types becomes a number or a text.</summary>
internal static class ParquetTypes
{
    private const int UnixEpochAsJulianDay = 2_440_588;

    /// <param name="reader">The stored values.</param>
    /// <param name="zone">The zone in which to show timestamps, which are then instants; null if they are wall-clock times.</param>
    public static ParquetColumn Open(ColumnReader reader, DateTimeZone? zone)
    {
        using var type = reader.ColumnDescriptor.LogicalType;
        var width = reader.ColumnDescriptor.TypeLength;
        var scale = reader.ColumnDescriptor.TypeScale;
        var unit = type switch
        {
            TimestampLogicalType timestamp => timestamp.TimeUnit,
            TimeLogicalType time => time.TimeUnit,
            _ => TimeUnit.Millis,
        };
        return (reader, type) switch
        {
            (ColumnReader<int> days, DateLogicalType) => Texts(days, Day),
            (ColumnReader<int> times, TimeLogicalType) => Texts(times, time => TimeOfDay(Seconds(time, unit))),
            (ColumnReader<long> times, TimeLogicalType) => Texts(times, time => TimeOfDay(Seconds(time, unit))),
            (ColumnReader<long> stamps, TimestampLogicalType) => Texts(stamps, stamp => Stamp(Seconds(stamp, unit), zone)),
            (ColumnReader<Int96> stamps, _) => Texts(stamps, stamp => Stamp(Seconds(stamp), zone)),
            (ColumnReader<bool> flags, _) => Texts(flags, flag => flag ? "true" : "false"),

            (ColumnReader<int> units, DecimalLogicalType) => Numbers(units, value => Scaled(value, scale)),
            (ColumnReader<long> units, DecimalLogicalType) => Numbers(units, value => Scaled(value, scale)),
            (ColumnReader<ByteArray> units, DecimalLogicalType) => Numbers(units, value => Scaled(Integer(value.Pointer, value.Length), scale)),
            (ColumnReader<FixedLenByteArray> units, DecimalLogicalType) => Numbers(units, value => Scaled(Integer(value.Pointer, width), scale)),

            (ColumnReader<int> numbers, IntLogicalType { IsSigned: false }) => Numbers(numbers, value => (uint)value),
            (ColumnReader<long> numbers, IntLogicalType { IsSigned: false }) => Numbers(numbers, value => (ulong)value),
            (ColumnReader<int> numbers, _) => new NumberColumn<int>(numbers, TensorPrimitives.ConvertTruncating),
            (ColumnReader<long> numbers, _) => new NumberColumn<long>(numbers, TensorPrimitives.ConvertTruncating),
            (ColumnReader<double> numbers, _) => new NumberColumn<double>(numbers, (values, copies) => values.CopyTo(copies)),
            (ColumnReader<float> numbers, _) => Numbers(numbers, AsWritten),
            (ColumnReader<FixedLenByteArray> numbers, Float16LogicalType) => Numbers(numbers, value => HalfAt(value.Pointer)),

            (ColumnReader<ByteArray> texts, _) => Texts(texts, text => Text(text).Trim()),
            _ => Unused(reader),
        };
    }

    /// <summary>A column whose least and greatest value are the same, as the day and side of imported curves are, needs no decoding.</summary>
    public static ParquetColumn? Constant(RowGroupReader group, int column, LogicalTypeEnum type)
    {
        using var chunk = group.MetaData.GetColumnChunkMetaData(column);
        using var statistics = chunk.Type is PhysicalType.Int32 or PhysicalType.ByteArray ? chunk.Statistics : null;
        if (statistics is not { HasMinMax: true, NullCount: 0 })
        {
            return null;
        }

        return statistics switch
        {
            Statistics<int> days when type == LogicalTypeEnum.Date && days.Min == days.Max => new ConstantColumn(Day(days.Min)),
            Statistics<ByteArray> texts when type == LogicalTypeEnum.String && Text(texts.Min) == Text(texts.Max) =>
                new ConstantColumn(Text(texts.Min).Trim()),

            // Without a minus, a number is the same whether its type is signed or not.
            Statistics<int> { Min: >= 0 } numbers when type is LogicalTypeEnum.None or LogicalTypeEnum.Int && numbers.Min == numbers.Max =>
                new ConstantNumberColumn(numbers.Min),
            _ => null,
        };
    }

    private static string Text(ByteArray utf8) => utf8.Length == 0 ? "" : Marshal.PtrToStringUTF8(utf8.Pointer, utf8.Length);

    private static string Day(int unixDays) => Stamp(unixDays * (double)NodaConstants.SecondsPerDay, zone: null);

    private static TextColumn<T> Texts<T>(ColumnReader<T> reader, Func<T, string> format)
        where T : unmanaged, IEquatable<T> => new(reader, format);

    private static NumberColumn<T> Numbers<T>(ColumnReader<T> reader, Func<T, double> convert)
        where T : unmanaged => new(reader, (values, numbers) =>
        {
            for (var i = 0; i < values.Length; i++)
            {
                numbers[i] = convert(values[i]);
            }
        });

    /// <summary>Identifiers and intervals hold nothing that Curvecast reads.</summary>
    private static ConstantColumn Unused(ColumnReader reader)
    {
        reader.Dispose();
        return new ConstantColumn(null);
    }

    /// <summary>A price stored in single precision as 8.57 is meant as 8.57, not as 8.5699997.</summary>
    private static double AsWritten(float value) => double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static double HalfAt(IntPtr bytes) => (double)BitConverter.Int16BitsToHalf(Marshal.ReadInt16(bytes));

    private static BigInteger Integer(IntPtr bigEndian, int length)
    {
        var bytes = new byte[length];
        Marshal.Copy(bigEndian, bytes, 0, length);
        return new BigInteger(bytes, isBigEndian: true);
    }

    /// <summary>The double nearest to a decimal. Division gives it only while both numbers are exact as doubles.</summary>
    private static double Scaled(BigInteger units, int scale) =>
        units.GetBitLength() <= 53 && scale <= 22
            ? (double)units / Math.Pow(10, scale)
            : double.Parse(FormattableString.Invariant($"{units}e-{scale}"), CultureInfo.InvariantCulture);

    private static double Seconds(long count, TimeUnit unit) => count / unit switch
    {
        TimeUnit.Millis => 1e3,
        TimeUnit.Micros => 1e6,
        _ => 1e9,
    };

    /// <summary>Spark's timestamps: nanoseconds of the day in two words, then the Julian day.</summary>
    private static double Seconds(Int96 stamp)
    {
        var nanoseconds = ((long)stamp.B << 32) | (uint)stamp.A;
        return (((double)stamp.C - UnixEpochAsJulianDay) * NodaConstants.SecondsPerDay) + Seconds(nanoseconds, TimeUnit.Nanos);
    }

    private static string TimeOfDay(double seconds)
    {
        var whole = (long)Math.Round(seconds);
        return FormattableString.Invariant($"{whole / 3600:00}:{whole / 60 % 60:00}:{whole % 60:00}");
    }

    /// <summary>An instant keeps the clock of its own zone, so that a daily value at that zone's midnight stays on its day.</summary>
    private static string Stamp(double unixSeconds, DateTimeZone? zone)
    {
        const double About1900Years = 6e10;
        if (Math.Abs(unixSeconds) > About1900Years)
        {
            return "out of range";
        }

        var instant = Instant.FromUnixTimeSeconds((long)Math.Round(unixSeconds));
        if (zone is null)
        {
            return StampText.Format(instant.ToDateTimeUtc());
        }

        var format = zone == DateTimeZone.Utc ? "yyyy-MM-dd'T'HH:mm:ss'Z'" : "yyyy-MM-dd'T'HH:mm:sszzz";
        return instant.InZone(zone).ToDateTimeOffset().ToString(format, CultureInfo.InvariantCulture);
    }
}
