using MathNet.Numerics.LinearAlgebra;

namespace Curvecast.Tests.Reconciliation;

/// <summary>The dense formulas as the literature states them, sharing no code with the library.</summary>
internal static class Textbook
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    /// <summary>S for the series in the library's order: level i is the sum of the increments from the start to i.</summary>
    public static Matrix<double> Summing(int points, int start = 1)
    {
        int[] levels = [.. Enumerable.Range(1, points).Where(point => point != start)];
        return Build.Dense((2 * points) - 1, points, (row, column) => row >= points - 1 ? (row - points + 1 == column ? 1 : 0)
            : column + 1 >= Math.Min(start, levels[row]) && column + 1 <= Math.Max(start, levels[row]) ? 1 : 0);
    }

    public static Matrix<double> Mapping(Matrix<double> weights, int start = 1)
    {
        var summing = Summing((weights.RowCount + 1) / 2, start);
        var weighted = weights.Solve(summing).Transpose();
        return (weighted * summing).Solve(weighted);
    }

    /// <summary>The increments for W = R'R + 1e-15 I. In doubles that ridge would be lost, so this eliminates in 28-digit decimals.</summary>
    public static double[] WithVanishingRidge(Matrix<double> root, Vector<double> forecast)
    {
        var (size, points) = (forecast.Count, (forecast.Count + 1) / 2);
        var summing = Summing(points);

        // W m + S b = y and S' m = 0, with the right side as the last column.
        decimal Entry(int i, int j) => (i < size, j < size, j == size + points) switch
        {
            (true, true, _) => root.EnumerateRows().Sum(row => (decimal)row[i] * (decimal)row[j]) + (i == j ? 1e-15m : 0),
            (true, _, var isRight) => (decimal)(isRight ? forecast[i] : summing[i, j - size]),
            (_, var isLeft, _) => isLeft ? (decimal)summing[j, i - size] : 0,
        };

        var rows = Enumerable.Range(0, size + points).Select(i => Enumerable.Range(0, size + points + 1).Select(j => Entry(i, j)).ToArray()).ToArray();
        for (var k = 0; k < rows.Length; k++)
        {
            var best = Enumerable.Range(k, rows.Length - k).MaxBy(i => Math.Abs(rows[i][k]));
            var pivot = Array.ConvertAll(rows[best], value => value / rows[best][k]);
            rows[best] = rows[k];
            rows = [.. rows.Select((row, i) => i == k ? pivot : [.. row.Zip(pivot, (value, other) => value - (row[k] * other))])];
        }

        return [.. rows[size..].Select(row => (double)row[^1])];
    }

    /// <summary>The minimiser with some series held at given values, from the first-order conditions. Null if they are dependent.</summary>
    public static Vector<double> Constrained(Matrix<double> weights, Vector<double> forecast, IReadOnlyList<(int Series, double Value)> held)
    {
        var summing = Summing((weights.RowCount + 1) / 2);
        var free = Mapping(weights) * forecast;
        if (held.Count == 0)
        {
            return free;
        }

        var rows = Build.DenseOfRowVectors(held.Select(pair => summing.Row(pair.Series)));
        var moves = summing.TransposeThisAndMultiply(weights.Solve(summing)).Solve(rows.Transpose());
        return rows.Rank() < held.Count ? null
            : free + (moves * (rows * moves).Solve(Vector<double>.Build.DenseOfEnumerable(held.Select(pair => pair.Value)) - (rows * free)));
    }

    /// <summary>Tries every set of increments at zero and keeps the nearest feasible curve.</summary>
    public static Vector<double> NonNegativeByEnumeration(Matrix<double> weights, Vector<double> forecast, int[] fixedSeries)
    {
        var points = (weights.RowCount + 1) / 2;
        return Enumerable.Range(0, 1 << points)
            .Select(zeros => Constrained(weights, forecast, [
                .. fixedSeries.Select(series => (series, forecast[series])),
                .. Enumerable.Range(0, points).Where(point => ((zeros >> point) & 1) == 1).Select(point => (points - 1 + point, 0.0))]))
            .Where(increments => increments?.Minimum() > -1e-7)
            .MinBy(increments => ((Summing(points) * increments) - forecast) is var gap ? gap * weights.Solve(gap) : 0);
    }

    public static Matrix<double> Covariance(Matrix<double> errors) => errors.TransposeThisAndMultiply(errors) / errors.RowCount;

    public static (Matrix<double> Weights, double Intensity) Shrink(Matrix<double> errors)
    {
        var (rows, covariance) = (errors.RowCount, Covariance(errors));
        var z = errors.MapIndexed((_, column, value) => value / Math.Sqrt(covariance[column, column]));
        var squares = z.PointwisePower(2);
        var squaredCorrelations = Covariance(z).PointwisePower(2);
        var noise = (squares.TransposeThisAndMultiply(squares) - (rows * squaredCorrelations)) / (rows * (rows - 1.0));
        var intensity = Math.Clamp(OffDiagonalSum(noise) / OffDiagonalSum(squaredCorrelations), 0, 1);
        return (covariance.MapIndexed((i, j, value) => i == j ? value : (1 - intensity) * value), intensity);
    }

    public static (Matrix<double> Weights, double Intensity) LedoitWolf(Matrix<double> errors)
    {
        var (size, s) = (errors.ColumnCount, Covariance(errors));
        var mean = OffDiagonalSum(s.MapIndexed((i, j, value) => value / Math.Sqrt(s[i, i] * s[j, j]))) / (size * (size - 1.0));
        var target = s.MapIndexed((i, j, value) => i == j ? value : mean * Math.Sqrt(s[i, i] * s[j, j]));
        double Moment(int i, int j, int k, int l) =>
            Enumerable.Range(0, errors.RowCount).Average(t => ((errors[t, i] * errors[t, j]) - s[i, j]) * ((errors[t, k] * errors[t, l]) - s[k, l]));

        var pi = Build.Dense(size, size, (i, j) => Moment(i, j, i, j));
        var rho = pi.Trace() + OffDiagonalSum(Build.Dense(size, size, (i, j) =>
            mean / 2 * ((Math.Sqrt(s[j, j] / s[i, i]) * Moment(i, i, i, j)) + (Math.Sqrt(s[i, i] / s[j, j]) * Moment(j, j, i, j)))));
        var intensity = Math.Clamp((pi.Enumerate().Sum() - rho) / Math.Pow((target - s).FrobeniusNorm(), 2) / errors.RowCount, 0, 1);
        return ((intensity * target) + ((1 - intensity) * s), intensity);
    }

    private static double OffDiagonalSum(Matrix<double> matrix) => matrix.Enumerate().Sum() - matrix.Trace();
}
