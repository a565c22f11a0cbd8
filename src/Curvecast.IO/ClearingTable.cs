using System.ComponentModel;
using Curvecast.Curves;
using Curvecast.IO.Curves;
using Curvecast.IO.Tables;
using static System.FormattableString;

namespace Curvecast.IO;

/// <summary>Where each auction's curves cross and, given published prices, how far that is from them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ClearingTable
{
    private const int Decimals = 6;

    // Exchanges publish two decimals. The rest allows for binary noise.
    private const double HalfTick = 0.005 + 1e-9;
    private const double OneTick = 0.01 + 1e-9;

    private readonly List<Row> _rows;
    private readonly Market _market;

    /// <summary>Clears every auction.</summary>
    /// <param name="curves">The curves.</param>
    /// <param name="prices">Their published prices, if they are to be compared.</param>
    public ClearingTable(CurveData curves, PriceData? prices = null)
    {
        ArgumentNullException.ThrowIfNull(curves);
        _market = prices?.Market ?? curves.Market;
        var auctions = _market.Auctions.Concat(curves.EmptyAuctions).OrderBy(auction => auction.Day).ThenBy(auction => auction.Period);
        _rows = [.. auctions.Select(auction => new Row(auction, auction.HasBids() ? auction.Clear() : null))];

        var compared = _rows.FindAll(row => row.Miss is not null);
        var notices = new NoticeList();
        notices.Add(Gravity.Misleading, DescribeMisses(compared));
        notices.Add(Gravity.Degraded, DescribeUncrossed());
        Notices = notices.GravestFirst();
        if (compared.Count > 0)
        {
            Agreement = $"{compared.Count(row => row.Miss <= HalfTick)} of {Phrases.Count(compared.Count, "auction")} clear at the published price "
                + $"('{_market.PublishedPriceName}'), and {compared.Count(row => row.Miss <= OneTick)} within 0.01 of it.";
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

    private string? DescribeUncrossed()
    {
        var apart = _rows.Where(row => row.Point?.Crossed != true).Select(row => Phrases.Name(row.Auction)).ToList();
        return apart.Count == 0
            ? null
            : $"the curves do not cross in {Phrases.Count(apart.Count, "auction")}, whose price is the limit on the short side: {Phrases.Some(apart)}.";
    }

    private string? DescribeMisses(List<Row> compared)
    {
        var wide = compared.FindAll(row => row.Miss > OneTick);
        if (wide.Count == 0)
        {
            return null;
        }

        var widest = wide.MaxBy(row => row.Miss)!;
        var mean = Invariant($"{wide.Average(row => row.Miss):0.00} {_market.PriceUnit}").TrimEnd();
        var cause = _market.CrossingCaveat ?? "The curves may lack flows, blocks or complex offers, or the prices may be another area's";
        return $"the curves do not cross at the published price in {wide.Count} of {Phrases.Count(compared.Count, "auction")}: "
            + Invariant($"the gap there is {mean} on average and up to {widest.Miss:0.00} ({Phrases.Name(widest.Auction)}). ")
            + $"{cause}. The balance is the supply in MW that closes the gap. "
            + "Forecasts are of the crossing unless they get PublishedPrices.Read too.";
    }

    /// <summary>An auction, and where it clears if it has bids.</summary>
    private sealed record Row(Auction Auction, ClearingPoint? Point)
    {
        /// <summary>How far the crossing is from the published price.</summary>
        public double? Miss => Point?.Price - Auction.PublishedPrice is { } gap ? Math.Abs(gap) : null;
    }
}
