using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.IO.Runs;

namespace Curvecast.IO.Tests.Runs;

public class FingerprintTests
{
    private static readonly DateOnly Last = Samples.First.AddDays(1);

    [Fact]
    public void Curves_count_up_to_the_last_day_only()
    {
        Assert.Equal(Of(10, 20), Of(10, 20, 30));
        Assert.NotEqual(Of(10, 20), Of(10, 20.000001));
        Assert.NotEqual(Of(10, 20), Of(20, 10));
    }

    [Fact]
    public void Regressors_count_in_any_order_up_to_the_last_day()
    {
        Assert.Equal(Of(RegressorTiming.Ahead, (0, 5), (1, 6)), Of(RegressorTiming.Ahead, (2, 7), (1, 6), (0, 5)));
        Assert.NotEqual(Of(RegressorTiming.Ahead, (0, 5), (1, 6)), Of(RegressorTiming.Ahead, (0, 6), (1, 5)));
        Assert.NotEqual(Of(RegressorTiming.Ahead, (0, 5)), Of(RegressorTiming.Past, (0, 5)));
    }

    [Fact]
    public void Version_1_fingerprints_are_unchanged_so_that_old_runs_resume()
    {
        Assert.Equal("8dcef7d031747b0e23c9e42a0b6aa86a", Of(10, 20));
        Assert.Equal("fec60203c41edc6dde42125f54b023aa", Of(RegressorTiming.Past, (0, 5)));
    }

    private static string Of(params double[] dailyVolumes) => Fingerprint.Of(
        new Market(dailyVolumes.Select((volume, day) =>
            new Auction(Samples.First.AddDays(day), 1, 60, BidCurve.FromBids(Side.Supply, [1], [volume]), BidCurve.FromBids(Side.Demand, [9], [5])))),
        Last,
        threads: dailyVolumes.Length);

    private static string Of(RegressorTiming timing, params (int Day, double Value)[] values) => Fingerprint.Of(
        [new Regressor("wind", timing, [.. values.Select(entry => new Observation(Samples.First.AddDays(entry.Day).ToDateTime(default), 1440, entry.Value))])],
        Last);
}
