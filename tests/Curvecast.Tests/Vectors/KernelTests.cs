using Curvecast.Vectors;

namespace Curvecast.Tests.Vectors;

public sealed class WideKernelTests
{
    [Fact]
    public void Match_plain_loops() => KernelChecks<WidePack<double>, WidePack<float>>.Run();
}

public sealed class PortableKernelTests
{
    [Fact]
    public void Match_plain_loops() => KernelChecks<PortablePack<double>, PortablePack<float>>.Run();
}

/// <summary>Both widths run on any processor: .NET emulates the one it lacks.</summary>
internal static unsafe class KernelChecks<T, TSingle>
    where T : struct, IPack<T, double>
    where TSingle : struct, IPack<TSingle, float>
{
    private const int MostRows = 9;
    private const int MostWidth = 96;

    public static void Run()
    {
        var arena = new Arena();
        var random = new Random(1);
        var rows = arena.Rows(MostRows, MostWidth);
        var weights = arena.Rows(MostRows, MostWidth);
        var outputs = arena.Rows(8, MostWidth + 8);
        for (var i = 0; i < MostRows * MostWidth; i++)
        {
            rows[i % MostRows][i / MostRows] = random.NextDouble() - 0.5;
            weights[i % MostRows][i / MostRows] = (3 * random.NextDouble()) - 1.5;
        }

        for (var width = 0; width <= MostWidth; width += Kernels.Lanes)
        {
            CheckRowwise(rows, weights[0], outputs[0], arena.Integers(MostWidth + 1), width);
            for (var count = 0; count <= MostRows; count++)
            {
                CheckProducts(rows, weights, outputs, count, width);
            }
        }

        CheckSingles(arena, random);
        GC.KeepAlive(arena);
    }

    private static void CheckSingles(Arena arena, Random random)
    {
        var rows = arena.Rows<float>(MostRows, MostWidth);
        var outputs = arena.Rows<float>(4, MostWidth);
        var found = arena.Integers(MostWidth);
        for (var i = 0; i < MostRows * MostWidth; i++)
        {
            rows[i % MostRows][i / MostRows] = random.Next(-9, 10);
        }

        AnyPrecisionKernels<TSingle, float>.Multiply(rows, 4, rows, MostRows, MostWidth, outputs, 0);
        Assert.All(Enumerable.Range(0, 4 * MostWidth), i => Assert.Equal(Enumerable.Range(0, MostRows).Sum(r => rows[i % 4][r] * rows[r][i / 4]), outputs[i % 4][i / 4]));

        var count = AnyPrecisionKernels<TSingle, float>.FindAbove(rows[0], -2, rows[1], 12, MostWidth, found);
        Assert.Equal(Enumerable.Range(0, MostWidth).Where(j => Math.Abs(rows[0][j] - (2 * rows[1][j])) > 12), new Span<int>(found, count).ToArray());
    }

    private static void CheckProducts(double** rows, double** weights, double** outputs, int count, int width)
    {
        double Combination(int output, int j) => Enumerable.Range(0, count).Sum(r => weights[output][r] * rows[r][j]);

        PackedKernels<T>.Combine(weights[8], weights[0], rows, count, width, outputs[0]);
        Expect(width, j => weights[8][j] + Combination(0, j), outputs[0]);

        PackedKernels<T>.Dots(rows, count, weights[0], width, outputs[0]);
        Expect(count, r => Enumerable.Range(0, width).Sum(j => rows[r][j] * weights[0][j]), outputs[0]);

        var strips = width - (width % Kernels.Strip);
        AnyPrecisionKernels<T, double>.Multiply(weights, 8, rows, count, strips, outputs, offset: 8);
        for (var output = 0; output < 8; output++)
        {
            Expect(strips, j => Combination(output, j), outputs[output] + 8);
        }
    }

    private static void CheckRowwise(double** rows, double* slopes, double* output, int* found, int width)
    {
        PackedKernels<T>.Standardize(rows[0], 2, 3, rows[1], rows[2], width, output);
        double Standardized(int j) => (rows[0][j] - (2 * rows[1][j])) * 3 * rows[2][j];
        Expect(width, Standardized, output);

        PackedKernels<T>.AddTwo(2, rows[3], -5, rows[4], width, output);
        Expect(width, j => Standardized(j) + (2 * rows[3][j]) - (5 * rows[4][j]), output);

        var count = AnyPrecisionKernels<T, double>.FindAbove(rows[0], -0.5, rows[1], 0.4, width, found);
        Assert.Equal(Enumerable.Range(0, width).Where(j => Math.Abs(rows[0][j] - (0.5 * rows[1][j])) > 0.4), new Span<int>(found, count).ToArray());

        var largest = PackedKernels<T>.EntryRates(rows[0], slopes, rows[1], 0.7, width, output);
        double Rate(int j) => rows[1][j] * Math.Max((1 - 1e-9 - slopes[j]) / (0.7 - rows[0][j]), (1 - 1e-9 + slopes[j]) / (0.7 + rows[0][j]));
        Expect(width, Rate, output);
        Assert.Equal(Enumerable.Range(0, width).Select(Rate).Append(0).Max(), largest, 1e-12);
    }

    private static void Expect(int count, Func<int, double> expected, double* actual)
    {
        for (var i = 0; i < count; i++)
        {
            Assert.Equal(expected(i), actual[i], 1e-12);
        }
    }
}
