using Curvecast.Curves;

namespace Curvecast.IO.Runs.Report;

/// <summary>Thins a curve to a few hundred points for drawing, however many bids it has.</summary>
internal static class CurveOutline
{
    /// <summary>The indices of the points to draw. The outline is finest at the crossing, where the chart zooms in.</summary>
    public static List<int> Of(BidCurve curve, double clearedVolume)
    {
        var volumes = curve.Volumes;
        var kept = new List<int>();
        for (var i = 0; i < volumes.Length; i++)
        {
            var tolerance = Math.Max(0.0005 * curve.TotalVolume, 0.03 * Math.Abs(volumes[i] - clearedVolume));
            if (i == 0 || i == volumes.Length - 1 || volumes[i + 1] - volumes[kept[^1]] > tolerance)
            {
                kept.Add(i);
            }
        }

        return kept;
    }
}
