using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Curvecast.Evaluation;

/// <summary>One-sided p-values against the hypothesis that a method is no better than its rival. Small values favour the method.</summary>
/// <param name="DieboldMariano">From the mean daily gain, with days taken as uncorrelated.</param>
/// <param name="GiacominiWhite">From the gain conditional on the previous day's; 1 if the method loses on average.</param>
public readonly record struct Significance(double DieboldMariano, double GiacominiWhite)
{
    /// <summary>Both tests rest on large samples and mean nothing for less than a week.</summary>
    public static int MinimumDays => 7;

    /// <summary>Tests each day's gain: the rival's loss minus the method's. Null if there are too few, or all are zero.</summary>
    internal static Significance? Of(double[] gains) =>
        gains.Length < MinimumDays || gains.All(gain => gain == 0) ? null : new(Unconditional(gains), Conditional(gains));

    private static double Unconditional(double[] gains) =>
        Normal.CDF(0, 1, -gains.Mean() / Math.Sqrt(gains.PopulationVariance() / gains.Length));

    /// <summary>The Wald test that neither a constant nor yesterday's gain predicts today's.</summary>
    private static double Conditional(double[] gains)
    {
        var plain = gains[1..];
        double[] lagged = [.. plain.Select((gain, day) => gain * gains[day])];
        if (plain.Sum() <= 0)
        {
            return 1;
        }

        // The statistic is the squared length of a vector of ones projected on the two series. Making the second
        // orthogonal to the first splits it in two, and shows when the second adds nothing.
        var slope = Dot(plain, lagged) / Dot(plain, plain);
        double[] rest = [.. lagged.Select((value, day) => value - (slope * plain[day]))];
        var statistic = Projection(plain) + (Dot(rest, rest) > 1e-20 * Dot(lagged, lagged) ? Projection(rest) : 0);

        // The upper tail of chi-squared with two degrees of freedom.
        return Math.Exp(-statistic / 2);

        static double Dot(double[] left, double[] right) => left.Zip(right, (x, y) => x * y).Sum();
        static double Projection(double[] series) => Math.Pow(series.Sum(), 2) / Dot(series, series);
    }
}
