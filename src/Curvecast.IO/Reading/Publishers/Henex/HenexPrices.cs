using Curvecast.IO.Series;
using Curvecast.IO.Tables;
using ZonePrices = System.Collections.Generic.Dictionary<(System.DateOnly Day, int Period, int Minutes), double>;

namespace Curvecast.IO.Publishers;

/// <summary>HEnEx's <c>*_EL-DAM_Results_*.xlsx</c>: a row for each kind of asset and period, each repeating the period's price.</summary>
internal static class HenexPrices
{
    private const string Mainland = "Mainland Greece";

    public static SeriesFormat Format { get; } = new("HEnEx prices", (_, header) => HenexLayout.Fits(header) && header.Has("mcp"), Read);

    private static SeriesContent Read(Table table, SeriesClock clock)
    {
        var layout = new HenexLayout(table);
        var zones = ReadZones(table, layout);
        var result = new SeriesContent(table, Format.Name);
        result.Say(Gravity.Note, layout.Note);
        foreach (var (zone, prices) in zones)
        {
            // An island that clears with the mainland is no zone of its own.
            if (zone != Mainland && zones.TryGetValue(Mainland, out var mainland) && !prices.Except(mainland).Any())
            {
                continue;
            }

            var label = new SeriesLabel($"price {Table.Excerpt(zone)}", "MCP", SeriesKind.MainPrice, HenexLayout.PriceUnit);
            var series = new SeriesBuilder(table, clock, Zones.CentralEurope, [label]);
            foreach (var day in prices.GroupBy(row => row.Key.Day))
            {
                // Beside quarter hours, an hourly price is only their mean.
                var shortest = day.Min(row => row.Key.Minutes);
                foreach (var (key, price) in day.Where(row => row.Key.Minutes == shortest).OrderBy(row => row.Key.Period))
                {
                    series.At(key.Day, key.Period, shortest).Put(price);
                }
            }

            series.AddTo(result);
        }

        return result;
    }

    private static Dictionary<string, ZonePrices> ReadZones(Table table, HenexLayout layout)
    {
        var zoneColumn = table.Header.FindStart("biddingzone");
        var priceColumn = table.Column("mcp");
        var zones = new Dictionary<string, ZonePrices>();
        while (layout.NextDayAheadRow())
        {
            var price = table.NumberOrMissing(priceColumn);
            if (double.IsNaN(price))
            {
                continue;
            }

            var zone = table.Span(zoneColumn).IsEmpty ? Mainland : table.Text(zoneColumn);
            if (!zones.TryGetValue(zone, out var prices))
            {
                zones[zone] = prices = [];
            }

            var period = layout.Period();
            if (!prices.TryAdd(period, price) && prices[period] != price)
            {
                throw table.Error(
                    priceColumn, $"differs from the price in an earlier row of {period.Day:O} period {period.Period}. Download the file again.");
            }
        }

        return zones;
    }
}
