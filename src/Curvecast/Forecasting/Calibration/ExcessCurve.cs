using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>A forecast's excess supply, balance included, as one rising line of points. It clears many outcomes quickly.</summary>
internal sealed class ExcessCurve
{
    // A shift at the very end of a step could round into the next one.
    private const double StepMargin = 0.01;

    // Each price has two points: before and after the bids at that very price.
    private readonly double[] _prices;
    private readonly double[] _volumes;

    /// <summary>At least one of the curves must have a bid.</summary>
    public ExcessCurve(BidCurve supply, BidCurve demand, double balance)
    {
        double[] all = [.. supply.Prices, .. demand.Prices];
        Array.Sort(all);
        List<double> prices = new(2 * all.Length);
        List<double> volumes = new(2 * all.Length);
        foreach (var price in all)
        {
            if (prices.Count == 0 || prices[^1] != price)
            {
                prices.AddRange(price, price);
                volumes.Add(supply.VolumeBefore(price) - demand.VolumeAt(price) + balance);
                volumes.Add(ClearingPoint.Excess(supply, demand, price) + balance);
            }
        }

        _prices = [.. prices];
        _volumes = [.. volumes];
    }

    /// <summary>The clearing price if so much more were bought at any price.</summary>
    public double PriceWith(double shift)
    {
        var above = FirstAtLeast(_volumes, shift);
        if (above == 0 || above == _volumes.Length)
        {
            return above == 0 ? _prices[0] : _prices[^1];
        }

        var share = (shift - _volumes[above - 1]) / (_volumes[above] - _volumes[above - 1]);
        return _prices[above - 1] + (share * (_prices[above] - _prices[above - 1]));
    }

    /// <summary>Of the shifts that clear as near to a price as any can, the one nearest to a given shift.</summary>
    public double ShiftFor(double price, double near)
    {
        price = Math.Clamp(price, _prices[0], _prices[^1]);
        var point = FirstAtLeast(_prices, price);
        if (_prices[point] != price)
        {
            var share = (price - _prices[point - 1]) / (_prices[point] - _prices[point - 1]);
            if (_volumes[point] > _volumes[point - 1])
            {
                return double.Lerp(_volumes[point - 1], _volumes[point], share);
            }

            // Step curves clear only at a bid's price.
            point -= share < 0.5 ? 2 : 0;
        }

        var margin = StepMargin * Math.Max(0, _volumes[point + 1] - _volumes[point]);
        var least = point == 0 ? double.NegativeInfinity : _volumes[point] + margin;
        var most = point + 2 == _volumes.Length ? double.PositiveInfinity : _volumes[point + 1] - margin;
        return Math.Min(Math.Max(near, least), most);
    }

    private static int FirstAtLeast(double[] rising, double value)
    {
        var (low, high) = (0, rising.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = rising[middle] >= value ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
