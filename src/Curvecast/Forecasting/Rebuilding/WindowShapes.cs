using Curvecast.Curves;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace Curvecast.Forecasting;

/// <summary>Ziel and Steinert's shapes: the window's mean curves, without the prices that are rarely bid.</summary>
internal sealed class WindowShapes(MarketHistory history) : IShapes
{
    private const double LeastBidFrequency = 1.0 / 12;
    private const int CheckedAuctions = 6;

    private (DateOnly Day, CurveShape[] Shapes)? _latest;

    public Func<int, CurveShape[]> Before(DateOnly day)
    {
        var shapes = Shapes(day);
        return _ => shapes;
    }

    /// <summary>Rebuilds some of the latest auctions from their true class volumes. If even those miss the price, so will any forecast.</summary>
    public string? Warning(DateOnly day)
    {
        var shapes = Shapes(day);
        var latest = history.Market.On(history.Market.DaysBefore(day).First());
        List<double> prices = [], rebuiltPrices = [];
        foreach (var auction in latest.Chunk((latest.Count + CheckedAuctions - 1) / CheckedAuctions).Select(chunk => chunk[0]))
        {
            var supply = shapes[0].Curve(history.Classes.Supply.Levels(auction.Supply));
            var demand = shapes[1].Curve(history.Classes.Demand.Levels(auction.Demand));
            prices.Add(auction.Clear().Price);
            rebuiltPrices.Add(ClearingPoint.Of(supply, demand).Price);
        }

        var miss = prices.Zip(rebuiltPrices, (price, rebuilt) => Math.Abs(price - rebuilt)).Median();
        var window = history.WindowBefore(day, lags: 0);
        var usualSpread = RobustScale.Of(history.Auctions.Crossing(history.Slots / 2).AsSpan(window.First, window.Rows)).Spread;
        if (miss <= Math.Max(usualSpread, 0.25 * prices.Select(Math.Abs).Median()))
        {
            return null;
        }

        return Invariant($"Before {day:O} the bids moved to prices that the paper's shapes drop as rare, so its prices will be far off: ")
            + Invariant($"the last auctions crossed near {prices.Median():0.##}, and near {rebuiltPrices.Median():0.##} once rebuilt. The default preset follows recent bids.");
    }

    private CurveShape[] Shapes(DateOnly day)
    {
        if (_latest?.Day != day)
        {
            var means = history.Scope.Bids.Before(day);
            _latest = (day, Array.ConvertAll(ClassPair.Sides, side => new CurveShape(history.Classes[side], means[(int)side], LeastBidFrequency)));
        }

        return _latest.Value.Shapes;
    }
}
