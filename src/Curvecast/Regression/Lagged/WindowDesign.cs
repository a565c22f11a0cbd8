using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>One regression at a time on every day of the window, read off the shared cross-products. No design matrix is built.</summary>
/// <remarks>
/// The table holds only products in which one lag is 1. Write P(i, j) for the sum of x(t - i) y(t - j) over the window's
/// days, from F to L. Then
/// <code>
/// P(i, j) = P(i - 1, j - 1) + x(F - i) y(F - j) - x(L + 1 - i) y(L + 1 - j)
/// </code>
/// so any other pair of lags is one of the table's, mended at the window's two ends once for each step.
/// </remarks>
internal sealed class WindowDesign : LaggedDesign
{
    private const int Lags = LagPool.NearLags;
    private const int Steps = Lags - 1;

    private readonly LagTable _table;
    private readonly LagSizes _sizes;

    // By variable.
    private readonly Block<double> _means;
    private readonly Block<double> _scales;

    // Rows 2i and 2i + 1: the near variables i days later than the window's first row, and than the row after its last.
    private readonly RowList<double> _ends;
    private readonly Block<double> _endWeights;
    private LagTarget _target;
    private Block<double> _ownProducts;
    private List<int> _regulars = [];
    private int _lagOneCount;
    private int _variableCount;

    public WindowDesign(Arena arena, LagTable table)
    {
        _table = table;
        _sizes = table.Pool.Sizes;
        _target = table.Pool.Targets[0];
        Width = _sizes.Width;
        _means = arena.Allocate<double>(Width);
        _scales = arena.Allocate<double>(Width);
        _ends = arena.AllocateRows<double>(2 * Steps, Kernels.RoundUp(_sizes.NearCount * Lags, Kernels.Lanes));
        _endWeights = arena.Allocate<double>(2 * Steps);
    }

    public override int Rows => _table.Window.Rows;

    public override int Width { get; }

    public override int VariableCount => _variableCount;

    public override ReadOnlySpan<double> Response => Lagged(_target.Series, 0, Rows);

    public override List<int> Regulars => _regulars;

    public override (int Series, int Lag) Identify(int variable)
    {
        if (variable < _sizes.NearStart)
        {
            return (variable, 1);
        }

        if (variable < _sizes.FarStart)
        {
            var (group, lagsBefore) = Math.DivRem(variable - _sizes.NearStart, Lags);
            return (_target.Near[group], lagsBefore + 1);
        }

        return (_target.Series, Lags + 1 + variable - _sizes.FarStart);
    }

    /// <summary>Takes up the table's new window.</summary>
    public void BeginWindow()
    {
        _lagOneCount = 0;
        for (var series = 0; series < _sizes.SeriesCount; series++)
        {
            _means[series] = _table.Moments.Means(series)[1];
            _scales[series] = _table.Moments.Scales(series)[1];
            _lagOneCount += _scales[series] > 0 ? 1 : 0;
        }
    }

    /// <summary>Turns to a regression, given its <see cref="OwnProducts"/> and its <see cref="Regulars"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Select(LagTarget target, Block<double> ownProducts, List<int> regulars)
    {
        _regulars = regulars;
        _target = target;
        _ownProducts = ownProducts;
        var moments = _table.Moments;
        var nearAndFarScales = _scales[_sizes.NearStart..].Span;
        nearAndFarScales.Clear();
        for (var group = 0; group < target.Near.Length; group++)
        {
            // Lag 1 of a near series is among the first variables, so its place here stays unused.
            var series = target.Near[group];
            var lagTwo = (group * Lags) + 1;
            moments.Means(series).Slice(2, Steps).CopyTo(_means[(_sizes.NearStart + lagTwo)..]);
            moments.Scales(series).Slice(2, Steps).CopyTo(nearAndFarScales[lagTwo..]);
            _table.FirstLags.Slice((series * Lags) + 1, Steps).CopyTo(_ends[0][lagTwo..]);
            _table.NextLags.Slice((series * Lags) + 1, Steps).CopyTo(_ends[1][lagTwo..]);
        }

        var length = target.Near.Length * Lags;
        for (var end = 2; end < 2 * Steps; end++)
        {
            var later = _ends[end];
            _ends[end - 2][..(length - 1)].CopyTo(later[1..]);
            for (var lagOne = 0; lagOne < length; lagOne += Lags)
            {
                later[lagOne] = 0;
            }
        }

        moments.Means(target.Series)[(Lags + 1)..].CopyTo(_means[_sizes.FarStart..]);
        moments.Scales(target.Series)[(Lags + 1)..].CopyTo(_scales[_sizes.FarStart..]);
        _variableCount = _lagOneCount + nearAndFarScales.Length - nearAndFarScales.Count(0.0);
    }

    public override ReadOnlySpan<double> Values(int variable)
    {
        var (series, lag) = Identify(variable);
        return Lagged(series, lag, Rows + 1);
    }

    public bool Varies(int variable) => _scales[variable] > 0;

    /// <summary>Writes a variable's values on the given rows, centred and scaled as in its correlations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadStandardized(int variable, ReadOnlySpan<int> rows, Span<double> destination)
    {
        if (!Varies(variable))
        {
            destination[..rows.Length].Clear();
            return;
        }

        var (series, lag) = Identify(variable);
        var values = Lagged(series, lag, Rows);
        var centre = _table.Moments.Centres[series];
        for (var i = 0; i < rows.Length; i++)
        {
            destination[i] = (values[rows[i]] - centre - _means[variable]) * _scales[variable];
        }
    }

    public override void CorrelateResponse(Block<double> destination)
    {
        var means = _table.Moments.Means(_target.Series);
        var scales = _table.Moments.Scales(_target.Series);
        Kernels.ToCorrelations(_ownProducts, Rows * means[0], scales[0], _means, _scales, destination);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Correlate(int variable, Block<double> destination)
    {
        var sum = Rows * _means[variable];
        var scale = _scales[variable];
        var width = _sizes.Width;
        var farStart = _sizes.FarStart;
        if (variable >= farStart)
        {
            var products = _ownProducts.Slice((1 + variable - farStart) * width, width);
            Kernels.ToCorrelations(products, sum, scale, _means, _scales, destination);
            return;
        }

        var (series, lag) = Identify(variable);
        var start = _sizes.NearStart;
        var nearAndFar = destination[start..];
        Prefetch(series, lag);
        Kernels.ToCorrelations(_table.AgainstLagOne(series, lag), sum, scale, _means, _scales, destination[..start]);
        ReadNear(series, lag, nearAndFar);
        for (var far = 0; far < _sizes.FarCount; far++)
        {
            destination[farStart + far] = _ownProducts[((1 + far) * width) + variable];
        }

        Kernels.ToCorrelations(nearAndFar, sum, scale, _means[start..], _scales[start..], nearAndFar);
    }

    private ReadOnlySpan<double> Lagged(int series, int lag, int count) =>
        _table.Pool.Series[series].AsSpan(_table.Window.First - lag, count);

    /// <summary>Asks for the scattered lines all at once, so that the waits for memory overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Prefetch(int series, int lag)
    {
        if (!Sse.IsSupported)
        {
            return;
        }

        foreach (var other in _target.Near)
        {
            Sse.Prefetch0(_table.AgainstLags(series, other).Start);
            if (lag > 2)
            {
                Sse.Prefetch0(_table.AgainstLags(other, series).Start);
            }
        }
    }

    /// <summary>Takes both lags down until one is 1, reads that product, and mends the window's ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadNear(int series, int lag, Block<double> destination)
    {
        var near = _target.Near;
        var row = _table.AgainstLags(series);
        for (var group = 0; group < near.Length; group++)
        {
            // The last lags spill into the next group, whose own turn and the loop below overwrite them.
            row.Slice(near[group] * Lags, Lags).CopyTo(destination.Slice((group * Lags) + lag - 1, Lags));
        }

        if (lag == 1)
        {
            return;
        }

        for (var group = 0; group < near.Length && lag > 2; group++)
        {
            var source = _table.AgainstLags(near[group], series);
            for (var other = 2; other < lag; other++)
            {
                destination[(group * Lags) + other - 1] = source[lag - other];
            }
        }

        var steps = lag - 1;
        for (var step = 0; step < steps; step++)
        {
            _endWeights[2 * step] = _table.FirstLags[(series * Lags) + steps - step];
            _endWeights[(2 * step) + 1] = -_table.NextLags[(series * Lags) + steps - step];
        }

        var products = destination[..Kernels.RoundUp(near.Length * Lags, Kernels.Lanes)];
        Kernels.Combine(products, _endWeights[..(2 * steps)], _ends, products);
    }
}
