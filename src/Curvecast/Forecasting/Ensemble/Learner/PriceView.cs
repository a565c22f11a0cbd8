namespace Curvecast.Forecasting;

/// <summary>The shared learner's view of one auction.</summary>
/// <param name="Quantiles">The price's quantiles at <see cref="Probabilities"/>.</param>
/// <param name="Weight">How far the forecast price should move towards their median.</param>
internal sealed record PriceView(double[] Quantiles, double Weight)
{
    public static readonly double[] Probabilities = [0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95];

    public double Median => Quantiles[Quantiles.Length / 2];
}
