using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>A regression that trains on only some days of its window. The skipped days still serve as lags.</summary>
/// <remarks>
/// Let z be the variables, centred and of unit length over the whole window, C their correlations there, n the number of
/// kept rows, and s(j) the sum of z(j) over the skipped rows. Over the kept rows, the centred cross-products are
/// <code>
/// K(i, j) = C(i, j) - sum over skipped rows of z(i) z(j) - s(i) s(j) / n
/// </code>
/// and the correlations are K(i, j) / sqrt(K(i, i) K(j, j)). So the shared tables stay as they are, and a column costs
/// one more pass for each skipped row. Where K(j, j) is tiny the subtraction has cancelled its digits: such a variable is
/// called faint, and is read from the data instead.
/// </remarks>
internal sealed class KeptRowsDesign : LaggedDesign
{
    private const double FaintShare = 1e-3;

    private readonly Arena _arena;
    private readonly WindowDesign _whole;
    private readonly int _sharedWidth;
    private readonly int _height;
    private readonly RowSelection _selection;

    // By skipped row: z of every variable, and that row's weight in a correction.
    private readonly RowList<double> _skippedRows;
    private readonly Block<double> _weights;

    // By variable: s, and one over the root of K(j, j), which is zero for constant and faint variables.
    private readonly Block<double> _sums;
    private readonly Block<double> _scales;

    // The faint variables in rising order, and each one centred and of unit length over the kept rows.
    private readonly List<int> _faint = [];
    private readonly RowList<double> _faintColumns;
    private readonly Block<double> _faintProducts;

    private readonly double[] _values;
    private readonly double[] _response;
    private readonly Block<double> _column;
    private readonly Block<double> _otherColumn;
    private bool _sharedPartIsCurrent;
    private int _variableCount;

    public KeptRowsDesign(Arena arena, WindowDesign whole, LagSizes sizes, int maxRows)
    {
        _arena = arena;
        _whole = whole;
        _sharedWidth = sizes.NearStart;
        _height = Kernels.RoundUp(maxRows, Kernels.Lanes);
        _selection = new RowSelection(maxRows);
        _skippedRows = arena.AllocateRowList<double>(maxRows, Width);
        _weights = arena.Allocate<double>(_height);
        _sums = arena.Allocate<double>(Width);
        _scales = arena.Allocate<double>(Width);
        _faintColumns = arena.AllocateRowList<double>(Width, _height);
        _faintProducts = arena.Allocate<double>(Width);
        _values = new double[maxRows + 1];
        _response = new double[maxRows];
        _column = arena.Allocate<double>(_height);
        _otherColumn = arena.Allocate<double>(_height);
    }

    public override int Rows => _selection.KeptCount;

    public override int Width => _whole.Width;

    public override int VariableCount => _variableCount;

    public override ReadOnlySpan<double> Response => _selection.Keep(_whole.Response, _response);

    public override List<int> Regulars => _whole.Regulars;

    public override (int Series, int Lag) Identify(int variable) => _whole.Identify(variable);

    public override ReadOnlySpan<double> Values(int variable) => _selection.Keep(_whole.Values(variable), _values);

    /// <summary>Forgets what was measured on the window before.</summary>
    public void BeginWindow() => _sharedPartIsCurrent = false;

    /// <summary>Turns to the regression that the whole design has selected. False if none of the days is in the window.</summary>
    public bool TrySelect(Window window, IReadOnlyList<int> skippedDays)
    {
        var hasChanged = _selection.Select(window, skippedDays);
        _sharedPartIsCurrent &= !hasChanged;
        if (_selection.Skipped.IsEmpty)
        {
            return false;
        }

        for (var i = 0; i < _selection.Skipped.Length; i++)
        {
            if (!_skippedRows.Has(i))
            {
                _skippedRows[i] = _arena.Allocate<double>(Width);
            }
        }

        // The variables at lag 1 are the same in every regression.
        var first = _sharedPartIsCurrent ? _sharedWidth : 0;
        _faint.RemoveAll(variable => variable >= first);
        for (var variable = first; variable < Width; variable++)
        {
            Measure(variable);
        }

        _sharedPartIsCurrent = true;
        _variableCount = Width - _scales.Span.Count(0.0) + _faint.Count;
        return true;
    }

    public override void CorrelateResponse(Block<double> destination)
    {
        Moments.Standardize(_whole.Response, _column);
        var skipped = _selection.Skipped;
        double sum = 0, squares = 0;
        for (var i = 0; i < skipped.Length; i++)
        {
            var value = _column[skipped[i]];
            _weights[i] = -value;
            sum += value;
            squares += value * value;
        }

        var share = KeptShare(sum, squares);
        Moments.Standardize(Response, _column);
        if (share < FaintShare)
        {
            CorrelateFromData(_column, destination);
            return;
        }

        _whole.CorrelateResponse(destination);
        RemoveSkippedRows(sum, 1 / Math.Sqrt(share), destination);
        CorrelateWithFaint(_column, destination);
    }

    public override void Correlate(int variable, Block<double> destination)
    {
        var faint = _faint.BinarySearch(variable);
        if (faint >= 0)
        {
            CorrelateFromData(_faintColumns[faint], destination);
            return;
        }

        for (var i = 0; i < _selection.Skipped.Length; i++)
        {
            _weights[i] = -_skippedRows[i][variable];
        }

        _whole.Correlate(variable, destination);
        RemoveSkippedRows(_sums[variable], _scales[variable], destination);
        if (_faint.Count > 0)
        {
            StandardizeKept(variable, _column);
            CorrelateWithFaint(_column, destination);
        }
    }

    /// <summary>K(j, j): the share of a variable's variation that lies within the kept rows.</summary>
    private double KeptShare(double skippedSum, double skippedSquares) => 1 - skippedSquares - (skippedSum * skippedSum / Rows);

    /// <summary>Returns whether the variable varies over the kept rows.</summary>
    private bool StandardizeKept(int variable, Block<double> destination) =>
        Moments.Standardize(Values(variable)[..Rows], destination).Length > 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(int variable)
    {
        var skipped = _selection.Skipped;
        var varies = _whole.Varies(variable);
        _whole.ReadStandardized(variable, skipped, _values);
        double sum = 0, squares = 0;
        for (var i = 0; i < skipped.Length; i++)
        {
            var value = _values[i];
            _skippedRows[i][variable] = value;
            sum += value;
            squares += value * value;
        }

        var share = KeptShare(sum, squares);
        _sums[variable] = sum;
        _scales[variable] = varies && share >= FaintShare ? 1 / Math.Sqrt(share) : 0;
        if (share < FaintShare)
        {
            AddFaint(variable);
        }
    }

    private void AddFaint(int variable)
    {
        if (!_faintColumns.Has(_faint.Count))
        {
            _faintColumns[_faint.Count] = _arena.Allocate<double>(_height);
        }

        if (StandardizeKept(variable, _faintColumns[_faint.Count]))
        {
            _faint.Add(variable);
        }
    }

    /// <summary>Turns a row of C into correlations over the kept rows. The weights must hold minus its z.</summary>
    private void RemoveSkippedRows(double sum, double scale, Block<double> row)
    {
        Kernels.Combine(row, _weights[.._selection.Skipped.Length], _skippedRows, row);
        Kernels.ToCorrelations(row, sum / Rows, scale, _sums, _scales, row);
    }

    private void CorrelateWithFaint(Block<double> column, Block<double> destination)
    {
        Kernels.Dots(_faintColumns, column, _faintProducts[.._faint.Count]);
        for (var i = 0; i < _faint.Count; i++)
        {
            destination[_faint[i]] = _faintProducts[i];
        }
    }

    private void CorrelateFromData(Block<double> column, Block<double> destination)
    {
        for (var variable = 0; variable < Width; variable++)
        {
            destination[variable] = 0;
            if (_scales[variable] > 0)
            {
                StandardizeKept(variable, _otherColumn);
                destination[variable] = Kernels.Dot(_otherColumn, column);
            }
        }

        CorrelateWithFaint(column, destination);
    }
}
