using Curvecast.Curves;
using MathNet.Numerics.Statistics;

namespace Curvecast.Forecasting;

/// <summary>Ziel and Steinert's shapes: the window's mean curves, without the prices that are rarely bid.</summary>
internal sealed class WindowShapes(AuctionSeries series) : IShapes
{
    private const double LeastBidFrequency = 1.0 / 12;
    private const int CheckedAuctions = 6;
    private const double LeastKeptRatio = 0.6;

    private (DateOnly Day, CurveShape[] Shapes)? _latest;

    public Func<int, CurveShape[]> Before(DateOnly day)
    {
        var shapes = Shapes(day);
        return _ => shapes;
    }

    public Notice? Warning(DateOnly day)
    {
        var latest = series.Market.On(series.Market.DaysBefore(day).First());
        Auction[] sample = [.. latest.Chunk((latest.Count + CheckedAuctions - 1) / CheckedAuctions).Select(chunk => chunk[0])];
        var hasMoved = series.Classed.Bids.Before(day).Any(mean => DropsFarMoreThanUsual(mean, sample)) || MissesThePrice(day, sample);
        var text = $"Before {day:O} the bids moved to prices that the paper's method drops as rare, so its prices may be far off. "
            + "The default preset follows recent bids.";
        return hasMoved ? new Notice(Gravity.Degraded, "moved bids", text) : null;
    }

    /// <summary>Step curves lose the bids at rare prices. Linear ones only lose their bends.</summary>
    private static bool DropsFarMoreThanUsual(MeanCurve mean, Auction[] sample)
    {
        if (mean.Interpolation == Interpolation.Linear)
        {
            return false;
        }

        var frequent = mean.Points.Where(point => point.Frequency > LeastBidFrequency).ToList();
        var usualShare = frequent.Sum(point => point.Jump) / mean.Points.Sum(point => point.Jump);
        double KeptShare(BidCurve curve) => frequent.Sum(point => curve.VolumeAt(point.Price) - curve.VolumeBefore(point.Price)) / curve.TotalVolume;
        return sample.Average(auction => KeptShare(auction.Curve(mean.Side))) < LeastKeptRatio * usualShare;
    }

    /// <summary>Rebuilds auctions from their true class volumes. If even those miss the price, so will any forecast.</summary>
    private bool MissesThePrice(DateOnly day, Auction[] sample)
    {
        var shapes = Shapes(day);
        double Miss(Auction auction)
        {
            var supply = shapes[0].Curve(series.Classes.Supply.Levels(auction.Supply));
            var demand = shapes[1].Curve(series.Classes.Demand.Levels(auction.Demand));
            return Math.Abs(ClearingPoint.Of(supply, demand).Price - auction.Clear().Price);
        }

        var window = series.WindowBefore(day, lags: 0);
        var usualSpread = RobustScale.Of(series.Crossing(series.Slots / 2).AsSpan(window.First, window.Rows)).Spread;
        var size = sample.Select(auction => Math.Abs(auction.Clear().Price)).Median();
        return sample.Select(Miss).Median() > Math.Max(usualSpread, size / 4);
    }

    private CurveShape[] Shapes(DateOnly day)
    {
        if (_latest?.Day != day)
        {
            var means = series.Classed.Bids.Before(day);
            _latest = (day, Array.ConvertAll(ClassPair.Sides, side => new CurveShape(series.Classes[side], means[(int)side], LeastBidFrequency)));
        }

        return _latest.Value.Shapes;
    }
}
