using Curvecast.Vectors;

namespace Curvecast.Tests.Vectors;

public class PanelTests
{
    private const int Rows = 61;
    private const int Lanes = 21;

    [Fact]
    public void Wide_and_portable_vectors_solve_the_same_regressions()
    {
        var wide = Solve(new PanelKernels<WidePack<float>>());
        var portable = Solve(new PanelKernels<PortablePack<float>>());

        // They agree bit for bit unless one kind is emulated without fused multiply-adds.
        Assert.All(wide.Zip(portable), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
        Assert.True(wide.Max() > 0.1);
    }

    [Fact]
    public void A_recycled_store_hands_out_panels_of_any_size()
    {
        var store = new PanelStore();
        foreach (var (rows, lanes) in new[] { (3, 2), (40, 33), (41, 33), (9, 17) })
        {
            double[][] series = [.. Enumerable.Range(0, lanes).Select(lane => Enumerable.Range(lane, rows).Select(x => (double)x).ToArray())];
            double[][] reversal = [.. series.Select((_, to) => series.Select((_, from) => from + to == lanes - 1 ? 2.0 : 0).ToArray())];

            var mixed = store.Of(series).Mix(store.Of(reversal));

            Assert.All(series.Index(), lane => Assert.Equal(lane.Item.Select(x => 2 * x), mixed.Series(lanes - 1 - lane.Index)));
            store.Recycle();
        }
    }

    private static double[] Solve(PanelKernels kernels)
    {
        var store = new PanelStore();
        var random = new Random(5);
        Panel Draw(int lanes, Func<double> value) =>
            store.Of([.. Enumerable.Range(0, lanes).Select(_ => Enumerable.Range(0, Rows).Select(_ => value()).ToArray())]);

        var marks = Draw(5, () => random.Next(4) / 3).Shared();
        PanelColumn[] columns = [.. Enumerable.Range(0, 6).Select(_ => Draw(Lanes, () => random.NextDouble() - 0.5)), .. marks];
        var (means, coefficients) = (store.Blank(columns.Length, Lanes), store.Blank(columns.Length, Lanes));
        var (products, fitted) = (store.Blank(PanelKernels.Entry(columns.Length, 0), Lanes), store.Blank(Rows, Lanes));
        kernels.Moments(columns, marks.Length, firstRow: 0, Draw(Lanes, random.NextDouble), means, products);
        kernels.Solve(products, Array.ConvertAll(columns, _ => 0.5f), coefficients);
        kernels.Combine(columns, coefficients, fitted);
        double[] values = [.. Enumerable.Range(0, Lanes).SelectMany(lane => fitted.Series(lane))];
        store.Recycle();
        return values;
    }
}
