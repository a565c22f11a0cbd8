using System.Numerics.Tensors;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// Fits lassos one after another on one thread. The path only chooses the variables, signs and penalty; the coefficients
/// are then solved from the data itself. So the rounding of rolled cross-products never reaches a forecast, and a
/// resumed or sharded run repeats a plain one bit for bit.
/// </summary>
internal sealed unsafe class LassoSolver
{
    private readonly Arena _arena = new();
    private readonly LassoPath _path;
    private readonly InverseFactor _factor;
    private readonly int _height;
    private readonly double** _columns;
    private readonly double* _response;
    private readonly double* _products;
    private readonly double* _targets;
    private readonly double* _coefficients;

    /// <summary>Makes room for designs up to the given size.</summary>
    public LassoSolver(int rows, int width)
    {
        var capacity = Math.Min(rows, width);
        _height = Kernels.RoundUp(rows, Kernels.Lanes);
        _path = new LassoPath(_arena, width, capacity);
        _factor = new InverseFactor(_arena, capacity);
        _columns = _arena.Rows(capacity, _height);
        _response = _arena.Doubles(_height);
        _products = _arena.Doubles(capacity + Kernels.Lanes);
        _targets = _arena.Doubles(capacity + Kernels.Lanes);
        _coefficients = _arena.Doubles(capacity + Kernels.Lanes);
    }

    /// <summary>Fits the design and writes its in-sample residuals, unless that span is empty.</summary>
    public LassoFit Fit(Design design, LassoOptions options, Span<double> residuals = default)
    {
        var rows = design.Rows;
        var (forecast, length) = Moments.Standardize(design.Response, new Span<double>(_response, _height));
        var index = length > 0 ? _path.Trace(design, options) : 0;
        var terms = index > 0 ? Solve(design, index, length) : [];
        foreach (var term in terms)
        {
            forecast += term.Contribution;
        }

        if (!residuals.IsEmpty)
        {
            TensorPrimitives.Multiply(new ReadOnlySpan<double>(_response, rows), length, residuals);
        }

        // The pointers above are into the arena.
        GC.KeepAlive(_arena);
        return new LassoFit(index, forecast, terms);
    }

    /// <summary>Solves the optimality conditions on the chosen variables, and turns the response into the residual.</summary>
    private LassoTerm[] Solve(Design design, int index, double responseLength)
    {
        var rows = design.Rows;
        Moments.Standardize(design.Values(_path.Leader)[..rows], new Span<double>(_columns[0], _height));
        Kernels.Dots(_columns, 1, _response, _height, _targets);
        var penalty = Math.Abs(_targets[0]) * LassoOptions.PenaltyShare(design, index);

        var (variables, signs) = _path.Support(index);
        var kept = new (int Variable, double Sign, double Deviation, double Length)[variables.Length];
        _factor.Clear();
        for (var i = 0; i < variables.Length; i++)
        {
            var position = _factor.Count;
            var values = design.Values(variables[i]);
            var (mean, length) = Moments.Standardize(values[..rows], new Span<double>(_columns[position], _height));
            Kernels.Dots(_columns, position, _columns[position], _height, _products);
            kept[position] = (variables[i], signs[i], values[rows] - mean, length);
            _factor.TryAdd(_products, smallestRemainder: 1e-14);
        }

        var terms = new LassoTerm[_factor.Count];
        Kernels.Dots(_columns, terms.Length, _response, _height, _targets);
        for (var i = 0; i < terms.Length; i++)
        {
            _targets[i] -= penalty * kept[i].Sign;
        }

        _factor.Solve(_targets, _coefficients);
        for (var i = 0; i < terms.Length; i++)
        {
            var coefficient = _coefficients[i] * responseLength / kept[i].Length;
            terms[i] = new LassoTerm(kept[i].Variable, coefficient, coefficient * kept[i].Deviation);
            _coefficients[i] = -_coefficients[i];
        }

        Kernels.Combine(_response, _coefficients, _columns, terms.Length, _height, _response);
        return terms;
    }
}
