using Curvecast.Curves;
using Curvecast.IO.Curves;

namespace Curvecast.IO.Inspection;

internal static class CurveFacts
{
    private const string AssumedUtc = "UTC (assumed, as no day shows a clock change; see ReadOptions.TimeZone)";

    /// <summary>Tables of one format and area together. Those that tell how the market split join the curves of their days.</summary>
    public static List<List<CurveTable>> ByKind(List<CurveTable> tables)
    {
        var namesGroups = tables.ToLookup(table => table.GroupNames.Count > 0);
        var kinds = namesGroups[false].GroupBy(table => (table.File.Format, table.Area)).Select(kind => kind.ToList()).ToList();
        var splits = namesGroups[true].ToList();
        if (kinds.Find(kind => kind[0].Origin.Country == "JP") is { } japanese)
        {
            japanese.AddRange(splits);
        }
        else if (splits.Count > 0)
        {
            kinds.Add(splits);
        }

        return kinds;
    }

    public static List<(string Topic, string Text)> Of(List<CurveTable> tables, ReadOptions options)
    {
        if (tables.TrueForAll(table => table.GroupNames.Count > 0))
        {
            return SplitFacts.OfNames(tables);
        }

        if (tables.TrueForAll(table => table.Curves.Count == 0))
        {
            return [("auctions", "none")];
        }

        var built = MarketBuilder.Build(tables, options);
        var (market, notes, gaps, duplicates) = built;
        var curves = market.Auctions.SelectMany(auction => new[] { auction.Supply, auction.Demand }).ToList();
        var ends = curves.Where(curve => !curve.Prices.IsEmpty)
            .SelectMany(curve => new[] { curve.Prices[0], curve.Prices[^1] })
            .DefaultIfEmpty()
            .ToList();
        return
        [
            .. tables[0].Area is { } area ? [("area", area)] : Array.Empty<(string, string)>(),
            ("time zone", market.Calendar == MarketCalendar.Utc ? AssumedUtc : market.Calendar.TimeZoneId),
            .. DayFacts.Of(
                [.. market.Auctions.GroupBy(auction => auction.Day).Select(day => (day.Key, day.Count(), day.First().PeriodMinutes))]),
            ("auctions", $"{market.Auctions.Count}, with {curves[0].Interpolation.Name()} curves of {curves.Sum(curve => (long)curve.Prices.Length)} points in all"),
            ("prices", FormattableString.Invariant($"{ends.Min()} to {ends.Max()} {market.PriceUnit ?? "(no unit given)"}")),
            ("volumes", FormattableString.Invariant($"up to {curves.Max(curve => curve.TotalVolume):0.#} MW")),
            .. SplitFacts.Of(built.Splits),
            .. gaps.DefaultIfEmpty("none").Select(gap => ("gaps", gap)),
            .. duplicates.DefaultIfEmpty("none").Select(duplicate => ("duplicates", duplicate)),
            .. notes.Select(note => ("note", note)),
        ];
    }
}
