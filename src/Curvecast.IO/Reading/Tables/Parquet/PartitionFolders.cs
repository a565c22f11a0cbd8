namespace Curvecast.IO.Tables;

/// <summary>Folders named <c>day=2024-07-01</c>, in which DuckDB, Spark, polars and pandas keep a column that they leave out of the files.</summary>
internal static class PartitionFolders
{
    private const string Null = "__HIVE_DEFAULT_PARTITION__";

    private static readonly string[] DayKeys = ["day", "date", "dt", "deliveryday", "deliverydate"];
    private static readonly string[] StampKeys = [.. DayKeys, "datetime", "timestamp", "ds"];
    private static readonly string[] LongerSpanKeys = ["year", "yr", "quarter", "month", "week", "yearmonth", "ym"];

    /// <summary>The columns that the folders right above a file add to it. Those that only repeat its own dates add nothing.</summary>
    public static List<(string Name, string? Value)> Columns(string path, Header stored, bool hasDates)
    {
        var folders = Path.GetFullPath(path).Split('/', '\\').SkipLast(1).Reverse();
        var partitions = folders.TakeWhile(folder => folder.IndexOf('=', StringComparison.Ordinal) > 0).Reverse().Select(Parse).ToList();
        string? ValueOf(string key) => partitions.Find(partition => Header.Key(partition.Name) == key).Value;

        string[] repeated = hasDates || stored.Has(StampKeys) ? [.. LongerSpanKeys, .. DayKeys] : LongerSpanKeys;
        bool IsNew(string key) => !stored.Has(key) && !repeated.Contains(key);
        var added = partitions.FindAll(partition => IsNew(Header.Key(partition.Name)));
        if (ValueOf("year") is { } year && ValueOf("month") is { } month && ValueOf("day") is { Length: <= 2 } day)
        {
            var date = $"{year}-{month.PadLeft(2, '0')}-{day.PadLeft(2, '0')}";
            return added.ConvertAll(partition => Header.Key(partition.Name) == "day" ? (partition.Name, date) : partition);
        }

        return added;
    }

    private static (string Name, string? Value) Parse(string folder)
    {
        var parts = Array.ConvertAll(folder.Split('=', 2), part => Uri.UnescapeDataString(part));
        return (parts[0], parts[1] is Null or "NULL" ? null : parts[1]);
    }
}
