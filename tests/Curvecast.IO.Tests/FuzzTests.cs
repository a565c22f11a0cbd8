using System.IO.Compression;
using Curvecast.Forecasting;
using Curvecast.IO.Inspection;
using static Curvecast.IO.Tests.Files;

namespace Curvecast.IO.Tests;

/// <summary>Damaged files are read or refused with a message, and nothing else. CURVECAST_FUZZ sets the rounds for a longer run.</summary>
public sealed class FuzzTests : FileTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("CURVECAST_FUZZ"), out var rounds) ? rounds : 150;

    private static readonly string[] Splinters = ["\"", ",", ";", "\n", "\t", "-", "0", "9", "25", "1e308", "NaN", "9999-12-31", "24:00", "3B", "H25Q4", "[", "]", "(", "#", "*", " ", "\0", "é", "Z", "+14:00"];

    private static readonly Dictionary<string, byte[]> Seeds = new()
    {
        ["tidy"] = Utf8(Tidy(("2024-03-31", 2), ("2024-10-27", 2))),
        ["JEPX"] = Utf8(Jepx(2)),
        ["EPEX"] = Utf8(Epex("27/10/2024", 7, "3", "3B")),
        ["OMIE"] = Utf8(Omie("01/10/2025", "H2Q3;MI;A;C;1.000,0;1.500,00;O;S", "H2Q3;MI;B;V;600,0;10,00;O;S")),
        ["Nord Pool"] = Utf8("(Reference time),29.10.2017 02:00\naccepted blocks buy,1\naccepted blocks sell,3\nnet flows,-4\nBuy curve,\nPrice,0\nVolume,9\nSell curve,\nPrice,0\nVolume,5\n"),
        ["plain"] = Utf8("time,a [MWh],b\n2024-10-27 02:00,1,2\n2024-10-27 02:00,1.5,\n2024-10-27T03:00+01:00,3,4\n"),
        ["periods"] = Utf8("day,hour,price\n2024-03-31,1,2\n2024-03-31,23,3\n"),
        ["long"] = Utf8("date,area,issued_utc,unit,hour,x\n2024-10-27,A,2024-10-26 05:00,kWh,1,2\n2024-10-27,B,2024-10-26,kWh,25,3\nTotal,,,,,5\nSource: us\n"),
        ["headers"] = Utf8("更新日,時間\n20240630,19:40\n,a,,b\nDate,x,y,x\n-,kW,MWh,万kW\n2024/7/1 1:00,1,2,3\n2024/7/1 24:00,1,2,3\nDate,z\n2024-07-02,1\n"),
        ["zones"] = Utf8("# time in UTC-5\nyear,month,day,time,tz,lead_hours,x\n2024,3,31,02:00-02:30,CET,24,1\n2024,3,31,02:30-03:00,Europe/Oslo,25,2\n"),
        ["report"] = Utf8("Report 2024-03-31\nHour,a\n1,5\n24,6\nMore\nMonth,b\nJan 2024,7\n"),
        ["across"] = Utf8($"date,{string.Join(',', Enumerable.Range(1, 24))}\n2024-10-27,{string.Join(',', Enumerable.Range(1, 24))}\n"),
        ["Open-Meteo"] = Utf8("location_id,latitude,longitude,utc_offset_seconds\n0,1.5,2.5,0\n1,3,4,7200\n\nlocation_id,time,rain_previous_day2 (mm)\n0,2024-07-01T01:00,1\n1,2024-07-01T01:00,2\n"),
        ["ENTSO-E"] = Utf8("MTU (CET/CEST),Area,Sequence,Day-ahead Price (EUR/MWh)\n30/03/2025 01:00 (CET) - 30/03/2025 03:00 (CEST),BZN|XX,1,5\n30/03/2025 03:00 - 30/03/2025 04:00,BZN|XX,2,6\n"),
        ["SMARD"] = Utf8("Datum;Uhrzeit;Land [€/MWh];Last [MWh]\n27.10.2024;02:00;1,5;1.000\n27.10.2024;02:00;-;2\n"),
        ["JEPX prices"] = Utf8("受渡日,時刻コード,システムプライス(円/kWh)\n2024/04/01,1,8.57\n2024/04/01,48,9\n"),
        ["EPEX prices"] = Utf8("# Currency: EUR\nDelivery day,Hour 1,Hour 3A,Hour 3B\n27/10/2024,1,2,3\n31/03/2024,1,,\n"),
        ["OMIE prices"] = Utf8("MARGINALPDBC;\n2024;10;27;1;5.5;6;\n2024;10;27;25;5;6;\n*\n"),
        ["OMIE report"] = Utf8("OMIE;;;01/06/2009;\n\n;1;2;3;\nPrecio marginal (Cent/kWh);3,997;3,7;3;\n;;;;\n"),
        ["workbook"] = Workbook(Tidy(("2024-07-01", 2))),
        ["zip"] = Zip(CompressionLevel.Optimal, ("a.gz", Gzip(Utf8(Jepx(2))))),
        ["Parquet"] = File.ReadAllBytes(Fixture("curves-version-1.parquet")),
        ["Parquet series"] = File.ReadAllBytes(Fixture("duckdb-series.parquet")),
    };

    public static TheoryData<string> SeedNames => [.. Seeds.Keys];

    [Theory]
    [MemberData(nameof(SeedNames))]
    public void Damage_never_crashes_a_reader(string seed)
    {
        Assert.Empty(Inspector.Inspect([Folder.Write("file", Seeds[seed])], new()).Errors);
        for (var round = 0; round < Rounds; round++)
        {
            string[] paths = [Folder.Write("file", Damage(Seeds[seed], new Random(round)))];
            Action[] readers =
            [
                () => Inspector.Inspect(paths, new()),
                () => RegressorFiles.Read(paths, RegressorTiming.Past, Zones.CentralEurope),
            ];
            foreach (var read in readers)
            {
                var exception = Record.Exception(read);
                Assert.True(exception is null or InputException, $"Round {round}: {exception}");
            }
        }
    }

    [Theory]
    [InlineData(0xFC, 0x1C, 8)]
    [InlineData(0xF9, 0x19, 1_000_000)]
    public void A_parquet_footer_that_never_closes_is_refused(byte field, byte nested, int depth)
    {
        // An unknown field that holds records in records, or lists in lists.
        byte[] footer = [field, .. Enumerable.Repeat(nested, depth)];
        AssertRefused(() => CurveFiles.Read([Folder.Write("file", [.. "PAR1"u8, .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8])]), "damaged");
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
        {
            var start = random.Next(bytes.Length);
            var end = Math.Min(bytes.Length, start + random.Next(12));
            bytes = random.Next(8) switch
            {
                0 => bytes[..start],
                1 => [.. bytes[..start], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[random.Next(end)..]],
                3 or 4 => [.. bytes[..start], (byte)random.Next(256), .. bytes[(start + 1)..]],
                5 => [.. bytes[..start], .. Utf8(Splinters[random.Next(Splinters.Length)]), .. bytes[end..]],
                _ => [.. bytes[..start], .. Utf8(Splinters[random.Next(Splinters.Length)]), .. bytes[start..]],
            };
        }

        return bytes;
    }
}
