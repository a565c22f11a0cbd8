using Curvecast.Curves;
using static Curvecast.IO.Tests.Files;

namespace Curvecast.IO.Tests.Curves;

public sealed class ExchangeCurveTests : FileTests
{
    private static readonly string[] OmieRows =
    [
        "H2Q3;MI;A;C;1.000,0;1.500,00;O;S", "H2Q3;MI;B;V;600,0;10,00;O;S", "H2Q3;MI;C;V;600,0;20,00;O;C01", "H2Q3;MI;D;V;600,0;30,00;O;S",
        "H2Q3;MI;A;C;1.000,0;1.500,00;C;S", "H2Q3;MI;B;V;600,0;10,00;C;S", "H2Q3;MI;D;V;400,0;30,00;C;S",
    ];

    [Theory]
    [InlineData("utf-8")]
    [InlineData("shift_jis")]
    public void Jepx_leaves_split_areas_out(string encoding)
    {
        var market = CurveFiles.Read([Folder.Write("day", Encode(Jepx(48) + "20240401,1,0.00,5000.0,10.0,0\n20240401,1,999.99,5000.0,0.0,0\n", encoding))]).Market;

        var first = market.Auctions[0];
        Assert.Equal(("Asia/Tokyo", "JPY/kWh", 48, 30), (market.Calendar.TimeZoneId, market.PriceUnit, market.Auctions.Count, first.PeriodMinutes));
        Assert.True(first.Supply.HasSamePoints(BidCurve.FromBids(Side.Supply, [0, 8.57], [100, 600.5])));
        Assert.True(first.Demand.HasSamePoints(BidCurve.FromBids(Side.Demand, [12, 8.57], [650, 250])));
    }

    [Theory]
    [InlineData("31/03/2024", "1 2 4 24", new[] { 1, 2, 3, 23 })]
    [InlineData("27/10/2024", "1 3 3B 4 24", new[] { 1, 3, 4, 5, 25 })]
    [InlineData("27/10/2024", "3A 3B", new[] { 3, 4 })]
    public void Epex_hours_become_elapsed_periods_and_clear_on_lines(string day, string hours, int[] periods)
    {
        var auctions = Folder.Curves(Epex(day, 7, hours.Split(' '))).Market.Auctions;
        Assert.Equal(periods, auctions.Select(auction => auction.Period));
        Assert.Equal(periods.Select((_, index) => 10.5 + index), auctions.Select(auction => Math.Round(auction.Clear().Price, 9)));
    }

    [Fact]
    public void Epex_hours_that_the_day_lacks_are_refused()
    {
        AssertRefused(() => Folder.Curves(Epex("31/03/2024", 7, "3")), "line 3", "does not have");
        AssertRefused(() => Folder.Curves(Epex("30/03/2024", 6, "3B")), "line 3", "does not have");
    }

    [Fact]
    public void Epex_weekdays_show_dates_that_were_turned_round()
    {
        Assert.Equal(new DateOnly(2024, 7, 10), Folder.Curves(Epex("10/07/2024", 3, "1")).Market.FirstDay);
        Assert.Equal(new DateOnly(2024, 7, 10), Folder.Curves(Epex("7/10/2024", 3, "1")).Market.FirstDay);
    }

    [Theory]
    [InlineData(VolumeUnit.Megawatts, 205)]
    [InlineData(VolumeUnit.MegawattHours, 820)]
    public void Epex_quarter_hours_state_their_unit(VolumeUnit unit, double megawatts)
    {
        var data = Folder.Curves(Epex("26/10/2025", 7, "3B,2").Replace(",Hour,", ",Hour,Quarter hour,"), new() { EpexVolumeUnit = unit });
        var auction = Assert.Single(data.Market.Auctions);
        Assert.Equal((14, 15, megawatts), (auction.Period, auction.PeriodMinutes, auction.Demand.TotalVolume));
        AssertWarns(data.Warnings, "volumes are taken as");
    }

    [Theory]
    [InlineData(OmieView.Offered, 20, 1800)]
    [InlineData(OmieView.Matched, 30, 1000)]
    [InlineData(OmieView.Combined, 30, 1200)]
    public void Omie_views_are_never_added_up(OmieView view, double price, double supply)
    {
        var auction = Assert.Single(CurveFiles.Read([Folder.Write("day", Encode(Omie("01/10/2025", OmieRows), "latin1"))], new() { OmieView = view }).Market.Auctions);
        Assert.Equal((new DateOnly(2025, 10, 1), 7, 15, price, supply), (auction.Day, auction.Period, auction.PeriodMinutes, auction.Clear().Price, auction.Supply.TotalVolume));
    }

    [Fact]
    public void Omie_cents_are_converted_and_split_countries_added()
    {
        var auction = Assert.Single(Folder.Curves(Omie("02/01/2009", "1;ES;;C;70,0;18,030;O;S", "1;PT;;C;30,0;18,030;O;S", "1;ES;;V;200,0;4,994;O;S")).Market.Auctions);
        Assert.Equal((60, 49.94, 100.0), (auction.PeriodMinutes, auction.Clear().Price, auction.Clear().Volume));
    }

    [Fact]
    public void Omies_highest_version_wins()
    {
        Folder.Write("curva_pbc_20251001.2", Omie("01/10/2025", OmieRows));
        Folder.Write("curva_pbc_20251001.10", Omie("01/10/2025", OmieRows).Replace("20,00", "21,00"));
        Assert.Equal(21, CurveFiles.Read([Folder.Path]).Market.Auctions[0].Clear().Price);
    }

    [Fact]
    public void Nord_pool_adds_blocks_and_flows_and_counts_the_repeated_hour()
    {
        string[] rows =
        [
            "(Reference time),29.10.2017 02:00:00,(Reference time),29.10.2017 02:00:00", "accepted blocks buy,10,accepted blocks buy,10", "accepted blocks sell,30,accepted blocks sell,30",
            "net flows,-40,net flows,40", "Buy curve,,Buy curve,", "Price value,0,,0", "Volume value,100,Volume value,100", "Price value,200,Price value,200", "Volume value,100,Volume value,100",
            "Sell curve,,Sell curve,", "Price value,0,Price value,0", "Volume value,0,Volume value,0", "Price value,200,Price value,200", "Volume value,200,Volume value,200",
        ];
        var auctions = CurveFiles.Read([Folder.Write("report", Workbook(string.Join('\n', rows)))]).Market.Auctions;
        Assert.Equal([(3, 120.0, 150.0), (4, 40.0, 110.0)], auctions.Select(auction => (auction.Period, auction.Clear().Price, auction.Clear().Volume)));
    }

    [Fact]
    public void No_cut_of_an_exchanges_file_gives_a_short_curve()
    {
        foreach (var text in new[] { Jepx(3), Epex("10/07/2024", 3, "1", "2"), Omie("01/10/2025", OmieRows) })
        {
            var whole = Folder.Curves(text).Market.Auctions;
            var refused = 0;
            for (var length = 0; length < text.Length; length++)
            {
                try
                {
                    var cut = Folder.Curves(text[..length]).Market;
                    AssertSame(new Market(whole.Take(cut.Auctions.Count), cut.Calendar), cut);
                }
                catch (InputException)
                {
                    refused++;
                }
            }

            Assert.InRange(refused, text.Length - 15, text.Length);
        }
    }
}
