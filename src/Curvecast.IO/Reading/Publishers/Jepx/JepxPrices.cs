using Curvecast.IO.Series;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>JEPX's <c>spot_summary_*.csv</c>: the system price and the area prices.</summary>
internal static class JepxPrices
{
    private const string Price = "プライス";
    private const string SystemPrice = "システムプライス";

    public static SeriesFormat Format { get; } = new("JEPX prices", (_, header) => header.Has("時刻コード") && header.Has(SystemPrice), Read);

    private static SeriesContent Read(Table table, SeriesClock clock)
    {
        var header = table.Header;
        var date = table.Column("受渡日", "年月日");
        var halfHour = table.Column("時刻コード");
        var columns = header.Where(column => header.Keys[column].Contains(Price, StringComparison.Ordinal));
        var series = new SeriesBuilder(table, clock, Zones.Japan, Array.ConvertAll(columns, column => Label(header, column)));
        while (table.Read())
        {
            series.At(table.Day(date), table.Integer(halfHour, 1, 48), 30).Take(columns);
        }

        return series.AddTo(new SeriesContent(table, Format.Name));
    }

    private static SeriesLabel Label(Header header, int column) => header.Keys[column] == SystemPrice
        ? new SeriesLabel("system price", header.Names[column], SeriesKind.MainPrice, JepxCurves.PriceUnit)
        : new SeriesLabel(header.Keys[column], header.Names[column], SeriesKind.AreaPrice, JepxCurves.PriceUnit);
}
