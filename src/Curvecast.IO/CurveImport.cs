using Curvecast.Curves;
using Curvecast.IO.Curves;

namespace Curvecast.IO;

/// <summary>The days that an import wrote anew, wrote again and left alone.</summary>
internal sealed record ImportResult(int Added, int Rewritten, int Unchanged, IReadOnlyList<string> Warnings);

/// <summary>Keeps curves as a folder of Parquet files, one a day, so that new days never touch the old.</summary>
internal static class CurveImport
{
    /// <summary>Checks the sources against the folder, then writes the days it lacks.</summary>
    /// <param name="paths">The sources.</param>
    /// <param name="folder">Created if need be.</param>
    /// <param name="replace">Whether a day that is already there gives way. If not, its curves must agree with the sources'.</param>
    /// <param name="options">How to read the sources.</param>
    public static ImportResult Run(IEnumerable<string> paths, string folder, bool replace, ReadOptions options)
    {
        if (File.Exists(folder) || folder.Length == 0)
        {
            throw new InputException($"'{folder}' is not a folder. Give --out a folder for the imported days.");
        }

        var sources = CurveFiles.Gather(paths, options);
        var fresh = MarketBuilder.Build(sources.Tables, options);
        var days = fresh.Market.Auctions.Select(auction => auction.Day).Distinct().ToList();
        var present = days.Where(day => File.Exists(PathOf(folder, day))).ToHashSet();
        var kept = ReadKept(folder, days, replace ? [] : present, options);
        var market = kept.Count == 0 ? fresh.Market : MarketBuilder.Build([.. kept, .. sources.Tables], options).Market;

        var keptCurves = kept.SelectMany(table => table.Curves).CountBy(curve => curve.Day).ToDictionary();
        var due = days.FindAll(day => 2 * market.On(day).Count > keptCurves.GetValueOrDefault(day));

        // UTC that was only assumed is not stored, so that later days can still show a clock change.
        var isZoneKnown = market.Calendar != MarketCalendar.Utc;
        var stored = new StoredMarket(isZoneKnown ? market.Calendar : null, market.Auctions[0].Supply.Interpolation, market.PriceUnit, fresh.Origin);
        Directory.CreateDirectory(folder);
        Parallelism.For(due.Count, options.Threads, (index, _) => Write(PathOf(folder, due[index]), market.On(due[index]), stored));
        var rewritten = due.Count(present.Contains);
        return new ImportResult(due.Count - rewritten, rewritten, days.Count - due.Count, fresh.NoticesWith(sources.Warnings).ConvertAll(notice => notice.Text));
    }

    private static string PathOf(string folder, DateOnly day) => Path.Combine(folder, $"{day:O}.parquet");

    /// <summary>The days to compare with, and the newest other day, which shows whether the folder holds the same market.</summary>
    private static List<CurveTable> ReadKept(string folder, List<DateOnly> days, IEnumerable<DateOnly> compared, ReadOptions options)
    {
        var others = Directory.Exists(folder) ? Directory.GetFiles(folder, "????-??-??.parquet").Except(days.Select(day => PathOf(folder, day))) : [];
        List<string> paths = [.. compared.Select(day => PathOf(folder, day)), .. others.Order(StringComparer.Ordinal).TakeLast(1)];
        return paths.Count == 0 ? [] : CurveFiles.Gather(paths, options).Tables;
    }

    /// <summary>A day appears whole or not at all. A hidden draft left by a kill is ignored by readers and reused by the next import.</summary>
    private static void Write(string path, IReadOnlyList<Auction> auctions, StoredMarket market) => StagedFiles.Write(path, stream =>
    {
        using var content = new MemoryStream();
        DayParquet.WriteAsync(content, auctions, market).GetAwaiter().GetResult();
        content.WriteTo(stream);
    });
}
