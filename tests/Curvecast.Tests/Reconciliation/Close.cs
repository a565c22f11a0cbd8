namespace Curvecast.Tests.Reconciliation;

internal static class Close
{
    /// <summary>Equal to within a share of the largest expected value.</summary>
    public static void To(IEnumerable<double> expected, IEnumerable<double> actual, double share = 1e-9)
    {
        var tolerance = share * expected.Max(Math.Abs);
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= tolerance);
    }

    public static void To(double[,] expected, double[,] actual, double share = 1e-9)
    {
        Assert.Equal(expected.GetLength(0), actual.GetLength(0));
        To(expected.Cast<double>(), actual.Cast<double>(), share);
    }
}
