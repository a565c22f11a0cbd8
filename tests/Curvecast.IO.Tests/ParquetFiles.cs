using ParquetSharp;
using ParquetSharp.Schema;

namespace Curvecast.IO.Tests;

/// <summary>Small Parquet files, for layouts of which there is no fixture.</summary>
internal static class ParquetFiles
{
    /// <summary>One auction. If its day is given as a time, that is an instant in UTC.</summary>
    public static string Curves(string path, Dictionary<string, string> metadata = null, DateTime? day = null, bool hasDay = true)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        Column[] dayColumn = !hasDay ? [] : day is null ? [new Column<Date>("day")] : [new Column<DateTime>("day")];
        Column[] columns = [.. dayColumn, new Column<int>("period"), new Column<string>("side"), new Column<double>("price"), new Column<double>("volume")];
        using var writer = new ParquetFileWriter(path, columns, keyValueMetadata: metadata);
        using var group = writer.AppendRowGroup();
        if (day is { } instant)
        {
            Add(group, instant, instant);
        }
        else if (hasDay)
        {
            Add(group, new Date(2024, 7, 1), new Date(2024, 7, 1));
        }

        Add(group, 1, 1);
        Add(group, "supply", "demand");
        Add(group, 10.0, 90.0);
        Add(group, 200.0, 100.0);
        writer.Close();
        return path;
    }

    /// <summary>A column of Spark's 96-bit timestamps, with 2024-06-30 22:00.</summary>
    public static string Int96Stamp(string path, Dictionary<string, string> metadata)
    {
        using var type = LogicalType.None();
        using var column = new PrimitiveNode("time", Repetition.Required, type, PhysicalType.Int96);
        using var schema = new GroupNode("spark_schema", Repetition.Required, [column]);
        using var properties = WriterProperties.GetDefaultWriterProperties();
        using var writer = new ParquetFileWriter(path, schema, properties, metadata);
        using var group = writer.AppendRowGroup();
        const long Nanoseconds = 22 * 3_600_000_000_000;
        Add(group, new Int96(unchecked((int)Nanoseconds), (int)(Nanoseconds >> 32), 2_460_492));
        writer.Close();
        return path;
    }

    private static void Add<T>(RowGroupWriter group, params T[] cells)
    {
        using var column = group.NextColumn().LogicalWriter<T>();
        column.WriteBatch(cells);
    }
}
