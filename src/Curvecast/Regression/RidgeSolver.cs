using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Curvecast.Vectors;
using MathNet.Numerics.Statistics;

namespace Curvecast.Regression;

/// <summary>
/// Ridge regressions on a few dozen variables, one after another on one thread. Rows with a residual beyond
/// the median one are weighed down (Huber), which aims the fit at the median, as the MAE does.
/// </summary>
internal sealed unsafe class RidgeSolver
{
    // Plain cross-validation now and then picks far too small a penalty; counting the degrees of freedom dearer prevents it.
    private const double Caution = 1.4;

    // Times p squared over N, which is next to nothing while rows abound and firm once variables outnumber them.
    private static readonly double[] PenaltyFactors = [1.0 / 64, 1.0 / 8, 1, 8];

    private readonly Arena _arena = new();
    private readonly double[] _kept;
    private readonly int _height;
    private readonly int _reweightings;
    private readonly InverseFactor _factor;
    private readonly double** _columns;
    private readonly double** _gram;
    private readonly double* _response;
    private readonly double* _residuals;
    private readonly double* _weights;
    private readonly double* _weighted;
    private readonly double* _products;
    private readonly double* _scales;
    private readonly double* _targets;
    private readonly double* _coefficients;

    /// <summary>Makes room for problems up to the given size.</summary>
    public RidgeSolver(int rows, int variables, int reweightings)
    {
        _reweightings = reweightings;
        _kept = new double[rows];
        _height = Kernels.RoundUp(rows, Kernels.Lanes);
        var width = variables + 1 + Kernels.Lanes;
        _factor = new InverseFactor(_arena, variables + 1);
        _columns = _arena.Rows(variables + 1, _height);
        _gram = _arena.Rows(variables + 2, width);
        _response = _arena.Doubles(_height);
        _residuals = _arena.Doubles(_height);
        _weights = _arena.Doubles(_height);
        _weighted = _arena.Doubles(_height);
        _products = _arena.Doubles(width);
        _scales = _arena.Doubles(width);
        _targets = _arena.Doubles(width);
        _coefficients = _arena.Doubles(width);
    }

    /// <summary>Fits the response and returns its forecast. Writes how far each variable moves that, and the residuals.</summary>
    /// <remarks>If <paramref name="keptRows"/> lists rows, only those are trained on and get a residual.</remarks>
    public double Fit(ReadOnlySpan<double> response, IReadOnlyList<RidgeVariable> variables, Span<double> contributions, Span<double> residuals, int[]? keptRows = null)
    {
        response = Kept(response, keptRows);
        var rows = response.Length;
        contributions.Clear();
        var (forecast, length) = Moments.Standardize(response, Whole(_response));
        if (length == 0)
        {
            residuals.Clear();
            return forecast;
        }

        var used = Load(variables, rows, keptRows);
        var count = used.Count + 1;
        Whole(_weights).Fill(1);
        MultiplyOut(count);
        var penalty = ChoosePenalty(count, rows);
        for (var round = 0; ; round++)
        {
            Solve(count, penalty);
            FindResiduals(count);
            if (round == _reweightings || !TryReweigh(rows))
            {
                break;
            }

            MultiplyOut(count);
        }

        forecast += length * _coefficients[0] * _columns[0][0];
        for (var i = 0; i < used.Count; i++)
        {
            forecast += contributions[used[i].Variable] = length * _coefficients[i + 1] * used[i].Next;
        }

        TensorPrimitives.Multiply(Whole(_residuals)[..rows], length, residuals);

        // The pointers above are into the arena.
        GC.KeepAlive(_arena);
        return forecast;
    }

    private Span<double> Whole(double* column) => new(column, _height);

    /// <summary>The kept rows' values, valid until the next call.</summary>
    private ReadOnlySpan<double> Kept(ReadOnlySpan<double> values, int[]? keptRows)
    {
        if (keptRows is null || keptRows.Length == values.Length)
        {
            return values;
        }

        for (var row = 0; row < keptRows.Length; row++)
        {
            _kept[row] = values[keptRows[row]];
        }

        return _kept.AsSpan(0, keptRows.Length);
    }

    /// <summary>Writes the intercept and the variables that vary, and returns each one's scaled value on the row to forecast.</summary>
    private List<(int Variable, double Next)> Load(IReadOnlyList<RidgeVariable> variables, int rows, int[]? keptRows)
    {
        Whole(_columns[0]).Clear();
        Whole(_columns[0])[..rows].Fill(1 / Math.Sqrt(rows));
        List<(int, double)> used = new(variables.Count);
        for (var i = 0; i < variables.Count; i++)
        {
            var values = variables[i].Values.Span;
            var column = Whole(_columns[used.Count + 1]);
            var (mean, length) = Moments.Standardize(Kept(values[..^1], keptRows), column);
            if (length > 1e-12 * Math.Abs(mean))
            {
                var scale = Math.Max(length, variables[i].LeastDeviation * Math.Sqrt(rows));
                TensorPrimitives.Multiply(column, length / scale, column);
                used.Add((i, (values[^1] - mean) / scale));
            }
        }

        return used;
    }

    /// <summary>The weighted cross-products: a row for each column, and a last one for the response.</summary>
    private void MultiplyOut(int count)
    {
        for (var i = 0; i <= count; i++)
        {
            TensorPrimitives.Multiply(Whole(i < count ? _columns[i] : _response), Whole(_weights), Whole(_weighted));
            Kernels.Dots(_columns, Math.Min(i + 1, count), _weighted, _height, _gram[i]);
        }
    }

    /// <summary>Generalised cross-validation, before any row is weighed down.</summary>
    private double ChoosePenalty(int count, int rows) => PenaltyFactors.Select(factor => factor * (count - 1) * (count - 1) / rows / rows).MinBy(penalty =>
    {
        Solve(count, penalty);
        var (unexplained, freedom) = (1.0, (double)count);
        for (var i = 1; i < count; i++)
        {
            unexplained -= _coefficients[i] * (_gram[count][i] + (penalty * _coefficients[i]));
            freedom -= penalty * _scales[i] * _scales[i] * _factor.InverseDiagonal(i);
        }

        return unexplained / Math.Pow(Math.Max(rows - (Caution * freedom), 1e-9), 2);
    });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(int count, double penalty)
    {
        _factor.Clear();
        for (var i = 0; i < count; i++)
        {
            _scales[i] = 1 / Math.Sqrt(_gram[i][i] + (i == 0 ? 0 : penalty));
            for (var j = 0; j < i; j++)
            {
                _products[j] = _gram[i][j] * _scales[i] * _scales[j];
            }

            // The penalty keeps the remainder well above zero.
            _factor.TryAdd(_products, smallestRemainder: 0);
            _targets[i] = _scales[i] * _gram[count][i];
        }

        _factor.Solve(_targets, _coefficients);
        for (var i = 0; i < count; i++)
        {
            _coefficients[i] *= _scales[i];
        }
    }

    private void FindResiduals(int count)
    {
        TensorPrimitives.Negate(new ReadOnlySpan<double>(_coefficients, count), new Span<double>(_targets, count));
        Kernels.Combine(_response, _targets, _columns, count, _height, _residuals);
    }

    private bool TryReweigh(int rows)
    {
        var sizes = new double[rows];
        TensorPrimitives.Abs(Whole(_residuals)[..rows], sizes);
        var median = ArrayStatistics.MedianInplace(sizes);
        if (!(median > 1e-12))
        {
            return false;
        }

        var weights = Whole(_weights)[..rows];
        TensorPrimitives.Abs(Whole(_residuals)[..rows], weights);
        TensorPrimitives.Max(weights, median, weights);
        TensorPrimitives.Reciprocal(weights, weights);
        TensorPrimitives.Multiply(weights, rows / TensorPrimitives.Sum<double>(weights), weights);
        return true;
    }
}

/// <summary>A variable of a ridge regression.</summary>
/// <param name="Values">Its training rows, then the row to forecast.</param>
/// <param name="LeastDeviation">It is scaled as if it varied at least this much, so that one which hardly does gets no large coefficient.</param>
internal readonly record struct RidgeVariable(ReadOnlyMemory<double> Values, double LeastDeviation);
