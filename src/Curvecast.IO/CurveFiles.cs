using Curvecast.Curves;
using Curvecast.IO.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO;

/// <summary>Reads auction curves: JEPX, EPEX, OMIE, Nord Pool and tidy tables, each recognised by its content.</summary>
public static class CurveFiles
{
    internal const string Advice = "For curves, give the files of JEPX, EPEX, OMIE or Nord Pool, or a table with the columns day, period, side, price, and volume or cumulative_volume.";

    /// <summary>Reads files, folders and zips into one market.</summary>
    /// <exception cref="InputException">A file is damaged or ambiguous, two files disagree, or there are no curves.</exception>
    public static CurveData Read(IEnumerable<string> paths, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        var harvest = Gather(paths, options);
        var built = MarketBuilder.Build(harvest.Tables, options);
        return new CurveData(built.Market, [.. harvest.Warnings, .. built.Warnings], harvest.Files) { Area = harvest.Tables[^1].Area };
    }

    internal static Harvest<CurveTable> Gather(IEnumerable<string> paths, ReadOptions options) =>
        Harvest.Gather(paths, options, "curves", Advice, table => ReadTable(table, options));

    internal static CurveTable? ReadTable(Table table, ReadOptions options) => Format.Recognise(table, Formats.Curves)?.Read(table, options);
}

/// <summary>A market as read from files.</summary>
/// <param name="Market">The auctions.</param>
/// <param name="Warnings">What was skipped, assumed or found missing.</param>
/// <param name="Files">The files used.</param>
public sealed record CurveData(Market Market, IReadOnlyList<string> Warnings, IReadOnlyList<InputFile> Files)
{
    /// <summary>The bidding zone, where the files name it.</summary>
    internal string? Area { get; init; }
}
