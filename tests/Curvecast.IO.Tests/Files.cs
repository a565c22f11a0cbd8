using System.IO.Compression;
using System.Security;
using System.Text;
using Curvecast.Curves;

namespace Curvecast.IO.Tests;

/// <summary>Small made-up files, and ways to save and compare them.</summary>
internal static class Files
{
    public const string JepxHeader = "電力受渡日,商品コード,入札価格(円/kWh),売入札量累積(MW),買入札量累積(MW),分断エリア連番\n";

    public static string Fixture(string name) => Path.Combine(SharedData.RepositoryRoot, "tests", "Curvecast.IO.Tests", "Fixtures", name);

    /// <summary>Tidy curves with the given number of periods on each day. Period p clears at price p + 0.5.</summary>
    public static string Tidy(params (string Day, int Periods)[] days) =>
        "day,period,side,price,volume\n" + string.Concat(days.SelectMany(day => Enumerable.Range(1, day.Periods).Select(period =>
            $"{day.Day},{period},supply,-20,1250.5\n{day.Day},{period},supply,{period}.5,2000\n{day.Day},{period},demand,3000,1500.25\n")));

    public static string Jepx(int periods, string day = "20240401") => JepxHeader + string.Concat(Enumerable.Range(1, periods).Select(period =>
        $"{day},{period},0.00,0.0,900.0,\n{day},{period},0.00,100.0,900.0,\n{day},{period},8.57,700.5,900.0,\n{day},{period},12.00,700.5,650.0,\n{day},{period},999.99,700.5,0.0,\n"));

    public static string Epex(string day, int weekday, params string[] hours) =>
        "# 01/01/2024 13:00:00 PM : Aggregated Curves - Spot Market Auction - nowhere\nDate,Week,Week Day,Hour,Price,Volume,Sale/Purchase\n" +
        string.Concat(hours.SelectMany((hour, index) => new[] { "-500.00,0.0,Sell", "-500.00,100.0,Sell", "0.00,100.0,Sell", "100.00,1100.0,Sell", "4000.00,1100.0,Sell", $"-500.00,{205 + (10 * index)}.0,Purchase", $"4000.00,{205 + (10 * index)}.0,Purchase", "4000.00,0.0,Purchase" }
            .Select(point => $"{day},1,{weekday},{hour},{point}\n")));

    public static string Omie(string day, params string[] rows) =>
        $"OMIE - Mercado de electricidad;Fecha Emisión :01/01/2009 - 10:55;;{day};Mercado diario;;;;\n\n" +
        "Hora;Fecha;Pais;Unidad;Tipo Oferta;Energía Compra/Venta;Precio Compra/Venta;Ofertada (O)/Casada (C);Tipología de Oferta;\n" +
        string.Concat(rows.Select(row => row.Insert(row.IndexOf(';'), ";" + day) + ";\n")) + ";;;;;;;;;\n";

    public static string Write(this TempFolder folder, string name, byte[] bytes)
    {
        var path = folder.Write(name, "");
        File.WriteAllBytes(path, bytes);
        return path;
    }

    public static CurveData Curves(this TempFolder folder, string text, ReadOptions options = null) => CurveFiles.Read([folder.Write("curves.csv", text)], options);

    public static byte[] Encode(string text, string encoding) => (CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding)).GetBytes(text);

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Gzip(byte[] content)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(CompressionLevel level, params (string Name, byte[] Content)[] entries)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                var entry = zip.CreateEntry(name, level);
                entry.LastWriteTime = new DateTimeOffset(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return packed.ToArray();
    }

    /// <summary>A workbook of comma-separated text. Cells that are numbers are stored as numbers.</summary>
    public static byte[] Workbook(string text)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(string cell, string place) => cell.Length == 0 ? ""
            : double.TryParse(cell, System.Globalization.CultureInfo.InvariantCulture, out _) ? $"<c r=\"{place}\"><v>{cell}</v></c>"
            : $"<c r=\"{place}\" t=\"inlineStr\"><is><t>{SecurityElement.Escape(cell)}</t></is></c>";

        var rows = text.TrimEnd('\n').Split('\n').Select((row, line) => $"<row r=\"{line + 1}\">{string.Concat(row.Split(',').Select((cell, column) => Cell(cell, $"{(char)('A' + column)}{line + 1}")))}</row>");
        return Zip(
            CompressionLevel.Optimal,
            ("xl/workbook.xml", Utf8($"<workbook xmlns=\"{Main}\" xmlns:r=\"{Links}\"><sheets><sheet name=\"Sheet1\" sheetId=\"1\" r:id=\"r1\"/></sheets></workbook>")),
            ("xl/_rels/workbook.xml.rels", Utf8($"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\"><Relationship Id=\"r1\" Type=\"{Links}/worksheet\" Target=\"worksheets/sheet1.xml\"/></Relationships>")),
            ("xl/worksheets/sheet1.xml", Utf8($"<worksheet xmlns=\"{Main}\"><sheetData>{string.Concat(rows)}</sheetData></worksheet>")));
    }

    public static void AssertSame(Market expected, Market actual)
    {
        Assert.Equal(expected.Auctions.Select(auction => (auction.Day, auction.Period, auction.PeriodMinutes)), actual.Auctions.Select(auction => (auction.Day, auction.Period, auction.PeriodMinutes)));
        Assert.All(expected.Auctions.Zip(actual.Auctions), pair => Assert.True(pair.First.Supply.HasSamePoints(pair.Second.Supply) && pair.First.Demand.HasSamePoints(pair.Second.Demand)));
    }

    public static void AssertRefused(Func<object> read, params string[] phrases)
    {
        var message = Assert.Throws<InputException>(read).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
    }

    public static void AssertWarns(IEnumerable<string> warnings, string phrase) => Assert.Contains(warnings, warning => warning.Contains(phrase, StringComparison.Ordinal));
}
