using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using Curvecast.IO.Sources;
using NodaTime;
using NodaTime.Text;
using ParquetSharp;

namespace Curvecast.IO.Tables;

/// <summary>A column's name, and how to open it in a row group.</summary>
internal sealed record ParquetField(string Name, Func<RowGroupReader, ParquetColumn> Open);

/// <summary>The flat columns of a Parquet file, and those that the folders above it stand for. Lists and records are left out.</summary>
internal sealed class ParquetSchema
{
    private const string ArrowKey = "ARROW:schema";
    private const string SparkKey = "org.apache.spark.sql.parquet.row.metadata";

    private readonly SourceFile _file;
    private readonly Dictionary<string, string> _metadata;
    private Apache.Arrow.Schema? _arrowSchema;

    public ParquetSchema(SourceFile file, FileMetaData footer)
    {
        _file = file;
        _metadata = new Dictionary<string, string>(footer.KeyValueMetadata);
        var hasDates = false;
        for (var index = 0; index < footer.NumColumns; index++)
        {
            var column = footer.Schema.Column(index);
            using var path = column.Path;
            using var type = column.LogicalType;
            var isFlat = column.MaxRepetitionLevel == 0 && path.ToDotVector().Length == 1;
            if (isFlat && !IsRowNumber(column, type))
            {
                hasDates |= type is DateLogicalType or TimestampLogicalType || column.PhysicalType == PhysicalType.Int96;
                AddStored(index, column.Name, type.Type, ZoneOf(column, type));
            }
        }

        HasStoredColumns = Fields.Count > 0;
        var partitions = PartitionFolders.Columns(file.Name, new Header([.. Fields.Select(field => field.Name)]), hasDates);
        Fields.AddRange(partitions.Select(partition => new ParquetField(partition.Name, _ => new ConstantColumn(partition.Value))));
    }

    public List<ParquetField> Fields { get; } = [];

    public bool HasStoredColumns { get; }

    /// <summary>The file's key-value pairs, and under <see cref="ZoneKey"/> the named zones of its columns.</summary>
    public IReadOnlyDictionary<string, string> Metadata => _metadata;

    public static string ZoneKey(string column) => $"zone of {column.Trim()}";

    /// <summary>pandas stores an index without a name as a column. Unless it holds times or labels, it only numbers the rows.</summary>
    private static bool IsRowNumber(ColumnDescriptor column, LogicalType type) =>
        column.Name.StartsWith("__index_level_", StringComparison.Ordinal)
        && column.PhysicalType is PhysicalType.Int32 or PhysicalType.Int64
        && type is NoneLogicalType or IntLogicalType;

    private void AddStored(int index, string name, LogicalTypeEnum kind, DateTimeZone? zone)
    {
        Fields.Add(new ParquetField(name, group => ParquetTypes.Constant(group, index, kind) ?? ParquetTypes.Open(group.Column(index), zone)));
        if (zone is not null && zone.MinOffset != zone.MaxOffset)
        {
            _metadata[ZoneKey(name)] = zone.Id;
        }
    }

    /// <summary>Parquet itself says only whether timestamps are instants. pandas and polars keep their zone in Arrow's schema.</summary>
    private DateTimeZone? ZoneOf(ColumnDescriptor column, LogicalType type)
    {
        var isUnmarkedStamp = column.PhysicalType == PhysicalType.Int96;
        if (!isUnmarkedStamp && type is not TimestampLogicalType { IsAdjustedToUtc: true })
        {
            return null;
        }

        if (ArrowType(column.Name) is TimestampType arrowType)
        {
            return string.IsNullOrEmpty(arrowType.Timezone) ? null : Zone(arrowType.Timezone, column.Name);
        }

        return isUnmarkedStamp && !_metadata.ContainsKey(SparkKey) ? null : DateTimeZone.Utc;
    }

    private IArrowType? ArrowType(string column)
    {
        if (_arrowSchema is null && _metadata.TryGetValue(ArrowKey, out var encoded))
        {
            VerifyArrowSchema();
            using var reader = new ArrowStreamReader(Convert.FromBase64String(encoded));
            reader.ReadNextRecordBatch()?.Dispose();
            _arrowSchema = reader.Schema;
        }

        return _arrowSchema?.FieldsList.FirstOrDefault(field => field.Name == column)?.DataType;
    }

    /// <summary>The managed parser follows a damaged schema out of its memory. The native one checks every offset when it opens the file.</summary>
    private void VerifyArrowSchema()
    {
        using var stream = _file.OpenSeekable();
        using var verified = new ParquetSharp.Arrow.FileReader(stream, leaveOpen: true);
    }

    private DateTimeZone Zone(string name, string column)
    {
        if (OffsetPattern.GeneralInvariantWithZ.Parse(name) is { Success: true } offset)
        {
            return DateTimeZone.ForOffset(offset.Value);
        }

        return DateTimeZoneProviders.Tzdb.GetZoneOrNull(name) ?? throw new InputException(
            $"{_file.Name}: column '{Table.Excerpt(column)}' is in the unknown time zone '{Table.Excerpt(name)}'. Convert it to UTC or an IANA zone.");
    }
}
