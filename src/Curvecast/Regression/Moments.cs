using System.Numerics.Tensors;

namespace Curvecast.Regression;

internal static class Moments
{
    public static bool IsConstant(ReadOnlySpan<double> values) => values[1..].SequenceEqual(values[..^1]);

    /// <summary>Centres the values and scales them to unit length. Constant ones become zeros, with a length of zero.</summary>
    public static (double Mean, double Length) Standardize(ReadOnlySpan<double> values, Span<double> destination)
    {
        destination[values.Length..].Clear();
        destination = destination[..values.Length];
        var mean = IsConstant(values) ? values[0] : TensorPrimitives.Sum(values) / values.Length;
        TensorPrimitives.Subtract(values, mean, destination);
        var length = Math.Sqrt(TensorPrimitives.SumOfSquares<double>(destination));
        TensorPrimitives.Multiply(destination, length > 0 ? 1 / length : 0, destination);
        return (mean, length);
    }
}
