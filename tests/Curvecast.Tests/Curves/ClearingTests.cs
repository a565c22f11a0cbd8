using Curvecast.Curves;

namespace Curvecast.Tests.Curves;

public class ClearingTests
{
    [Fact]
    public void Step_curves_clear_at_the_lowest_price_where_supply_covers_the_demand_above_it()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 500; trial++)
        {
            double[] Draw(int from, int to) => [.. Enumerable.Range(0, 6).Select(_ => (double)random.Next(from, to))];
            var (asks, offers, bids, wants) = (Draw(-5, 10), Draw(1, 5), Draw(-5, 10), Draw(1, 5));
            double Sum(double[] prices, double[] volumes, Func<double, bool> counts) => prices.Zip(volumes).Where(bid => counts(bid.First)).Sum(bid => bid.Second);
            var price = asks.Concat(bids).Order().First(p => Sum(asks, offers, ask => ask <= p) >= Sum(bids, wants, bid => bid > p));

            var point = ClearingPoint.Of(BidCurve.FromBids(Side.Supply, asks, offers), BidCurve.FromBids(Side.Demand, bids, wants));

            Assert.Equal((price, Math.Min(Sum(asks, offers, ask => ask <= price), Sum(bids, wants, bid => bid >= price))), (point.Price, point.Volume));
        }
    }

    [Fact]
    public void Linear_curves_clear_where_the_lines_cross() =>
        Assert.Equal(new ClearingPoint(25, 250, true), ClearingPoint.Of(Line(Side.Supply, [0, 100], [0, 1000]), Line(Side.Demand, [0, 50], [500, 0])));

    [Fact]
    public void Linear_curves_clear_on_a_jump() =>
        Assert.Equal(new ClearingPoint(20, 300, true), ClearingPoint.Of(Line(Side.Supply, [0, 20, 20, 90], [0, 100, 800, 900]), Line(Side.Demand, [0, 50], [500, 0])));

    [Theory]
    [InlineData(900, 4000, 200)]
    [InlineData(10, -500, 60)]
    public void Curves_that_do_not_cross_give_the_limit_on_the_short_side(double firmDemand, double price, double volume)
    {
        var supply = BidCurve.FromBids(Side.Supply, [-500, 80], [100, 100]);
        var demand = BidCurve.FromBids(Side.Demand, [4000, 30], [firmDemand, 50]);

        Assert.Equal(new ClearingPoint(price, volume, false), ClearingPoint.Of(supply, demand));
    }

    [Theory]
    [InlineData(Interpolation.Step, Side.Supply, 20)]
    [InlineData(Interpolation.Step, Side.Demand, 25)]
    [InlineData(Interpolation.Linear, Side.Supply, 25)]
    [InlineData(Interpolation.Linear, Side.Demand, 20)]
    [InlineData(Interpolation.Linear, Side.Supply, 5)]
    [InlineData(Interpolation.Linear, Side.Supply, 35)]
    public void An_added_bid_counts_from_its_price_on(Interpolation interpolation, Side side, double price)
    {
        var curve = BidCurve.FromBids(side, [10, 20, 30], [5, 7, 9], interpolation);

        var added = curve.WithBid(price, 100);

        Assert.All(Enumerable.Range(0, 41), p => Assert.Equal(curve.VolumeAt(p) + ((side == Side.Supply ? p >= price : p <= price) ? 100 : 0), added.VolumeAt(p), 1e-12));
    }

    [Fact]
    public void A_falling_cumulative_volume_is_refused() =>
        Assert.Contains("falls from 9 at price 1 to 8 at price 2", Assert.Throws<InputException>(() => Line(Side.Supply, [1, 2], [9, 8])).Message);

    private static BidCurve Line(Side side, double[] prices, double[] volumes) => BidCurve.FromCumulative(side, prices, volumes, Interpolation.Linear);
}
