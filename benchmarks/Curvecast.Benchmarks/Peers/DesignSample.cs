using System.Runtime.InteropServices;
using Curvecast.Regression;
using MathNet.Numerics.Statistics;

namespace Curvecast.Benchmarks.Peers;

/// <summary>A regression written out for the peers, with our forecast and the response's standard deviation.</summary>
internal sealed record DesignSample(string Path, double Forecast, double Deviation)
{
    /// <summary>Each file holds doubles: the row and column counts, the response, then each column with its value on the row to forecast.</summary>
    public static DesignSample[] Write(Workload work, int count, string folder)
    {
        Directory.CreateDirectory(folder);
        var random = new Random(1);
        var window = Workload.Window(0);
        var all = work.Pools.SelectMany(pool => pool.Targets.Select(target => (pool, target))).ToArray();
        random.Shuffle(all);
        return [.. all.Take(count).Select((drawn, index) =>
        {
            var (pool, target) = drawn;
            int Lags(int series) => series == target.Series ? pool.OwnLags : target.Near.Contains(series) ? LagPool.NearLags : 1;
            var response = pool.Series[target.Series][window.First..(window.Last + 1)];
            double[][] columns = [.. pool.Series.SelectMany((values, series) => Enumerable.Range(1, Lags(series)).Select(lag => values[(window.First - lag)..(window.Last + 2 - lag)]))];
            double[] numbers = [window.Rows, columns.Length, .. response, .. columns.SelectMany(column => column)];
            var path = System.IO.Path.Combine(folder, $"{index}.bin");
            File.WriteAllBytes(path, MemoryMarshal.AsBytes(numbers.AsSpan()));
            var regressors = new DenseRegressors(columns);
            var fit = new LassoSolver(regressors.Rows, regressors.Width).Fit(regressors.For(response), new LassoOptions());
            return new DesignSample(path, fit.Forecast, response.StandardDeviation());
        })];
    }
}
