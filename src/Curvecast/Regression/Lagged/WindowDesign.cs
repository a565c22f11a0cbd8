using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>One regression at a time on every day of the window, read off the shared cross-products. No design matrix is built.</summary>
internal sealed unsafe class WindowDesign : LaggedDesign
{
    private const int Lags = LagPool.NearLags;
    private const int Shifts = Lags - 1;

    private readonly LagTable _table;
    private readonly LagShape _shape;
    private readonly double* _means;
    private readonly double* _scales;
    private readonly double* _products;

    // Rows 2i and 2i + 1: the near variables i days later than the window's first row, and than the row after its last.
    private readonly double** _ends;
    private readonly double* _endWeights;
    private readonly double[] _changes;
    private LagTarget _target;
    private double* _own;
    private int _lagOneCount;
    private int _variableCount;
    private bool _isChange;

    public WindowDesign(Arena arena, LagTable table)
    {
        (_table, _shape, _target) = (table, table.Pool.Shape, table.Pool.Targets[0]);
        Width = _shape.Width;
        _means = arena.Doubles(_shape.Width);
        _scales = arena.Doubles(_shape.Width);
        _products = arena.Doubles(_shape.Width);
        _ends = arena.Rows(2 * Shifts, _shape.NearCount * Lags);
        _endWeights = arena.Doubles(2 * Shifts);
        _changes = new double[table.MaxRows];
    }

    public override int Rows => _table.Window.Rows;

    public override int Width { get; }

    public override int VariableCount => _variableCount;

    public override ReadOnlySpan<double> Response => _isChange ? _changes.AsSpan(0, Rows) : Lagged(_target.Series, 0, Rows);

    public override (int Series, int Lag) Identify(int variable) =>
        variable < _shape.NearStart ? (variable, 1)
        : variable < _shape.FarStart ? (_target.Near[(variable - _shape.NearStart) / Lags], (variable % Lags) + 1)
        : (_target.Series, Lags + 1 + variable - _shape.FarStart);

    /// <summary>Takes up the table's new window.</summary>
    public void BeginWindow()
    {
        _lagOneCount = 0;
        for (var series = 0; series < _shape.SeriesCount; series++)
        {
            _means[series] = _table.Moments.Means(series)[1];
            _scales[series] = _table.Moments.Scales(series)[1];
            _lagOneCount += _scales[series] > 0 ? 1 : 0;
        }
    }

    /// <summary>Turns to a regression, given its <see cref="OwnProducts"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Select(LagTarget target, double* own)
    {
        _target = target;
        _own = own;
        var moments = _table.Moments;
        new Span<double>(_scales + _shape.NearStart, Width - _shape.NearStart).Clear();
        for (var group = 0; group < target.Near.Length; group++)
        {
            var series = target.Near[group];
            var start = _shape.NearStart + (group * Lags) + 1;
            moments.Means(series).Slice(2, Shifts).CopyTo(new Span<double>(_means + start, Shifts));
            moments.Scales(series).Slice(2, Shifts).CopyTo(new Span<double>(_scales + start, Shifts));
            new ReadOnlySpan<double>(_table.EndRow(first: true) + (series * Lags) + 1, Shifts).CopyTo(new Span<double>(_ends[0] + (group * Lags) + 1, Shifts));
            new ReadOnlySpan<double>(_table.EndRow(first: false) + (series * Lags) + 1, Shifts).CopyTo(new Span<double>(_ends[1] + (group * Lags) + 1, Shifts));
        }

        var length = target.Near.Length * Lags;
        for (var end = 2; end < 2 * Shifts; end++)
        {
            new ReadOnlySpan<double>(_ends[end - 2], length - 1).CopyTo(new Span<double>(_ends[end] + 1, length - 1));
            for (var at = 0; at < length; at += Lags)
            {
                _ends[end][at] = 0;
            }
        }

        moments.Means(target.Series)[(Lags + 1)..].CopyTo(new Span<double>(_means + _shape.FarStart, _shape.FarCount));
        moments.Scales(target.Series)[(Lags + 1)..].CopyTo(new Span<double>(_scales + _shape.FarStart, _shape.FarCount));
        _variableCount = _lagOneCount + Width - _shape.NearStart - new ReadOnlySpan<double>(_scales + _shape.NearStart, Width - _shape.NearStart).Count(0.0);
    }

    public override void SelectResponse(bool isChange)
    {
        _isChange = isChange;
        if (isChange)
        {
            TensorPrimitives.Subtract(Lagged(_target.Series, 0, Rows), Lagged(_target.Series, 1, Rows), _changes);
        }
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

    public override void CorrelateResponse(double* destination)
    {
        var means = _table.Moments.Means(_target.Series);
        var scales = _table.Moments.Scales(_target.Series);
        var scale = scales[0];
        if (_isChange)
        {
            var mean = means[0] - means[1];
            scale = 1 / Math.Sqrt(TensorPrimitives.SumOfSquares(Response) - (Rows * mean * mean));
            scale = double.IsFinite(scale) ? scale : 0;
        }

        Kernels.Standardize(_own, Rows * means[0], scale, _means, _scales, Width, destination);
        if (_isChange && scales[1] > 0)
        {
            Correlate(_target.Series, _products);
            Kernels.Add(-scale / scales[1], _products, Width, destination);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Correlate(int variable, double* destination)
    {
        var sum = Rows * _means[variable];
        var scale = _scales[variable];
        if (variable >= _shape.FarStart)
        {
            Kernels.Standardize(_own + ((1 + variable - _shape.FarStart) * Width), sum, scale, _means, _scales, Width, destination);
            return;
        }

        var (series, lag) = Identify(variable);
        var start = _shape.NearStart;
        Prefetch(series, lag);
        ReadNear(series, lag, destination + start);
        for (var far = 0; far < _shape.FarCount; far++)
        {
            destination[_shape.FarStart + far] = _own[((1 + far) * Width) + variable];
        }

        Kernels.Standardize(_table.AgainstLagOne(series, lag), sum, scale, _means, _scales, start, destination);
        Kernels.Standardize(destination + start, sum, scale, _means + start, _scales + start, Width - start, destination + start);
    }

    private ReadOnlySpan<double> Lagged(int series, int lag, int count) => _table.Pool.Series[series].AsSpan(_table.Window.First - lag, count);

    /// <summary>Asks for the scattered lines all at once, so that the waits for memory overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prefetch(int series, int lag)
    {
        foreach (var other in Sse.IsSupported ? _target.Near : [])
        {
            Sse.Prefetch0(_table.AgainstLags(series, other));
            if (lag > 2)
            {
                Sse.Prefetch0(_table.AgainstLags(other, series));
            }
        }
    }

    /// <summary>Takes both lags down until one is 1, reads that product, and mends the window's ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadNear(int series, int lag, double* destination)
    {
        var near = _target.Near;
        var row = _table.AgainstLags(series, 0);
        for (var group = 0; group < near.Length; group++)
        {
            // The last lanes spill into the next group, whose own turn and the loop below overwrite them.
            Unsafe.CopyBlockUnaligned(destination + (group * Lags) + lag - 1, row + (near[group] * Lags), Lags * sizeof(double));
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

        for (var shift = 0; shift < lag - 1; shift++)
        {
            _endWeights[2 * shift] = _table.EndRow(first: true)[(series * Lags) + lag - 1 - shift];
            _endWeights[(2 * shift) + 1] = -_table.EndRow(first: false)[(series * Lags) + lag - 1 - shift];
        }

        Kernels.Combine(destination, _endWeights, _ends, 2 * (lag - 1), near.Length * Lags, destination);
    }
}
