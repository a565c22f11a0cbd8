using Curvecast.Curves;

namespace Curvecast.Tests.Curves;

public class PriceClassTests
{
    [Fact]
    public void Bounds_are_the_ends_and_the_first_prices_to_reach_each_multiple()
    {
        var mean = Mean(
            BidCurve.FromBids(Side.Demand, [90, 70, 50, 30, 10], [80, 120, 100, 500, 20]),
            BidCurve.FromBids(Side.Demand, [90, 60, 20], [0.5, 100, 20]));

        Assert.Equal([90, 70, 50, 30, 10], PriceClasses.Of(mean, 100).Bounds);
    }

    [Fact]
    public void Bids_beyond_the_bounds_join_the_outer_classes() =>
        Assert.Equal([3, 7, 31], new PriceClasses(Side.Supply, [0, 10, 20]).Levels(BidCurve.FromBids(Side.Supply, [-5, 0, 10, 11, 99], [1, 2, 4, 8, 16])));

    [Fact]
    public void A_line_is_shared_between_the_classes_it_crosses()
    {
        var line = BidCurve.FromCumulative(Side.Supply, [0, 40], [0, 400], Interpolation.Linear);
        var classes = new PriceClasses(Side.Supply, [0, 10, 40]);

        var rebuilt = new CurveShape(classes, Mean(line), 0.1).Curve([0, 200, 500]);

        Assert.Equal([0, 100, 400], classes.Levels(line));
        Assert.Equal([100, 200, 350, 500], new double[] { 5, 10, 25, 40 }.Select(rebuilt.VolumeAt));
    }

    [Theory]
    [InlineData(Side.Supply, Interpolation.Step)]
    [InlineData(Side.Demand, Interpolation.Step)]
    [InlineData(Side.Supply, Interpolation.Linear)]
    [InlineData(Side.Demand, Interpolation.Linear)]
    public void Mean_class_volumes_rebuild_the_mean_curve(Side side, Interpolation interpolation)
    {
        var random = new Random(2);
        double[] Draw(int limit) => [.. Enumerable.Range(0, 12).Select(_ => (double)random.Next(1, limit))];
        BidCurve[] curves = [.. Enumerable.Range(0, 5).Select(_ => BidCurve.FromBids(side, Draw(40), Draw(100), interpolation))];
        var classes = PriceClasses.Of(Mean(curves), 120);
        double[] levels = [.. Enumerable.Range(0, classes.Count).Select(index => curves.Average(curve => classes.Levels(curve)[index]))];

        var rebuilt = new CurveShape(classes, Mean(curves), leastFrequency: 0).Curve(levels);

        Assert.All(Enumerable.Range(0, 85), half => Assert.Equal(curves.Average(curve => curve.VolumeAt(half / 2.0)), rebuilt.VolumeAt(half / 2.0), 1e-4));
    }

    [Fact]
    public void Rare_prices_are_left_out_unless_a_class_has_no_other_and_negative_volumes_count_as_zero()
    {
        var usual = BidCurve.FromBids(Side.Supply, [1, 3, 30], [10, 30, 5]);
        var mean = Mean([.. Enumerable.Repeat(usual, 12), usual.WithBid(2, 900).WithBid(11, 1).WithBid(12, 3)]);

        var curve = new CurveShape(new PriceClasses(Side.Supply, [10, 20, 30]), mean, 1.0 / 12).Curve([100, 108, 90]);

        Assert.Equal([1, 3, 11, 12], curve.Prices.ToArray());
        Assert.Equal([25, 100, 102, 108], curve.Volumes.ToArray());
    }

    [Fact]
    public void Removing_a_curve_undoes_adding_it()
    {
        var (kept, gone) = (BidCurve.FromBids(Side.Supply, [1, 2], [0.1, 0.2], Interpolation.Linear), BidCurve.FromBids(Side.Supply, [0, 2, 7], [1e6, 0.7, 1 / 3.0], Interpolation.Linear));
        var totals = new BidTotals(Side.Supply);

        totals.Add(gone);
        totals.Add(kept);
        totals.Remove(gone);

        Assert.Equal(Mean(kept).Points, totals.Mean().Points);
    }

    private static MeanCurve Mean(params BidCurve[] curves)
    {
        var totals = new BidTotals(curves[0].Side);
        Array.ForEach(curves, totals.Add);
        var (summed, merged) = (totals.Mean(), BidTotals.MeanOf(curves));
        Assert.Equal(summed.Points, merged.Points);
        Assert.Equal(summed.Interpolation, merged.Interpolation);
        return merged;
    }
}
