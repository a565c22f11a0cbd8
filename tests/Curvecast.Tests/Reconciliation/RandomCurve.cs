using CsCheck;
using Curvecast.Reconciliation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Curvecast.Tests.Reconciliation;

/// <summary>A seeded curve with residuals that nearly add up, a positive history, and an incoherent forecast with negative parts.</summary>
internal sealed record RandomCurve(int Points, int Start, Matrix<double> Errors, Matrix<double> History, Vector<double> Forecast)
{
    public TrainingData Data => new(Points, SeriesTable.FromRows(Errors.ToArray()), SeriesTable.FromRows(History.ToArray()), Start);

    public static RandomCurve Create(int seed, int points, int rows, int start = 1)
    {
        var normal = new Normal(0, 1, new Random(seed));
        Matrix<double> Noise(int height, int width) => Matrix<double>.Build.Random(height, width, normal);

        var sizes = Matrix<double>.Build.DenseOfDiagonalVector(Noise(1, points).Row(0).PointwiseExp());
        var errors = (Noise(rows + 1, points) * sizes).TransposeAndMultiply(Textbook.Summing(points, start)) + (0.5 * Noise(rows + 1, (2 * points) - 1));
        var forecast = (Textbook.Summing(points, start) * Noise(1, points).Row(0).PointwiseAbs()) + errors.Row(rows) + Noise(1, errors.ColumnCount).Row(0);
        return new(points, start, errors.RemoveRow(rows), Noise(rows, points).PointwiseExp(), forecast);
    }

    /// <summary>Checks a property on the same curves in every run: up to 40 rows, so both more and fewer than series.</summary>
    public static void ForAll(Action<RandomCurve> property, int maxPoints = 24, bool anyStart = false, int count = 60)
    {
        var curves = Gen.Select(Gen.Int, Gen.Int[2, maxPoints], Gen.Int[4, 40], Gen.Int[0, 1000], (seed, points, rows, pick) =>
            Create(seed, points, rows, anyStart ? 1 + (pick % points) : 1));

        // CsCheck seeds only the first iteration of a sample, so each is a sample of its own.
        for (var index = 0u; index < count; index++)
        {
            curves.Sample(property, seed: new PCG(index, 2024 + (index * 0x9E3779B97F4A7C15)).ToString(), iter: 1, threads: 1, print: curve => $"{curve.Points} points");
        }
    }

    public Reconciler Fit(ReconciliationMethod method, ReconcilerOptions options = null) => Reconciler.Fit(method, Data, options);

    public ReconciledCurve Apply(Reconciler reconciler) => reconciler.Reconcile(Forecast.ToArray().AsSpan(..(Points - 1)), Forecast.ToArray().AsSpan((Points - 1)..));

    public ReconciledCurve Reconcile(ReconciliationMethod method, ReconcilerOptions options = null) => Apply(Fit(method, options));

    public RandomCurve Times(double factor) => this with { Errors = Errors * factor, History = History * factor, Forecast = Forecast * factor };
}
