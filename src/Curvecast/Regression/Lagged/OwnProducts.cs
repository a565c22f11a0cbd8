using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// Computes and rolls the cross-products that one regression shares with no other: its response and its far lags,
/// against each of its variables. One instance serves one thread.
/// </summary>
internal sealed unsafe class OwnProducts
{
    /// <summary>How many targets share one pass over the spectrum, which is too large for the cache.</summary>
    public const int Batch = 8;

    private const int Lags = LagPool.NearLags;

    private readonly LagTable _table;
    private readonly LagShape _shape;
    private readonly (int FirstRow, int[] Lags)[] _runs;
    private readonly SpectralProducts _spectral;
    private readonly int _shifts;
    private readonly double* _target;
    private readonly double** _near;
    private readonly double** _shifted;
    private readonly double** _vectors;
    private readonly double** _scratch;
    private readonly double* _entering;
    private readonly double* _leaving;

    public OwnProducts(Arena arena, LagTable table)
    {
        (_table, _shape) = (table, table.Pool.Shape);
        _runs = [.. Enumerable.Range(0, _shape.OwnRows).GroupBy(row => LagShape.OwnRowLag(row) / PoolSpectrum.Reach).Select(run => (run.First(), run.Select(LagShape.OwnRowLag).ToArray()))];
        _spectral = new SpectralProducts(arena, table, Batch * _runs.Length);
        _shifts = Kernels.RoundUp(_shape.OwnLags + Lags, Kernels.Strip);
        _target = arena.Doubles(table.MaxRows + _shifts);
        _near = arena.Rows(Kernels.Outputs, table.MaxRows + Lags);
        _shifted = arena.Rows(Kernels.Outputs, _shifts + Lags);
        _vectors = arena.Pointers(Kernels.Outputs);
        _scratch = arena.Pointers(table.MaxRows);
        _entering = arena.Doubles(_shape.Width);
        _leaving = arena.Doubles(_shape.Width);
    }

    /// <summary>Fills up to <see cref="Batch"/> targets' rows from the data. The table's spectrum must be up to date.</summary>
    public void Compute(ReadOnlySpan<LagTarget> targets, double** rows)
    {
        var window = _table.Window;
        for (var i = 0; i < targets.Length; i++)
        {
            new Span<double>(_target, _table.MaxRows + _shifts).Clear();
            _table.CopyCentred(targets[i].Series, window.First - _shape.OwnLags, window.Rows + _shape.OwnLags, _target);
            ComputeFar(rows[i]);
            ComputeNear(targets[i], rows[i]);
            foreach (var (firstRow, lags) in _runs)
            {
                _spectral.Add(targets[i].Series, lags, rows[i] + (firstRow * _shape.Width), _shape.Width);
            }
        }

        _spectral.Flush();
    }

    /// <summary>Moves the rows on by the day that the table has just rolled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Roll(LagTarget target, double* rows)
    {
        var (entering, leaving) = (_table.Window.Last, _table.Window.First - 1);
        var dropped = _table.HasDroppedRow;
        ReadRow(target, entering: true, _entering);
        ReadRow(target, entering: false, _leaving);
        for (var far = 0; far < _shape.FarCount; far++)
        {
            _entering[_shape.FarStart + far] = _table.Centred(target.Series, entering - Lags - 1 - far);
            _leaving[_shape.FarStart + far] = dropped ? _table.Centred(target.Series, leaving - Lags - 1 - far) : 0;
        }

        for (var row = 0; row < _shape.OwnRows; row++)
        {
            var lag = LagShape.OwnRowLag(row);
            var old = dropped ? _table.Centred(target.Series, leaving - lag) : 0;
            Kernels.AddTwo(_table.Centred(target.Series, entering - lag), _entering, -old, _leaving, _shape.Width, rows + (row * _shape.Width));
        }
    }

    private void ReadRow(LagTarget target, bool entering, double* destination)
    {
        new ReadOnlySpan<double>(_table.LagOneRow(entering), _shape.NearStart).CopyTo(new Span<double>(destination, _shape.NearStart));
        var lags = _table.LagsRow(entering);
        for (var group = 0; group < target.Near.Length; group++)
        {
            Unsafe.CopyBlock(destination + _shape.NearStart + (group * Lags), lags + (target.Near[group] * Lags), Lags * sizeof(double));
        }
    }

    private void ComputeFar(double* rows)
    {
        ReadOnlySpan<double> Lagged(int row) => new(_target + _shape.OwnLags - LagShape.OwnRowLag(row), _table.Window.Rows);

        for (var far = 1; far < _shape.OwnRows; far++)
        {
            for (var row = 0; row <= far; row++)
            {
                var product = rows[(row * _shape.Width) + _shape.FarStart + far - 1] = TensorPrimitives.Dot(Lagged(row), Lagged(far));
                if (row > 0)
                {
                    rows[(far * _shape.Width) + _shape.FarStart + row - 1] = product;
                }
            }
        }
    }

    /// <summary>Sums each difference of lags once, with the near series at lag 1, and steps from there to its other lags.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeNear(LagTarget target, double* rows)
    {
        var window = _table.Window;
        for (var row = 0; row < window.Rows; row++)
        {
            _scratch[row] = _target + row;
        }

        for (var first = 0; first < target.Near.Length; first += Kernels.Outputs)
        {
            var count = Math.Min(Kernels.Outputs, target.Near.Length - first);
            for (var i = 0; i < Kernels.Outputs; i++)
            {
                _table.CopyCentred(target.Near[first + Math.Min(i, count - 1)], window.First - Lags, window.Rows + Lags, _near[i]);
                _vectors[i] = _near[i] + Lags - 1;
            }

            Kernels.Multiply(_vectors, Kernels.Outputs, _scratch, window.Rows, _shifts, _shifted);
            for (var i = 0; i < count; i++)
            {
                StepThroughLags(_near[i], _shifted[i], rows + _shape.NearStart + ((first + i) * Lags));
            }
        }
    }

    // products[s] starts as the near series at lag 1 against the target at lag OwnLags - s.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepThroughLags(double* near, double* products, double* group)
    {
        var (rows, width, ownRows, ownLags) = (_table.Window.Rows, _shape.Width, _shape.OwnRows, _shape.OwnLags);
        for (var lag = 1; lag <= Lags; lag++)
        {
            var steps = lag - 1;
            if (steps > 0)
            {
                Kernels.AddTwo(near[Lags - lag], _target, -near[Lags - lag + rows], _target + rows, _shifts, products + steps);
            }

            for (var row = 0; row < ownRows; row++)
            {
                group[(row * width) + steps] = products[ownLags - LagShape.OwnRowLag(row) + steps];
            }
        }
    }
}
