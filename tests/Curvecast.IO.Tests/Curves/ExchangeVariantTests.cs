using static Curvecast.IO.Tests.Files;

namespace Curvecast.IO.Tests.Curves;

/// <summary>Areas, period lengths and auctions that share a layout with the usual files, but must not be read like them.</summary>
public sealed class ExchangeVariantTests : FileTests
{
    private static readonly string[] OmieHour = ["1;MI;;C;100,0;180,30;O;S", "1;MI;;V;200,0;40,00;O;S", "1;MI;;C;100,0;180,30;C;S", "1;MI;;V;100,0;40,00;P;S"];

    [Theory]
    [InlineData("france", "FR", "12:00", false)]
    [InlineData("great-britain", "GB", "10:20", false)]
    [InlineData("switzerland", "CH", "11:00", false)]
    [InlineData("germany_luxembourg", "DE", "12:00", false)]
    [InlineData("no2", "NO", "12:00", false)]
    [InlineData("dk1", "DK", "12:00", true)]
    [InlineData("atlantis", null, "12:00", false)]
    public void An_epex_area_gives_the_country_and_gate_and_a_store_keeps_them(string area, string? country, string gate, bool misses)
    {
        var text = Epex("10/07/2024", 3, "1");
        var named = Folder.Write($"auction_aggregated_curves_{area}_20240710.csv", text);
        var renamed = Folder.Write("day.csv", text.Replace("nowhere", area));
        CurveImport.Run([named], Folder.Combine("store"));

        Assert.All([named, renamed, Folder.Combine("store")], path =>
        {
            var market = CurveFiles.Read([path]).Market;
            Assert.Equal((country, gate, misses), (market.Country, $"{market.GateClosure:HH\\:mm}", market.CrossingCaveat is not null));
        });
    }

    [Fact]
    public void Mixed_areas_are_the_first_thing_said()
    {
        Folder.Write("auction_aggregated_curves_dk1_20240710.csv", Epex("10/07/2024", 3, "1"));
        Folder.Write("auction_aggregated_curves_france_20240712.csv", Epex("12/07/2024", 5, "1"));
        Folder.Write("a.txt", "notes");
        Folder.Write("b.txt", "notes");

        var notices = CurveFiles.Read([Folder.Path]).Notices;
        Assert.Equal([Gravity.Misleading, Gravity.Degraded, Gravity.Degraded, Gravity.Note], notices.Select(notice => notice.Gravity));
        Assert.Contains("different areas (dk1, france)", notices[0].Text, StringComparison.Ordinal);
        Assert.StartsWith("a.txt, b.txt: skipped", notices[^1].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Epex_quarter_hours_are_energy_unless_the_volume_then_jumps()
    {
        var hourly = Folder.Write("hourly.csv", Epex("30/09/2025", 2, "1"));
        var inPower = Parts("01/10/2025", 3, "1,1");
        var inEnergy = inPower.Replace(",100.0,", ",25.0,").Replace("1100.0", "275.0").Replace("205.0", "51.25");
        CurveData Read(string quarters, ReadOptions options = null) => CurveFiles.Read([hourly, Folder.Write("quarters.csv", quarters)], options);

        Assert.Equal([205, 205], Read(inEnergy).Market.Auctions.Select(auction => auction.Demand.TotalVolume));
        AssertRefused(() => Read(inPower), "quarters.csv", "4 times", "VolumeUnit.Megawatts");
        var megawatts = new ReadOptions { EpexVolumeUnit = VolumeUnit.Megawatts };
        Assert.DoesNotContain(Read(inPower, megawatts).Notices, notice => notice.Gravity == Gravity.Misleading);
        Assert.Contains("0.25 times", Read(inEnergy, megawatts).Notices[0].Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("01/07/2024", 1, "1 2 3 4", 8)]
    [InlineData("27/10/2024", 7, "1 2 3A 3B 4", 10)]
    [InlineData("31/03/2024", 7, "1 2 4", 6)]
    public void British_half_hours_are_not_quarters(string day, int weekday, string hours, int count)
    {
        var parts = hours.Split(' ').SelectMany(hour => new[] { (Hour: hour, Part: 1), (Hour: hour, Part: 2) }).ToList();
        var curves = Folder.Curves(Parts(day, weekday, [.. parts.Select(part => $"{part.Hour},{part.Part}")]).Replace("nowhere", "great-britain"));
        var prices = "# Currency: GBP\nDelivery day," + string.Join(',', parts.Select(part => $"Hour {part.Hour} Q{part.Part}"))
            + $"\n{day},{string.Join(',', Enumerable.Range(11, count))}\n";

        var market = PublishedPrices.Read([Folder.Write("prices.csv", prices)], curves).Market;
        Assert.Equal(
            Enumerable.Range(1, count).Select(period => (period, 30, 10.0 + period)),
            market.Auctions.Select(auction => (auction.Period, auction.PeriodMinutes, auction.PublishedPrice.Value)));
        Assert.Equal(new TimeOnly(16, 30), market.GateClosure);
    }

    [Theory]
    [InlineData(OmieView.Offered)]
    [InlineData(OmieView.Matched)]
    [InlineData(OmieView.Combined)]
    public void The_flow_to_portugal_is_no_bid(OmieView view)
    {
        var auction = ReadOmie(
            view,
            "1;ES;;C;17.000,0;1.500,00;O;S", "1;ES;;V;14.000,0;0,00;O;S", "1;ES;;V;10.000,0;20,00;O;S", "1;ES;;V;5.000,0;90,00;O;S",
            "1;PT;;C;6.000,0;1.500,00;O;S", "1;PT;;V;2.000,0;0,00;O;S", "1;PT;;V;5.000,0;70,00;O;S",
            "1;ES;;C;17.000,0;1.500,00;C;S", "1;ES;;C;3.000,0;4.000,00;C;Exp PT", "1;ES;;V;14.000,0;0,00;C;S", "1;ES;;V;6.000,0;20,00;C;S",
            "1;PT;;C;6.000,0;1.500,00;C;S", "1;PT;;V;3.000,0;-500,00;C;Imp ES", "1;PT;;V;2.000,0;0,00;C;S", "1;PT;;V;1.000,0;70,00;C;S").Auctions[0];
        Assert.Equal((20.0, 23_000.0), (auction.Clear().Price, auction.Clear().Volume));
    }

    [Fact]
    public void Nor_is_the_flow_from_portugal_but_that_from_france_is()
    {
        var auction = ReadOmie(
            OmieView.Matched,
            "1;ES;;C;1.000,0;1.500,00;C;S", "1;ES;;V;200,0;-500,00;C;Imp PT", "1;ES;;V;100,0;-500,00;C;Imp FR", "1;ES;;V;700,0;80,00;C;S",
            "1;PT;;C;300,0;35,00;C;S", "1;PT;;C;200,0;4.000,00;C;Exp ES", "1;PT;;V;500,0;30,00;C;S").Auctions[0];
        Assert.Equal((80.0, 1_300.0), (auction.Clear().Price, auction.Clear().Volume));
    }

    [Fact]
    public void A_partly_matched_bid_is_matched_and_only_offered_curves_are_known_to_miss()
    {
        var matched = ReadOmie(OmieView.Matched, OmieHour);
        var offered = ReadOmie(OmieView.Offered, OmieHour);
        Assert.Equal((100.0, 200.0), (matched.Auctions[0].Supply.TotalVolume, offered.Auctions[0].Supply.TotalVolume));
        Assert.Equal((true, false), (matched.CrossingCaveat is null, offered.CrossingCaveat is null));
    }

    [Theory]
    [InlineData("curva_pibc_2025101601.1", "Mercado diario")]
    [InlineData("renamed.csv", "Mercado intradiario - IDA 1")]
    public void Intraday_curves_are_skipped_with_a_note(string name, string title)
    {
        Folder.Write("curva_pbc_20251015.1", Omie("15/10/2025", OmieHour));
        Folder.Write(name, Omie("16/10/2025", OmieHour).Replace("Mercado diario", title));

        var data = CurveFiles.Read([Folder.Path]);
        Assert.Equal(new DateOnly(2025, 10, 15), data.Market.LastDay);
        AssertWarns(data.Warnings, "intraday");
    }

    [Fact]
    public void Nord_pools_plus_marks_the_repeated_hour()
    {
        var report = "(Reference time),28.10.2012 02:00:00 +\naccepted blocks buy,0\naccepted blocks sell,0\nnet flows,0\n" +
            "Buy curve,\nPrice,0\nVolume,9\nSell curve,\nPrice,0\nVolume,5\n";
        Assert.Equal(4, Assert.Single(CurveFiles.Read([Folder.Write("report", Workbook(report))]).Market.Auctions).Period);
    }

    [Fact]
    public void An_auction_without_bids_is_a_gap_that_clear_still_lists()
    {
        var data = Folder.Curves(Tidy(("2024-07-01", 23)) + "2024-07-01,24,supply,0,0\n2024-07-01,24,demand,0,0\n2024-08-01,1,supply,0,0\n2024-08-01,1,demand,0,0\n");
        using var csv = new StringWriter();
        new ClearingTable(data).WriteCsv(csv);

        Assert.Equal((23, new DateOnly(2024, 7, 1)), (data.Market.Auctions.Count, data.Market.LastDay));
        AssertWarns(data.Warnings, "a gap, in 2 periods: 2024-07-01 (24), 2024-08-01 (1)");
        Assert.Contains("2024-07-01,24,,", csv.ToString(), StringComparison.Ordinal);
    }

    private static string Parts(string day, int weekday, params string[] hoursAndParts) =>
        Epex(day, weekday, hoursAndParts).Replace(",Hour,", ",Hour,Quarter hour,");

    private Curvecast.Curves.Market ReadOmie(OmieView view, params string[] rows) => Folder.Curves(Omie("15/10/2025", rows), new() { OmieView = view }).Market;
}
