using Curvecast.Curves;
using Curvecast.Forecasting;
using static Curvecast.Tests.Forecasting.LoadMarket;

namespace Curvecast.Tests.Forecasting;

public class ChangedMarketTests
{
    [Theory]
    [InlineData(4000)]
    [InlineData(2000)]
    public void A_scarce_period_follows_a_moved_cap_from_the_next_day(double cap)
    {
        var market = Scarce(day => day >= LastDay.AddDays(-1) ? cap : 3000);

        var period = new Forecaster(market, LastDay, Settings).Forecast(LastDay).Periods[6];

        Assert.Equal((cap, false), (period.Final.Price, period.Final.Crossed));
    }

    [Fact]
    public void Naive_copies_that_an_auction_did_not_cross() => Assert.Equal(
        [7],
        new Forecaster(Scarce(_ => 3000), LastDay, Settings).Forecast(LastDay).Periods.Where(period => !period.Methods["naive"].Crossed).Select(period => period.Period));

    [Theory]
    [InlineData(0, false)]
    [InlineData(400, true)]
    public void The_paper_preset_warns_when_recent_bids_lie_at_prices_that_it_drops(double rise, bool warns)
    {
        BidCurve Raised(BidCurve curve) =>
            BidCurve.FromCumulative(Side.Supply, [.. curve.Prices.ToArray().Select(price => price is > 0 and < 3000 ? price + rise : price)], curve.Volumes);
        var market = LoadMarket.Market.With(auctions => auctions.Select(auction => auction.Day > LastDay.AddDays(-5) ? auction with { Supply = Raised(auction.Supply) } : auction));

        var forecast = new Forecaster(market, LastDay, new() { Preset = Preset.Paper }).Forecast(LastDay);

        Assert.Equal(warns, forecast.Warnings.Any(warning => warning.Contains("drops as rare")));
    }

    [Theory]
    [InlineData("FR", "Europe/Berlin", "FR")]
    [InlineData("", "Japan", "JP")]
    [InlineData("", "CET", "none")]
    [InlineData("ZZ", "Europe/Berlin", "none")]
    public void Holidays_are_the_areas_and_their_lack_is_said(string country, string zone, string expected)
    {
        var forecaster = new Forecaster(new Market(LoadMarket.Market.Auctions, new(zone)) { Country = country is "" ? null : country }, LastDay, Settings);

        Assert.Equal(expected, forecaster.Settings.Holidays);
        Assert.Equal(expected == "none", forecaster.Warnings.Any(warning => warning.StartsWith("No holidays", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_users_own_days_off_are_learned()
    {
        DateOnly[] daysOff = [.. Enumerable.Range(0, 10).Select(count => LastDay.AddDays(-1 - (8 * count))).Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))];
        var market = LoadMarket.Market.With(auctions => auctions.Select(auction => daysOff.Contains(auction.Day) ? auction with { Demand = auction.Demand.Scaled(1, 0.6) } : auction));
        double DemandError(ForecastSettings settings) =>
            Error([new Forecaster(market, daysOff[0], settings, [Load]).Forecast(daysOff[0])], "final", outcome => outcome.DemandLevels[0]);

        Assert.InRange(DemandError(Settings with { DaysOff = daysOff }), 0, DemandError(Settings) / 3);
    }

    /// <summary>Demand in period 7 is more than all that is offered.</summary>
    private static Market Scarce(Func<DateOnly, double> cap) => LoadMarket.Market.With(auctions => auctions.Select(auction => auction with
    {
        Supply = BidCurve.FromCumulative(Side.Supply, [.. auction.Supply.Prices[..^1], cap(auction.Day)], auction.Supply.Volumes),
        Demand = BidCurve.FromBids(Side.Demand, [cap(auction.Day)], [auction.Demand.TotalVolume + (auction.Period == 7 ? 8000 : 0)]),
    }));
}
