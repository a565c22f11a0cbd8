using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Curvecast.Regression;

/// <summary>The mean and spread of every series at every lag, over a window, measured from a fixed centre.</summary>
internal sealed class LagMoments(LagPool pool)
{
    private const int CentreSample = 9;

    // A sum of squares this far below an earlier one has lost digits to subtraction, and is summed afresh.
    private const double Cancelled = 1e-3;

    // A spread this small beside the squares is rounding, and this small beside their peak it may be.
    private const double Rounding = 1e-12;
    private const double Doubtful = 1e-6;

    // Rolled products are trusted while no sum of squares has been this many times the least spread.
    private const double TrustedRatio = 1e6;

    private readonly int _stride = pool.OwnLags + 1;
    private readonly double[] _means = new double[pool.Series.Length * (pool.OwnLags + 1)];
    private readonly double[] _scales = new double[pool.Series.Length * (pool.OwnLags + 1)];
    private readonly double[] _peakSquares = new double[pool.Series.Length];

    /// <summary>What is taken off each series before products are summed, so that centring them cancels few digits.</summary>
    public double[] Centres { get; } = new double[pool.Series.Length];

    /// <summary>By lag, from 0.</summary>
    public ReadOnlySpan<double> Means(int series) => _means.AsSpan(series * _stride, _stride);

    /// <summary>By lag, from 0: one over the centred length, or zero where the series is constant.</summary>
    public ReadOnlySpan<double> Scales(int series) => _scales.AsSpan(series * _stride, _stride);

    public void Recentre(Window window)
    {
        Array.Clear(_peakSquares);
        for (var series = 0; series < Centres.Length; series++)
        {
            // Any typical value serves, and a spike must not be it.
            var values = pool.Series[series];
            var sample = Enumerable.Range(0, CentreSample).Select(i => values[window.First + (i * (window.Rows - 1) / (CentreSample - 1))]);
            Centres[series] = sample.Order().ElementAt(CentreSample / 2);
        }
    }

    /// <summary>Measures a window. False if rolled sums can no longer be trusted, because huge values have left it.</summary>
    public bool Measure(Window window, int threads)
    {
        var buffers = new double[threads][];
        var isAccurate = new bool[Centres.Length];
        Parallelism.For(Centres.Length, threads, (series, worker) =>
            isAccurate[series] = Measure(series, window, buffers[worker] ??= new double[window.Rows + pool.OwnLags]));
        return !isAccurate.Contains(false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Measure(int series, Window window, double[] buffer)
    {
        var rows = window.Rows;
        var values = pool.Series[series].AsSpan(window.First - pool.OwnLags, buffer.Length);
        TensorPrimitives.Subtract(values, Centres[series], buffer);
        double sum = 0, squares = 0, peak = 0, leastSpread = double.MaxValue;
        for (var lag = 0; lag <= pool.OwnLags; lag++)
        {
            var start = pool.OwnLags - lag;
            if (lag > 0)
            {
                var (entering, leaving) = (buffer[start], buffer[start + rows]);
                sum += entering - leaving;
                squares += (entering * entering) - (leaving * leaving);
            }

            if (lag == 0 || squares < Cancelled * peak)
            {
                sum = TensorPrimitives.Sum<double>(buffer.AsSpan(start, rows));
                squares = TensorPrimitives.SumOfSquares<double>(buffer.AsSpan(start, rows));
            }

            peak = Math.Max(peak, squares);
            var spread = squares - (sum * sum / rows);
            var varies = spread > Rounding * squares;
            varies = varies && (spread > Doubtful * peak || !Moments.IsConstant(values.Slice(start, rows)));
            _means[(series * _stride) + lag] = sum / rows;
            _scales[(series * _stride) + lag] = varies ? 1 / Math.Sqrt(spread) : 0;
            leastSpread = varies ? Math.Min(leastSpread, spread) : leastSpread;
        }

        _peakSquares[series] = Math.Max(_peakSquares[series], peak);
        return _peakSquares[series] < TrustedRatio * leastSpread;
    }
}
