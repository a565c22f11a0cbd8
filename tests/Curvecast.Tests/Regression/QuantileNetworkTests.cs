using Curvecast.Regression;
using MathNet.Numerics.Distributions;

namespace Curvecast.Tests.Regression;

public class QuantileNetworkTests
{
    private static readonly double[] Probabilities = [0.1, 0.5, 0.9];

    [Fact]
    public void It_finds_the_known_quantiles_of_a_bent_mean_with_a_changing_spread()
    {
        static double Mean(float[] row) => (0.5 * Math.Abs(row[0])) - (0.3 * row[1]);
        static double Spread(float[] row) => 0.3 + (0.12 * row[2]);
        var random = new Random(1);
        var rows = Rows(20_000, random);
        var network = new QuantileNetwork(Probabilities, seed: 1);

        network.Train(Table(rows), All(rows), Array.ConvertAll(rows, row => (float)Normal.Sample(random, Mean(row), Spread(row))), steps: 1500, noise: 0);

        // Quantiles that ignored the bend or the spread would be 0.13 or more off.
        var fresh = Rows(500, random);
        var quantiles = network.Predict(Table(fresh), All(fresh));
        foreach (var (output, probability) in Probabilities.Index())
        {
            var errors = fresh.Select((row, i) => Math.Abs(quantiles[i][output] - Normal.InvCDF(Mean(row), Spread(row), probability)));
            Assert.InRange(errors.Average(), 0, 0.05);
        }
    }

    [Fact]
    public void A_row_s_result_follows_the_seed_and_not_the_other_rows()
    {
        var rows = Rows(200, new Random(2));
        double[] Last(int seed, float[][] asked)
        {
            var network = new QuantileNetwork(Probabilities, seed);
            network.Train(Table(rows), All(rows), Array.ConvertAll(rows, row => row[0]), steps: 20, noise: 0.3);
            return network.Predict(Table(asked), All(asked))[^1];
        }

        Assert.Equal(Last(1, rows), Last(1, rows[^1..]));
        Assert.NotEqual(Last(1, rows), Last(2, rows));
    }

    private static float[] Table(float[][] rows) => [.. rows.SelectMany(row => row)];

    private static int[] All(float[][] rows) => [.. Enumerable.Range(0, rows.Length)];

    private static float[][] Rows(int count, Random random)
    {
        float Draw() => (3.4f * random.NextSingle()) - 1.7f;
        return [.. Enumerable.Range(0, count).Select(_ => (float[])[Draw(), Draw(), Draw(), Draw(), 1, .. new float[QuantileNetwork.Inputs - 5]])];
    }
}
