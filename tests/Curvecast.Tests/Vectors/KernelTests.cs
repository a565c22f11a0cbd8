using System.Numerics.Tensors;
using Curvecast.Vectors;

namespace Curvecast.Tests.Vectors;

public sealed class KernelTests
{
    [Fact]
    public void Wide_vectors_match_plain_loops() => KernelChecks<WidePack<double>, WidePack<float>>.Run();

    [Fact]
    public void Portable_vectors_match_plain_loops() => KernelChecks<PortablePack<double>, PortablePack<float>>.Run();

    [Fact]
    public void Adding_a_multiple_takes_any_length_and_stops_there()
    {
        for (var length = 0; length < 20; length++)
        {
            var sums = new double[20];
            Kernels.AddScaled([.. Enumerable.Range(1, length).Select(j => (double)j)], 3, sums);
            Assert.Equal(Enumerable.Range(1, 20).Select(j => j <= length ? 3.0 * j : 0), sums);
        }
    }
}

/// <summary>
/// Every width, on guarded blocks of exactly that length, so that reading or writing past one fails. Both kinds of vector
/// run on any processor: .NET emulates the one it lacks.
/// </summary>
internal static unsafe class KernelChecks<T, TSingle>
    where T : struct, IPack<T, double>
    where TSingle : struct, IPack<TSingle, float>
{
    private const int MostRows = 9;
    private const int MostWidth = 96;

    public static void Run()
    {
        var arena = new Arena(isGuarded: true);
        var random = new Random(1);
        for (var width = 0; width <= MostWidth; width += Kernels.Lanes)
        {
            CheckRowwise(arena, random, width);
            for (var count = 0; count <= MostRows; count++)
            {
                CheckProducts(arena, random, count, width);
            }
        }

        CheckSingles(arena, random);
        CheckTiles(random);
        arena.CheckGuards();
    }

    private static RowList<double> Draw(Arena arena, Random random, int count, int width)
    {
        var rows = arena.AllocateRows<double>(count, width);
        for (var i = 0; i < count * width; i++)
        {
            rows[i % count][i / count] = random.NextDouble() - 0.5;
        }

        return rows;
    }

    private static void CheckSingles(Arena arena, Random random)
    {
        var rows = arena.AllocateRows<float>(MostRows, MostWidth);
        var outputs = arena.AllocateRows<float>(4, MostWidth);
        var found = arena.Allocate<int>(MostWidth);
        for (var i = 0; i < MostRows * MostWidth; i++)
        {
            rows[i % MostRows][i / MostRows] = random.Next(-9, 10);
        }

        AnyPrecisionKernels<TSingle, float>.Multiply(rows.Start, 4, rows.Start, MostRows, MostWidth, outputs.Start, 0);
        Assert.All(Enumerable.Range(0, 4 * MostWidth), i =>
            Assert.Equal(Enumerable.Range(0, MostRows).Sum(r => rows[i % 4][r] * rows[r][i / 4]), outputs[i % 4][i / 4]));

        // The first row's values serve as weights, and the last one's as limits.
        var limits = rows[MostRows - 1];
        TensorPrimitives.MultiplyAdd<float>(limits, 5, Enumerable.Repeat(150f, MostWidth).ToArray(), limits);
        var count = ScreenKernel<TSingle>.Screen(rows[0].Start, rows.Start, 6, MostRows - 1, limits.Start, MostWidth, found.Start);
        float Sum(int output, int j) => Enumerable.Range(0, output < 4 ? 6 : MostRows - 1).Sum(r => rows[0][(r * 8) + output] * rows[r][j]);
        var above = Enumerable.Range(0, MostWidth).Where(j => Enumerable.Range(0, 8).Any(output => Math.Abs(Sum(output, j)) > limits[j]));
        Assert.Equal(above, found[..count].Span.ToArray());
        Assert.InRange(count, 10, MostWidth - 10);
    }

    private static void CheckTiles(Random random)
    {
        for (var length = 0; length < 20; length++)
        {
            double[][] vectors = [.. Enumerable.Range(0, 7).Select(_ => random.GetItems([-2.0, 1, 3], length))];
            var tile = new double[16];
            TileKernel<T>.Dots([.. vectors.Select(vector => new ReadOnlyMemory<double>(vector))], top: 4, left: 0, tile);
            Assert.Equal(tile.Select((_, cell) => vectors[Math.Min(4 + (cell / 4), 6)].Zip(vectors[cell % 4], (x, y) => x * y).Sum()), tile);
        }
    }

    private static void CheckProducts(Arena arena, Random random, int count, int width)
    {
        var rows = Draw(arena, random, count, width);
        var weights = Draw(arena, random, 8, count);
        var start = Draw(arena, random, 1, width)[0];
        double Combination(int output, int j) => Enumerable.Range(0, count).Sum(r => weights[output][r] * rows[r][j]);

        var combined = arena.Allocate<double>(width);
        PackedKernels<T>.Combine(start.Start, weights[0].Start, rows.Start, count, width, combined.Start);
        Expect(j => start[j] + Combination(0, j), combined);

        var dots = arena.Allocate<double>(count);
        PackedKernels<T>.Dots(rows.Start, count, start.Start, width, dots.Start);
        Expect(r => Enumerable.Range(0, width).Sum(j => rows[r][j] * start[j]), dots);

        var strips = width - (width % Kernels.Strip);
        var outputs = arena.AllocateRows<double>(8, 8 + strips);
        AnyPrecisionKernels<T, double>.Multiply(weights.Start, 8, rows.Start, count, strips, outputs.Start, offset: 8);
        for (var output = 0; output < 8; output++)
        {
            Expect(j => j < 8 ? 0 : Combination(output, j - 8), outputs[output]);
        }
    }

    private static void CheckRowwise(Arena arena, Random random, int width)
    {
        var rows = Draw(arena, random, 5, width);
        var output = arena.Allocate<double>(width);
        var found = arena.Allocate<int>(width);
        PackedKernels<T>.ToCorrelations(rows[0].Start, 2, 3, rows[1].Start, rows[2].Start, width, output.Start);
        double Correlation(int j) => (rows[0][j] - (2 * rows[1][j])) * 3 * rows[2][j];
        Expect(Correlation, output);

        PackedKernels<T>.AddTwo(2, rows[3].Start, -5, rows[4].Start, width, output.Start);
        Expect(j => Correlation(j) + (2 * rows[3][j]) - (5 * rows[4][j]), output);

        var count = PackedKernels<T>.FindAbove(rows[0].Start, 0.4, width, found.Start);
        Assert.Equal(Enumerable.Range(0, width).Where(j => Math.Abs(rows[0][j]) > 0.4), found[..count].Span.ToArray());

        // The output now serves as slopes, many of them steeper than 1.
        var rates = arena.Allocate<double>(width);
        var largest = PackedKernels<T>.EntryRates(rows[0].Start, output.Start, rows[1].Start, 0.7, width, rates.Start);
        double Rate(int j) => rows[1][j] * Math.Max((1 - 1e-9 - output[j]) / (0.7 - rows[0][j]), (1 - 1e-9 + output[j]) / (0.7 + rows[0][j]));
        Expect(Rate, rates);
        Assert.Equal(Enumerable.Range(0, width).Select(Rate).Append(0).Max(), largest, 1e-12);
    }

    private static void Expect(Func<int, double> expected, Block<double> actual)
    {
        for (var i = 0; i < actual.Length; i++)
        {
            Assert.Equal(expected(i), actual[i], 1e-12);
        }
    }
}
