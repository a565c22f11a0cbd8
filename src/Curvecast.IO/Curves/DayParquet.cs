using Curvecast.Curves;
using Parquet;
using Parquet.Schema;

namespace Curvecast.IO.Curves;

/// <summary>Writes one day's curves as a tidy Parquet file.</summary>
internal static class DayParquet
{
    private static readonly DataField[] Fields =
    [
        new DataField<DateOnly>("day"),
        new DataField<int>("period"),
        new DataField<int>("period_minutes"),
        new DataField<string>("side", nullable: false),
        new DataField<double>("price"),
        new DataField<double>("cumulative_volume"),
    ];

    private static readonly ParquetSchema Schema = new(Fields);

    public static async Task WriteAsync(Stream stream, IReadOnlyList<Auction> auctions, StoredMarket market)
    {
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        options.ColumnEncodingHints["side"] = EncodingHint.Dictionary;
        var writer = await ParquetWriter.CreateAsync(Schema, stream, options).ConfigureAwait(false);
        writer.CustomMetadata = market.ToMetadata();
        foreach (var side in new[] { Side.Supply, Side.Demand })
        {
            var (periods, prices, volumes) = (new List<int>(), new List<double>(), new List<double>());
            foreach (var auction in auctions)
            {
                // A side without bids needs a row all the same, or it looks cut off.
                var curve = auction.Curve(side);
                prices.AddRange(curve.Prices.IsEmpty ? [0.0] : curve.Prices);
                volumes.AddRange(curve.Prices.IsEmpty ? [0.0] : curve.Volumes);
                periods.AddRange(Enumerable.Repeat(auction.Period, prices.Count - periods.Count));
            }

            T[] Constant<T>(T value) => [.. Enumerable.Repeat(value, periods.Count)];

            // No using here or above: after a full disk, the complaint about missing columns would hide the cause.
            var group = writer.CreateRowGroup();
            await group.WriteAsync<DateOnly>(Fields[0], Constant(auctions[0].Day)).ConfigureAwait(false);
            await group.WriteAsync<int>(Fields[1], periods.ToArray()).ConfigureAwait(false);
            await group.WriteAsync<int>(Fields[2], Constant(auctions[0].PeriodMinutes)).ConfigureAwait(false);
            await group.WriteAsync(Fields[3], Constant(side.Name())).ConfigureAwait(false);
            await group.WriteAsync<double>(Fields[4], prices.ToArray()).ConfigureAwait(false);
            await group.WriteAsync<double>(Fields[5], volumes.ToArray()).ConfigureAwait(false);
            group.Dispose();
        }

        await writer.DisposeAsync().ConfigureAwait(false);
    }
}
