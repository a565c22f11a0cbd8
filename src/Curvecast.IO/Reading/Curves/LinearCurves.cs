using Curvecast.Curves;

namespace Curvecast.IO.Curves;

internal static class LinearCurves
{
    /// <summary>Adds the volumes of two linear curves of one side at every price. Jumps stay jumps.</summary>
    public static BidCurve Sum(BidCurve one, BidCurve other)
    {
        double[] corners = [.. one.Prices, .. other.Prices];
        Array.Sort(corners);
        if (one.Side == Side.Demand)
        {
            Array.Reverse(corners);
        }

        var prices = new List<double>(corners.Length);
        var volumes = new List<double>(corners.Length);
        foreach (var price in corners.Distinct())
        {
            var before = Megawatts.Round(one.VolumeBefore(price) + other.VolumeBefore(price));
            var after = Megawatts.Round(one.VolumeAt(price) + other.VolumeAt(price));
            if (before < after)
            {
                prices.Add(price);
                volumes.Add(before);
            }

            prices.Add(price);
            volumes.Add(after);
        }

        return BidCurve.Create(one.Side, Interpolation.Linear, [.. prices], [.. volumes]);
    }
}
