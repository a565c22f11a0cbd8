using Curvecast.IO.Series;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>OMIE's report of one day, such as <c>INT_PBC_EV_H_1_*</c>: a column a period. Only its rows of prices are read.</summary>
internal static class OmieDailyReport
{
    private static readonly string[] PublisherNames = ["OMIE", "OMEL"];

    public static SeriesFormat Format { get; } = new(
        "OMIE daily prices",
        (table, header) => header.Count > 2 && header.Keys[0].Length == 0 && header.Keys[1] is "1" or "h1q1" && Title(table) is not null,
        Read);

    /// <summary>Older reports are headed OMEL.</summary>
    private static string[]? Title(Table table) =>
        table.Titles.FirstOrDefault(row => Array.Exists(PublisherNames, name => row[0].StartsWith(name, StringComparison.OrdinalIgnoreCase)));

    private static SeriesContent Read(Table table, SeriesClock clock)
    {
        var day = DeliveryDay(table);
        var periods = Enumerable.Range(1, table.Header.Count - 1).Select(column => OmieLayout.Period(table, column).Period).ToList();
        var minutes = OmieLayout.Minutes(periods.Max());
        var result = new SeriesContent(table, Format.Name);
        table.UsualMark = DecimalMark.Comma;
        while (table.Read())
        {
            var caption = Header.Key(table.Span(0));
            if (!caption.StartsWith("preciomarginal", StringComparison.Ordinal))
            {
                continue;
            }

            var country = caption.Contains("portugu", StringComparison.Ordinal) ? OmieMarginalPrices.Portugal : OmieMarginalPrices.Spain;
            var isInCents = caption.EndsWith("centkwh", StringComparison.Ordinal);
            var series = new SeriesBuilder(table, clock, Zones.Spain, [country]);
            foreach (var (index, period) in periods.Index())
            {
                var price = table.NumberOrMissing(index + 1);
                series.At(day, period, minutes).Put(isInCents ? OmieLayout.FromCentsPerKilowattHour(price) : price);
            }

            series.AddTo(result);
        }

        OmieLayout.CheckClosingRow(table);
        return result;
    }

    private static DateOnly DeliveryDay(Table table)
    {
        foreach (var cell in Title(table)!)
        {
            if (StampText.TryParse(cell, DateOrder.DayFirst, out var stamp))
            {
                return DateOnly.FromDateTime(stamp.Clock);
            }
        }

        throw table.Error("the title above has no delivery day. Download the file again.");
    }
}
