using Curvecast.Curves;

namespace Curvecast.IO.Curves;

/// <summary>A market, and what came to light when its tables were joined.</summary>
internal sealed record BuiltMarket(Market Market, List<string> Notes, List<string> Gaps, List<string> Duplicates)
{
    public required MarketOrigin Origin { get; init; }

    public required AreaSplits Splits { get; init; }

    /// <summary>The <see cref="Notes"/> with their gravity.</summary>
    public required List<Notice> Notices { get; init; }

    public List<Notice> NoticesWith(IEnumerable<Notice> ofFiles)
    {
        var notices = new NoticeList();
        notices.AddRange(Gravity.Degraded, Gaps);
        notices.AddRange(Notices);
        notices.AddRange(ofFiles);
        notices.AddRange(Gravity.Note, Duplicates);
        return notices.GravestFirst();
    }

    /// <summary>The same market with other auctions.</summary>
    public Market With(IEnumerable<Auction> auctions) => Origin.MarketOf(auctions, Market.Calendar, Market.PriceUnit);
}
