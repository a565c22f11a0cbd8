namespace Curvecast.IO;

/// <summary>Bounds far above real files, so that a wrong or broken one is refused before it fills the memory.</summary>
internal static class Limits
{
    public const int Columns = 1_000_000;
    public const int RowsAboveHeader = 100;
    public const int ArchiveDepth = 4;
    public const int PeriodsPerDay = 1500;
    public const int FirstYear = 1900;
    public const int LastYear = 2199;
    public const long CellsInMemory = 500_000_000;

    private const long UnpackedBytes = 16L << 30;
    private const long BytesAtAnyRatio = 256L << 20;
    private const int PackingRatio = 200;

    /// <summary>Runs a step of reading. If the memory runs out, the error names what was being read.</summary>
    public static T WithinMemory<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception.GetBaseException() is OutOfMemoryException)
        {
            var megabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;
            throw new InputException(
                $"{name}: ran out of memory while reading it; the limit is {megabytes} MB. " +
                "Give fewer days or columns, or raise the limit (the container's, or DOTNET_GCHeapHardLimit).",
                exception);
        }
    }

    public static void CheckUnpacked(string name, long unpacked, long packed)
    {
        if (unpacked > UnpackedBytes || (unpacked > BytesAtAnyRatio && unpacked / PackingRatio > packed))
        {
            throw new InputException(
                $"{name}: unpacks to more than the limit " +
                $"({UnpackedBytes >> 30} GB, or {PackingRatio} times its size once past {BytesAtAnyRatio >> 20} MB). " +
                "If it really holds data, unpack it yourself or save it as CSV.");
        }
    }
}
