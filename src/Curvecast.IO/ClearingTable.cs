using Curvecast.Curves;
using Curvecast.IO.Curves;
using Curvecast.IO.Tables;
using static System.FormattableString;

namespace Curvecast.IO;

/// <summary>Where each auction's curves cross and, given published prices, how far that is from them.</summary>
public sealed class ClearingTable
{
    private const int Decimals = 6;

    // Exchanges publish two decimals. The rest allows for binary noise.
    private const double HalfTick = 0.005 + 1e-9;
    private const double OneTick = 0.01 + 1e-9;

    private readonly List<(Auction Auction, ClearingPoint? Point)> _rows;
    private readonly Market _market;

    /// <summary>Clears every auction.</summary>
    /// <param name="curves">The curves.</param>
    /// <param name="prices">Their published prices, if they are to be compared.</param>
    public ClearingTable(CurveData curves, PriceData? prices = null)
    {
        ArgumentNullException.ThrowIfNull(curves);
        _market = prices?.Market ?? curves.Market;
        var auctions = _market.Auctions.Concat(curves.EmptyAuctions).OrderBy(auction => (auction.Day, auction.Period));
        _rows = [.. auctions.Select(auction => (auction, auction.HasBids() ? auction.Clear() : (ClearingPoint?)null))];

        var misses = Misses();
        var notices = new NoticeList();
        notices.Add(Gravity.Misleading, DescribeMisses(misses));
        notices.Add(Gravity.Degraded, DescribeUncrossed());
        Notices = notices.GravestFirst();
        if (misses.Count > 0)
        {
            Agreement = $"{misses.Count(miss => miss.Size <= HalfTick)} of {Phrases.Count(misses.Count, "auction")} clear at the published price "
                + $"('{_market.PublishedPriceName}'), and {misses.Count(miss => miss.Size <= OneTick)} within 0.01 of it.";
        }
    }

    /// <summary>Says where the curves do not cross at all, or not at the published price.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>A sentence on how many auctions clear at the published price; null if none has one.</summary>
    public string? Agreement { get; }

    /// <summary>Writes <c>day,period,price,volume</c> and, with published prices, <c>published_price,balance</c>.</summary>
    public void WriteCsv(TextWriter output)
    {
        var hasPrices = _market.PublishedPriceName is not null;
        string[] priceColumns = hasPrices ? ["published_price", "balance"] : [];
        var csv = new CsvWriter(output);
        csv.Row(["day", "period", "price", "volume", .. priceColumns]);
        foreach (var (auction, point) in _rows)
        {
            csv.Day(auction.Day).Number(auction.Period).Number(point?.Price, Decimals).Number(point?.Volume, Decimals);
            if (hasPrices)
            {
                csv.Number(auction.PublishedPrice, Decimals).Number(point is null ? null : auction.Balance(), Decimals);
            }

            csv.EndRow();
        }
    }

    private List<(Auction Auction, double Size)> Misses() =>
    [
        .. _rows.Where(row => row is { Point: not null, Auction.PublishedPrice: not null })
            .Select(row => (row.Auction, Math.Abs(row.Point!.Value.Price - row.Auction.PublishedPrice!.Value))),
    ];

    private string? DescribeUncrossed()
    {
        var apart = _rows.Where(row => row.Point?.Crossed != true).Select(row => Phrases.Name(row.Auction)).ToList();
        return apart.Count == 0
            ? null
            : $"the curves do not cross in {Phrases.Count(apart.Count, "auction")}, whose price is the limit on the short side: {Phrases.Some(apart)}.";
    }

    private string? DescribeMisses(List<(Auction Auction, double Size)> misses)
    {
        var wide = misses.FindAll(miss => miss.Size > OneTick);
        if (wide.Count == 0)
        {
            return null;
        }

        var widest = wide.MaxBy(miss => miss.Size);
        var mean = Invariant($"{wide.Average(miss => miss.Size):0.00} {_market.PriceUnit}").TrimEnd();
        var cause = _market.CrossingCaveat ?? "The curves may lack flows, blocks or complex offers, or the prices may be another area's";
        return $"the curves do not cross at the published price in {wide.Count} of {Phrases.Count(misses.Count, "auction")}: "
            + Invariant($"the gap there is {mean} on average and up to {widest.Size:0.00} ({Phrases.Name(widest.Auction)}). ")
            + $"{cause}. The balance is the supply in MW that closes the gap. To forecast the published price, give forecasts PublishedPrices.Read too.";
    }
}
