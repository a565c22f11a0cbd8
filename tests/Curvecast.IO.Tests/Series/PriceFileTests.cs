using Curvecast.Curves;
using Curvecast.Forecasting;
using static Curvecast.IO.Tests.Files;
using static Curvecast.IO.Tests.Series.SeriesText;

namespace Curvecast.IO.Tests.Series;

/// <summary>Price and weather files as people have them, with made-up numbers.</summary>
public sealed class PriceFileTests : FileTests
{
    [Theory]
    [InlineData("epoch-column-ignored", "UTC", "NPS Eesti: 48 from 01-09 22:00/60=50.5 to 01-11 21:00/60=97.5")]
    [InlineData("unix-seconds", "UTC", "price: 48 from 01-09 22:00/60=50.5 to 01-11 21:00/60=97.5")]
    [InlineData("whole-line-quoted", "UTC", "price day-ahead AT: 48 from 01-09 23:00/60=50.5 to 01-11 22:00/60=97.5")]
    [InlineData("r-write-table", "UTC", "price: 48 from 01-10 00:00/60=50.5 to 01-11 23:00/60=97.5")]
    [InlineData("entsoe-old-xlsx", "UTC", "BZN|NL Day-ahead Price [EUR/MWh]: 72 from 01-09 23:00/60=50.5 to 01-12 22:00/60=121.5")]
    [InlineData("more-publishers/opcom.csv", "UTC", "[Euro/MWh]: 24 from 01-13 00:00/60=50.5 to 01-13 23:00/60=73.5")]
    [InlineData("more-publishers/okte.csv", "UTC", "(MWh): 24 from 01-05 00:00/60=1400.5 to 01-05 23:00/60=1423.5")]
    [InlineData("more-publishers/epias.csv", "UTC", "PTF (TL/MWh): 24 from 01-13 00:00/60=2100.5 to 01-13 23:00/60=2123.5")]
    [InlineData("more-publishers/ieso.csv", "UTC", "HOEP: 24 from 01-13 00:00/60=50.5 to 01-13 23:00/60=73.5")]
    [InlineData("more-publishers/miso.csv", "UTC", "B.HUB LMP miso: 24 from 01-13 05:00/60=150.5 to 01-14 04:00/60=173.5")]
    [InlineData("more-publishers/ccee.csv", "UTC", "SUL PLD_HORA: 24 from 01-13 00:00/60=150.5 to 01-13 23:00/60=173.5")]
    [InlineData("more-publishers/met-norway.csv", "Europe/Oslo", "Lufttemperatur: 24 from 07-13 01:00/60=0.5 to 07-14 00:00/60=23.5")]
    [InlineData("more-publishers/meteo-france.csv", "UTC", "SUD T: 24 from 01-13 00:00/60=30.5 to 01-13 23:00/60=53.5")]
    [InlineData("more-publishers/meteoswiss.csv", "UTC", "tre200h0: 24 from 01-13 00:00/60=0.5 to 01-13 23:00/60=23.5")]
    [InlineData("more-publishers/fmi.csv", "UTC", "[°C]: 24 from 01-13 00:00/60=0.5 to 01-13 23:00/60=23.5")]
    [InlineData("more-publishers/pvgis.csv", "Europe/Rome", "T2m: 24 from 01-13 01:00/60=0.5 to 01-14 00:00/60=23.5")]
    [InlineData("more-publishers/inmet.csv", "America/Sao_Paulo", "(°C): 24 from 01-12 21:00/60=0.5 to 01-13 20:00/60=23.5")]
    [InlineData("more-publishers/openweather.csv", "Europe/Berlin", "temp: 24 from 01-13 01:00/60=270.5 to 01-14 00:00/60=293.5")]
    public void Each_value_lands_on_its_time(string file, string zone, string expected) =>
        Assert.Contains(expected, Ends(ReadFixture(file, zone)), StringComparison.Ordinal);

    [Fact]
    public void The_flag_that_a_message_asks_for_settles_the_file()
    {
        AssertWarns(ReadFixture("more-publishers/aemo.csv").Warnings, "ReadOptions.EndColumn");
        var ends = ReadFixture("more-publishers/aemo.csv", options: new() { EndColumn = "SETTLEMENTDATE" });
        Assert.EndsWith("RRP: 48 from 01-13 00:00/30=50.5 to 01-13 23:30/30=97.5", Ends(ends));

        AssertRefused(() => ReadFixture("more-publishers/ercot.csv"), "ReadOptions.DateOrder");
        var longDay = ReadFixture("more-publishers/ercot.csv", "America/Chicago", new() { DateOrder = DateOrder.MonthFirst });
        Assert.Contains("00:00/60=50.5 11-03 01:00/60=51.5 11-03 01:00/60=52.5 11-03 02:00/60=53.5", Show(longDay.Regressors[0]));
    }

    [Fact]
    public void Hours_3A_and_3B_are_the_two_passes_of_the_repeated_hour()
    {
        var data = ReadFixture("hour-3a-3b", "UTC", new() { SeriesTimeZone = "Europe/Berlin" });

        Assert.Contains("10-26 23:00/60=51.5 10-27 00:00/60=52.5 10-27 01:00/60=53.5 10-27 02:00/60=54.5", Show(data));
        Assert.Empty(data.Warnings);
    }

    [Theory]
    [InlineData("when,x\n1719792000,1\n1719795600,2\n1719799200,3\n", "x: 07-01 02:00/60=1 07-01 03:00/60=2 07-01 04:00/60=3")]
    [InlineData("von,bis,x\n45474,45474.0416667,1\n45474.0416667,45474.0833333,2\n45474.0833333,45474.125,3\n",
        "x: 07-01 00:00/60=1 07-01 01:00/60=2 07-01 02:00/60=3")]
    [InlineData("date,load\n2024-07-01,45474\n2024-07-02,45474.25\n2024-07-03,45474.5\n",
        "load: 07-01 00:00/1440=45474 07-02 00:00/1440=45474.25 07-03 00:00/1440=45474.5")]
    [InlineData("date,yen\n2024-07-01,1719792000\n2024-07-02,1719795000\n2024-07-03,1719900000\n",
        "yen: 07-01 00:00/1440=1719792000 07-02 00:00/1440=1719795000 07-03 00:00/1440=1719900000")]
    [InlineData("start,end_utc,x\n2024-07-01 03:00,2024-07-01 01:00,1\n2024-07-01 04:00,2024-07-01 02:00,2\n",
        "x: 07-01 02:00/60=1 07-01 03:00/60=2")]
    public void A_column_that_fixes_the_instant_wins(string text, string expected) => Assert.Equal(expected, Show(Read(text)));

    [Theory]
    [InlineData("time,x\n2024-07-01 00:00 - 2024-07-01 01:00,1\n2024-07-01 01:00 - 2024-07-01 04:00,2\n", "60 180")]
    [InlineData("date,hours,x\n2024-07-01,00-01,1\n2024-07-01,01-04,2\n2024-07-01,08:00 - 20:00,3\n", "60 180 720")]
    [InlineData("date,from,to,x\n2024-07-01,20:00,21:00,1\n2024-07-01,21:00,00:00,2\n", "60 180")]
    [InlineData("start,end,x\n2024-07-01 00:00,2024-07-01 00:59,1\n2024-07-01 01:00,2024-07-01 01:14:59,2\n", "60 15")]
    [InlineData("start,end,x\n2024-03-31 00:00,2024-03-31 01:00,1\n2024-03-31 01:00,2024-03-31 03:00,2\n2024-03-31 03:00,2024-03-31 04:00,3\n", "60 60 60")]
    [InlineData("start,end,x\n2024-10-27 02:00,2024-10-27 02:00,1\n2024-10-27 02:00,2024-10-27 03:00,2\n2024-10-27 03:00,2024-10-27 04:00,3\n", "60 60 60")]
    [InlineData("start,end_local,x\n2024-07-01T00:00Z,2024-07-01 03:00,1\n2024-07-01T01:00Z,2024-07-01 04:00,2\n", "60 60")]
    [InlineData("start,end,x\n2024-07-01,2024-07-02,1\n2024-07-02,2024-07-03,2\n", "1440 1440")]
    [InlineData("date,from,to,x,y\n2024-07-01,00:00,00:30,1,5\n2024-07-01,00:30,01:00,,5\n2024-07-01,01:00,01:30,2,5\n2024-07-01,01:30,02:00,,5\n", "60 60")]
    public void A_stated_end_is_used(string text, string minutes) =>
        Assert.Equal(minutes, string.Join(' ', Read(text).Regressors[0].Observations.Select(value => value.Minutes)));

    [Fact]
    public void A_price_for_three_hours_is_that_of_each_auction_in_them()
    {
        var curves = Folder.Curves(Tidy(("2024-01-10", 24)));
        var prices = PublishedPrices.Read([Fixture("Series/stated-end-ignored")], curves);

        Assert.Contains("01-10 01:00/180=51.5", Show(ReadFixture("stated-end-ignored")));
        Assert.Equal([50.5, 51.5, 51.5, 51.5, 54.5], prices.Market.Auctions.Take(5).Select(auction => auction.PublishedPrice));
    }

    [Theory]
    [InlineData("Auction YY (EUR/MWh, EUR/tCO2)", false)]
    [InlineData("YY (TL/MWh)", false)]
    [InlineData("YY [R$/MWh]", false)]
    [InlineData("YY öre/kWh", false)]
    [InlineData("YY (PHP/kWh)", false)]
    [InlineData("yy_eur_per_mwh", false)]
    [InlineData("Flow CZ ➝ SK (MWh)", false)]
    [InlineData("CO2 Emission Allowances Price (EUR/MWh, EUR/tCO2)", true)]
    [InlineData("Auction (EUR/tCO2)", true)]
    [InlineData("TTF (EUR/MWh)", true)]
    [InlineData("Intensity (gCO2/kWh)", true)]
    [InlineData("Wind/MWh", true)]
    public void Any_currency_per_energy_marks_a_price(string heading, bool isKnownAhead)
    {
        var data = Read($"date,load,\"{heading}\"\n2024-07-01,1,2\n", RegressorTiming.Ahead);
        Assert.Equal(isKnownAhead ? 2 : 1, data.Regressors.Count);
    }

    [Fact]
    public void A_file_of_the_second_auction_alone_says_so()
    {
        AssertRefused(() => ReadFixture("only-sequence-2"), "prices.csv", "only a second auction");
        var curves = Folder.Curves(Tidy(("2024-05-13", 24)));
        AssertRefused(() => PublishedPrices.Read([Fixture("Series/only-sequence-2")], curves), "only a second auction");
    }

    [Fact]
    public void A_neighbours_price_under_two_units_is_not_known_ahead() => AssertRefused(
        () => RegressorFiles.Read([Fixture("Series/price-with-two-units")], RegressorTiming.Ahead, Berlin), "only after the auction");

    [Theory]
    [InlineData("{\"unix_seconds\":[1704837600,1704841200],\"price\":[50.5,51.5]}", "JSON")]
    [InlineData("[\n  {\n    \"deliveryStart\": \"2024-01-09T23:00:00Z\",\n    \"price\": 50.5\n  }\n]\n", "JSON")]
    [InlineData("<?xml version=\"1.0\"?>\n<Document/>\n", "XML")]
    public void What_is_no_table_is_named(string text, string kind) => AssertRefused(() => Read(text), kind, "CSV export");

    [Theory]
    [InlineData("13.01.2024 00:00 - 14.01.2024 00:00 - UTC\nMTU,x\n00:00 - 01:00,1\n", "x: 01-13 01:00/60=1")]
    [InlineData("Hour,x\n2024-07-01,\n1,5\n2024-07-02,\n1,6\n", "x: 07-01 00:00/60=5 07-02 00:00/60=6")]
    [InlineData("2024-07-01\nHour,a\n1,5\n2024-07-02\nHour,a\n1,6\nHour,b\n1,7\n", "a: 07-01 00:00/60=5 07-02 00:00/60=6; b: 07-02 00:00/60=7")]
    public void A_date_above_some_hours_is_their_day(string text, string expected) => Assert.Equal(expected, Show(Read(text)));

    [Fact]
    public void Hours_under_a_span_of_days_are_not_its_first_day() =>
        AssertRefused(() => Read("Means of 2024-07-01 to 2024-07-31\nHour,x\n1,5\n2,6\n"), "no header");

    [Fact]
    public void Every_reader_takes_lines_that_are_quoted_whole()
    {
        var tidy = Tidy(("2024-07-01", 24));
        var quoted = string.Concat(tidy.TrimEnd().Split('\n').Select(line => $"\"{line}\"\r\n"));

        AssertSame(Folder.Curves(tidy).Market, Folder.Curves(quoted).Market);
        Assert.Equal([new DateOnly(2024, 7, 1)], DaysOffFile.Read(Folder.Write("off.csv", "\"Jul 1, 2024\"\n")));
    }

    [Theory]
    [InlineData("time x\n2024-07-01 00:00:00 1\n2024-07-01 01:00:00 2\n")]
    [InlineData("date time x\n2024-07-01 00:00:00 1\n2024-07-01 01:00:00 2\n")]
    [InlineData("\"date\" \"time\" \"x\"\n\"1\" 2024-07-01 00:00:00 1\n\"2\" 2024-07-01 01:00:00 2\n")]
    public void Spaces_part_a_stamp_only_where_the_header_does(string text) =>
        Assert.Equal("x: 07-01 00:00/60=1 07-01 01:00/60=2", Show(Read(text)));

    [Theory]
    [InlineData("ORLÉANS", true)]
    [InlineData("Orle\u0301ans", true)]
    [InlineData("Ｏｒｌéａｎｓ", true)]
    [InlineData("Orléasn", false)]
    public void A_label_spelt_otherwise_is_the_same_or_is_named(string spelling, bool isSame)
    {
        var data = Read("time,city,x\n" + Lines(Enumerable.Range(0, 24), hour =>
            $"2024-07-01 {hour:00}:00,{(hour == 5 ? spelling : "Orléans")},{hour}\n2024-07-01 {hour:00}:00,Lyon,1"));

        Assert.Equal(isSame ? [24, 24] : [23, 24, 1], data.Regressors.Select(series => series.Observations.Count));
        Assert.All(data.Regressors[0].Observations, value => Assert.Equal(60, value.Minutes));
        Assert.Equal(!isSame, data.Warnings.Any(warning => warning.Contains("'Orléasn' (line 12)", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("issue_time", "2024-07-01 18:00", 1900)]
    [InlineData("issue_time", "2024-07-01 18:00", 2100)]
    [InlineData("issued_jst", "2024-07-01 18:00", 2100)]
    [InlineData("lead_hours", "1", 2100)]
    public void Issue_times_that_begin_late_are_refused_however_late(string heading, string cell, int emptyRows)
    {
        Assert.Equal(emptyRows, Read(LateColumn(heading, "", emptyRows)).Regressors[0].Observations.Count - 100);
        AssertRefused(() => Read(LateColumn(heading, cell, emptyRows)), heading, "line 2", "time of issue");
    }

    [Fact]
    public void Any_other_text_that_begins_late_is_named() =>
        AssertWarns(Read(LateColumn("stand", "2024-07-01 18:00", 2100)).Warnings, "'stand'");

    private static string LateColumn(string heading, string cell, int emptyRows) => $"time,{heading},x\n" +
        Lines(Enumerable.Range(0, emptyRows + 100), row => $"{new DateTime(2024, 4, 1).AddHours(row):s},{(row < emptyRows ? "" : cell)},{row}");

    private static RegressorData ReadFixture(string file, string zone = "UTC", ReadOptions options = null) =>
        RegressorFiles.Read([Fixture($"Series/{file}")], RegressorTiming.Past, new MarketCalendar(zone), options);

    private RegressorData Read(string text, RegressorTiming timing = RegressorTiming.Past) =>
        RegressorFiles.Read([Folder.Write("series.csv", text)], timing, Berlin);
}
