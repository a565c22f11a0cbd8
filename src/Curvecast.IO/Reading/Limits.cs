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

    public static void CheckUnpacked(string name, long unpacked, long packed)
    {
        if (unpacked > UnpackedBytes || (unpacked > BytesAtAnyRatio && unpacked / PackingRatio > packed))
        {
            throw new InputException(
                $"{name}: unpacks to more than the limit ({UnpackedBytes >> 30} GB, or {PackingRatio} times its size once past {BytesAtAnyRatio >> 20} MB). " +
                "If it really holds data, unpack it yourself or save it as CSV.");
        }
    }
}
