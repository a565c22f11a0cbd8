using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;

namespace Curvecast.Tests.Support;

/// <summary>Made-up workbooks in HEnEx's layout.</summary>
internal static class HenexFiles
{
    private static readonly (string Side, int Price, int Volume)[] HourlyBids =
    [
        ("Buy", -500, 300), ("Buy", 4000, 300), ("Buy", 4000, 0),
        ("Sell", -500, 0), ("Sell", 50, 0), ("Sell", 50, 100), ("Sell", 4000, 100),
    ];

    /// <summary>
    /// Each hour bids 300 MW and offers 100 MW at 50. Quarter hour q bids 100 + q MW more and offers 10 MW for each euro up to 100,
    /// so that it clears at 40 + q / 10.
    /// </summary>
    public static string Curves(DateOnly day, int hours = 24, bool hasQuarters = true)
    {
        var text = new StringBuilder("TARGET,SIDE_DESCR,DDAY,DELIVERY_MTU,SORT,DELIVERY_DURATION,AA,QUANTITY,UNITPRICE,VER\n");
        void Add(int position, int minutes, (string Side, int Price, int Volume)[] points)
        {
            foreach (var (index, (side, price, volume)) in points.Index())
            {
                var start = Start(day, position, minutes);
                text.Append(CultureInfo.InvariantCulture, $"DAM,{side},{day:yyyyMMdd},{start:yyyy/MM/dd HH:mm:ss},{position},{minutes},{index + 1},{volume},{price},1\n");
            }
        }

        for (var hour = 1; hour <= hours; hour++)
        {
            Add(hour, 60, HourlyBids);
        }

        for (var quarter = 1; hasQuarters && quarter <= 4 * hours; quarter++)
        {
            Add(quarter, 15, [("Buy", -500, 100 + quarter), ("Buy", 4000, 100 + quarter), ("Buy", 4000, 0), ("Sell", 0, 0), ("Sell", 100, 1000), ("Sell", 4000, 1000)]);
        }

        return text.ToString();
    }

    /// <summary>Period p has the price 60 + p / 4, on a row for each of two assets.</summary>
    public static string Results(DateOnly day, int periods = 96, int minutes = 15)
    {
        var text = new StringBuilder("TARGET,BIDDING_ZONE_DESCR,SIDE_DESCR,DDAY,ASSET_DESCR,DELIVERY_MTU,DELIVERY_DURATION,SORT,MCP,TOTAL_TRADES\n");
        foreach (var asset in new[] { "LOAD", "GR-BG" })
        {
            for (var period = 1; period <= periods; period++)
            {
                var start = Start(day, period, minutes);
                text.Append(CultureInfo.InvariantCulture, $"DAM,Mainland Greece,Buy,{day:yyyyMMdd},{asset},{start:yyyy-MM-dd HH:mm:ss},{minutes},{period},{60 + (period / 4.0)},7\n");
            }
        }

        return text.ToString();
    }

    /// <summary>Comma-separated text as a workbook with shared texts and a declared size of one cell.</summary>
    public static byte[] Workbook(string text, Func<string, string> editSheet = null)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var texts = new OrderedDictionary<string, int>();
        var rows = new StringBuilder();
        foreach (var (line, row) in text.TrimEnd('\n').Split('\n').Index())
        {
            rows.Append(CultureInfo.InvariantCulture, $"<row r=\"{line + 1}\">");
            foreach (var (column, cell) in row.Split(',').Index())
            {
                var isNumber = double.TryParse(cell, CultureInfo.InvariantCulture, out _);
                _ = isNumber || texts.TryAdd(cell, texts.Count);
                var value = isNumber ? $"t=\"n\"><v>{cell}" : $"t=\"s\"><v>{texts[cell]}";
                rows.Append(CultureInfo.InvariantCulture, $"<c r=\"{(char)('A' + column)}{line + 1}\" {value}</v></c>");
            }

            rows.Append("</row>");
        }

        var sheet = $"<worksheet xmlns=\"{Main}\"><dimension ref=\"A1\"/><sheetData>{rows}</sheetData></worksheet>";
        static string Link(string name, string target) => $"<Relationship Id=\"{name}\" Type=\"{Links}/{name}\" Target=\"{target}\"/>";
        var links = Link("worksheet", "worksheets/sheet1.xml") + Link("sharedStrings", "sharedStrings.xml") + Link("styles", "styles.xml");
        return Zip(
            ("xl/workbook.xml", $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Links}\"><sheets><sheet name=\"A\" sheetId=\"1\" r:id=\"worksheet\"/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{links}</Relationships>"),
            ("xl/styles.xml", $"<styleSheet xmlns=\"{Main}\"><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\"/></cellXfs></styleSheet>"),
            ("xl/sharedStrings.xml", $"<sst xmlns=\"{Main}\">{string.Concat(texts.Keys.Select(key => $"<si><t>{SecurityElement.Escape(key)}</t></si>"))}</sst>"),
            ("xl/worksheets/sheet1.xml", editSheet?.Invoke(sheet) ?? sheet));
    }

    private static DateTime Start(DateOnly day, int position, int minutes) => day.ToDateTime(TimeOnly.MinValue).AddMinutes((position - 1) * minutes);

    private static byte[] Zip(params (string Name, string Xml)[] parts)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var stream = zip.CreateEntry(name).Open();
                stream.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return packed.ToArray();
    }
}
