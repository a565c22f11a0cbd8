namespace Curvecast.Curves;

/// <summary>
/// Groups one side's bids. A class holds those after the previous bound in the merit order, up to and including its own.
/// Bids beyond the outer bounds join the outer classes.
/// </summary>
internal sealed record PriceClasses(Side Side, double[] Bounds)
{
    public int Count => Bounds.Length;

    /// <summary>The first and last prices, and each price at which the mean curve reaches a further multiple of the step.</summary>
    public static PriceClasses Of(MeanCurve mean, double volumeStep)
    {
        List<double> bounds = [];
        var (volume, steps) = (0.0, 0.0);
        for (var i = 0; i < mean.Points.Length; i++)
        {
            volume += mean.Points[i].Ramp + mean.Points[i].Jump;
            var reached = Math.Floor(Megawatts.Round(volume) / volumeStep);
            if (i == 0 || i == mean.Points.Length - 1 || reached > steps)
            {
                bounds.Add(mean.Points[i].Price);
            }

            steps = reached;
        }

        return new PriceClasses(mean.Side, [.. bounds]);
    }

    /// <summary>The curve's cumulative volume at each class.</summary>
    public double[] Levels(BidCurve curve)
    {
        var levels = new double[Count];
        for (var i = 0; i < levels.Length; i++)
        {
            levels[i] = Megawatts.Round(i == levels.Length - 1 ? curve.TotalVolume : curve.VolumeAt(Bounds[i]));
        }

        return levels;
    }
}
