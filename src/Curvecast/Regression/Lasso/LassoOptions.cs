namespace Curvecast.Regression;

/// <summary>How the penalty is chosen: by the least N ln(RSS / N) + cost * df over glmnet's 100 penalties.</summary>
internal sealed record LassoOptions
{
    public const int PenaltyCount = 100;

    // For designs with more variables than rows, and for the others.
    private static readonly double[] WideShares = SharesDownTo(0.01);
    private static readonly double[] TallShares = SharesDownTo(0.0001);

    /// <summary>The cost of a coefficient; null for BIC's ln N.</summary>
    public double? CoefficientCost { get; init; }

    /// <summary>The path ends once the criterion is this far above its minimum.</summary>
    public double StopAtRise { get; init; } = 50;

    /// <summary>The path ends at a model with more coefficients than this share of the rows.</summary>
    public double MostCoefficientsPerRow { get; init; } = 1;

    /// <summary>The penalty with the given index, as a share of the smallest that zeroes everything.</summary>
    public static double PenaltyShare(Design design, int index) =>
        (design.Rows < design.VariableCount ? WideShares : TallShares)[index];

    /// <summary>The criterion, less its value for the empty model.</summary>
    public double Criterion(PathPoint point, int rows) =>
        (rows * Math.Log(point.Unexplained)) + ((CoefficientCost ?? Math.Log(rows)) * point.Count);

    private static double[] SharesDownTo(double least) =>
        [.. Enumerable.Range(0, PenaltyCount).Select(index => Math.Pow(least, index / (PenaltyCount - 1.0)))];
}
