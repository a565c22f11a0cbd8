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
internal sealed unsafe class KeptRowsDesign : LaggedDesign
{
    private const double FaintShare = 1e-3;

    private readonly Arena _arena;
    private readonly WindowDesign _whole;
    private readonly int _sharedWidth;
    private readonly int _height;
    private readonly RowSelection _selection;

    // By skipped row: z of every variable, and that row's weight in a correction.
    private readonly double** _skippedRows;
    private readonly double* _weights;

    // By variable: s, and one over the root of K(j, j), which is zero for constant and faint variables.
    private readonly double* _sums;
    private readonly double* _scales;

    // The faint variables in rising order, and each one centred and of unit length over the kept rows.
    private readonly List<int> _faint = [];
    private readonly double** _faintColumns;
    private readonly double* _faintProducts;

    private readonly double[] _values;
    private readonly double[] _response;
    private readonly double* _column;
    private readonly double* _otherColumn;
    private bool _sharedPartIsCurrent;
    private int _variableCount;

    public KeptRowsDesign(Arena arena, WindowDesign whole, LagShape shape, int maxRows)
    {
        _arena = arena;
        _whole = whole;
        _sharedWidth = shape.NearStart;
        _height = Kernels.RoundUp(maxRows, Kernels.Lanes);
        _selection = new RowSelection(maxRows);
        _skippedRows = arena.Pointers(maxRows);
        _weights = arena.Doubles(_height);
        _sums = arena.Doubles(Width);
        _scales = arena.Doubles(Width);
        _faintColumns = arena.Pointers(Width);
        _faintProducts = arena.Doubles(Width);
        _values = new double[maxRows + 1];
        _response = new double[maxRows];
        _column = arena.Doubles(_height);
        _otherColumn = arena.Doubles(_height);
    }

    public override int Rows => _selection.KeptCount;

    public override int Width => _whole.Width;

    public override int VariableCount => _variableCount;

    public override ReadOnlySpan<double> Response => _selection.Keep(_whole.Response, _response);

    public override (int Series, int Lag) Identify(int variable) => _whole.Identify(variable);

    public override void SelectResponse(bool isChange) => _whole.SelectResponse(isChange);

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
            if (_skippedRows[i] == null)
            {
                _skippedRows[i] = _arena.Doubles(Width);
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
        _variableCount = Width - new ReadOnlySpan<double>(_scales, Width).Count(0.0) + _faint.Count;
        return true;
    }

    public override void CorrelateResponse(double* destination)
    {
        Moments.Standardize(_whole.Response, Column(_column));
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
        Moments.Standardize(Response, Column(_column));
        if (share < FaintShare)
        {
            CorrelateFromData(_column, destination);
            return;
        }

        _whole.CorrelateResponse(destination);
        RemoveSkippedRows(sum, 1 / Math.Sqrt(share), destination);
        CorrelateWithFaint(_column, destination);
    }

    public override void Correlate(int variable, double* destination)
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

    private Span<double> Column(double* column) => new(column, _height);

    /// <summary>K(j, j): the share of a variable's variation that lies within the kept rows.</summary>
    private double KeptShare(double skippedSum, double skippedSquares) => 1 - skippedSquares - (skippedSum * skippedSum / Rows);

    /// <summary>Returns whether the variable varies over the kept rows.</summary>
    private bool StandardizeKept(int variable, double* destination) =>
        Moments.Standardize(Values(variable)[..Rows], Column(destination)).Length > 0;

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
        if (_faintColumns[_faint.Count] == null)
        {
            _faintColumns[_faint.Count] = _arena.Doubles(_height);
        }

        if (StandardizeKept(variable, _faintColumns[_faint.Count]))
        {
            _faint.Add(variable);
        }
    }

    /// <summary>Turns a row of C into correlations over the kept rows. The weights must hold minus its z.</summary>
    private void RemoveSkippedRows(double sum, double scale, double* row)
    {
        Kernels.Combine(row, _weights, _skippedRows, _selection.Skipped.Length, Width, row);
        Kernels.Standardize(row, sum / Rows, scale, _sums, _scales, Width, row);
    }

    private void CorrelateWithFaint(double* column, double* destination)
    {
        Kernels.Dots(_faintColumns, _faint.Count, column, _height, _faintProducts);
        for (var i = 0; i < _faint.Count; i++)
        {
            destination[_faint[i]] = _faintProducts[i];
        }
    }

    private void CorrelateFromData(double* column, double* destination)
    {
        var other = _otherColumn;
        for (var variable = 0; variable < Width; variable++)
        {
            destination[variable] = 0;
            if (_scales[variable] > 0)
            {
                StandardizeKept(variable, other);
                Kernels.Dots(&other, 1, column, _height, destination + variable);
            }
        }

        CorrelateWithFaint(column, destination);
    }
}
