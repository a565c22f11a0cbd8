using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// Computes and rolls the cross-products that one regression shares with no other: its response and its far lags,
/// against each of its variables. They lie row after row in one block. One instance serves one thread.
/// </summary>
internal sealed class OwnProducts
{
    /// <summary>How many targets share one pass over the spectrum, which is too large for the cache.</summary>
    public const int Batch = 8;

    private const int Lags = LagPool.NearLags;

    private readonly LagTable _table;
    private readonly LagSizes _sizes;
    private readonly (int FirstRow, int[] Lags)[] _lagRanges;
    private readonly SpectralProducts _spectral;
    private readonly int _shifts;

    // The target from its longest lag on, and a view of that from each day of the window.
    private readonly Block<double> _target;
    private readonly RowList<double> _targetByDay;

    // A few near series from lag 8 on, a view of each at lag 1, and their products with the target at every shift.
    private readonly RowList<double> _near;
    private readonly RowList<double> _nearAtLagOne;
    private readonly RowList<double> _byShift;
    private readonly Block<double> _entering;
    private readonly Block<double> _leaving;

    public OwnProducts(Arena arena, LagTable table)
    {
        _table = table;
        _sizes = table.Pool.Sizes;
        var ranges = Enumerable.Range(0, _sizes.OwnRows).GroupBy(row => LagSizes.OwnRowLag(row) / PoolSpectrum.Reach);
        _lagRanges = [.. ranges.Select(rows => (rows.First(), rows.Select(LagSizes.OwnRowLag).ToArray()))];
        _spectral = new SpectralProducts(arena, table, Batch * _lagRanges.Length);
        _shifts = Kernels.RoundUp(_sizes.OwnLags + Lags, Kernels.Strip);
        _target = arena.Allocate<double>(table.MaxRows + _shifts);
        _targetByDay = arena.AllocateRowList<double>(table.MaxRows, _shifts);
        for (var day = 0; day < table.MaxRows; day++)
        {
            _targetByDay[day] = _target[day..];
        }

        _near = arena.AllocateRows<double>(Kernels.Outputs, table.MaxRows + Lags);
        _nearAtLagOne = arena.AllocateRowList<double>(Kernels.Outputs, table.MaxRows);
        for (var i = 0; i < Kernels.Outputs; i++)
        {
            _nearAtLagOne[i] = _near[i][(Lags - 1)..];
        }

        _byShift = arena.AllocateRows<double>(Kernels.Outputs, _shifts + Lags);
        _entering = arena.Allocate<double>(_sizes.Width);
        _leaving = arena.Allocate<double>(_sizes.Width);
    }

    /// <summary>Fills up to <see cref="Batch"/> targets' blocks from the data. The table's spectrum must be up to date.</summary>
    public void Compute(ReadOnlySpan<LagTarget> targets, RowList<double> blocks)
    {
        var window = _table.Window;
        for (var i = 0; i < targets.Length; i++)
        {
            _target.Clear();
            _table.CopyCentred(targets[i].Series, window.First - _sizes.OwnLags, _target[..(window.Rows + _sizes.OwnLags)]);
            ComputeFar(blocks[i]);
            ComputeNear(targets[i], blocks[i]);
            foreach (var (firstRow, lags) in _lagRanges)
            {
                _spectral.Add(targets[i].Series, lags, blocks[i][(firstRow * _sizes.Width)..], _sizes.Width);
            }
        }

        _spectral.Flush();
    }

    /// <summary>Moves a target's block on by the day that the table has just rolled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Roll(LagTarget target, Block<double> block)
    {
        var enteringDay = _table.Window.Last;
        var leavingDay = _table.Window.First - 1;
        var hasDropped = _table.HasDroppedRow;
        ReadRow(target, _table.Entering, _entering);
        ReadRow(target, _table.Leaving, _leaving);
        for (var far = 0; far < _sizes.FarCount; far++)
        {
            var lag = Lags + 1 + far;
            _entering[_sizes.FarStart + far] = _table.Centred(target.Series, enteringDay - lag);
            _leaving[_sizes.FarStart + far] = hasDropped ? _table.Centred(target.Series, leavingDay - lag) : 0;
        }

        var width = _sizes.Width;
        for (var row = 0; row < _sizes.OwnRows; row++)
        {
            var lag = LagSizes.OwnRowLag(row);
            var added = _table.Centred(target.Series, enteringDay - lag);
            var dropped = hasDropped ? _table.Centred(target.Series, leavingDay - lag) : 0;
            Kernels.AddTwo(added, _entering, -dropped, _leaving, block.Slice(row * width, width));
        }
    }

    private void ReadRow(LagTarget target, DayRow row, Block<double> destination)
    {
        row.LagOne.CopyTo(destination);
        for (var group = 0; group < target.Near.Length; group++)
        {
            row.Lags.Slice(target.Near[group] * Lags, Lags).CopyTo(destination.Slice(_sizes.NearStart + (group * Lags), Lags));
        }
    }

    private void ComputeFar(Block<double> block)
    {
        ReadOnlySpan<double> Lagged(int row) => _target.Slice(_sizes.OwnLags - LagSizes.OwnRowLag(row), _table.Window.Rows);

        // Row 0 is the response, which is no variable; row r is the far variable r - 1.
        for (var far = 1; far < _sizes.OwnRows; far++)
        {
            for (var row = 0; row <= far; row++)
            {
                var product = TensorPrimitives.Dot(Lagged(row), Lagged(far));
                block[(row * _sizes.Width) + _sizes.FarStart + far - 1] = product;
                if (row > 0)
                {
                    block[(far * _sizes.Width) + _sizes.FarStart + row - 1] = product;
                }
            }
        }
    }

    /// <summary>Sums each difference of lags once, with the near series at lag 1, and steps from there to its other lags.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeNear(LagTarget target, Block<double> block)
    {
        var window = _table.Window;
        for (var first = 0; first < target.Near.Length; first += Kernels.Outputs)
        {
            var count = Math.Min(Kernels.Outputs, target.Near.Length - first);
            for (var i = 0; i < count; i++)
            {
                _table.CopyCentred(target.Near[first + i], window.First - Lags, _near[i][..(window.Rows + Lags)]);
            }

            Kernels.Multiply(_nearAtLagOne, _targetByDay[..window.Rows], _shifts, _byShift);
            for (var i = 0; i < count; i++)
            {
                StepThroughLags(_near[i], _byShift[i], block[(_sizes.NearStart + ((first + i) * Lags))..]);
            }
        }
    }

    /// <summary>Applies the step of <see cref="WindowDesign"/> to every shift at once.</summary>
    /// <param name="near">The near series, from lag 8 on.</param>
    /// <param name="products">At s, the near series at lag 1 against the target at lag OwnLags - s.</param>
    /// <param name="group">The target's block, from that near series' variables on.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepThroughLags(Block<double> near, Block<double> products, Block<double> group)
    {
        var days = _table.Window.Rows;
        var width = _sizes.Width;
        var ownRows = _sizes.OwnRows;
        var ownLags = _sizes.OwnLags;
        for (var lag = 1; lag <= Lags; lag++)
        {
            var steps = lag - 1;
            if (steps > 0)
            {
                Kernels.AddTwo(near[Lags - lag], _target, -near[Lags - lag + days], _target[days..], products.Slice(steps, _shifts));
            }

            for (var row = 0; row < ownRows; row++)
            {
                group[(row * width) + steps] = products[ownLags - LagSizes.OwnRowLag(row) + steps];
            }
        }
    }
}
