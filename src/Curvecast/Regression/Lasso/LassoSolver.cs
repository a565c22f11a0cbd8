using System.Numerics.Tensors;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// Fits lassos one after another on one thread. The path only chooses the variables, signs and penalty; the coefficients
/// are then solved from the data itself. So the rounding of rolled cross-products never reaches a forecast, and a
/// resumed or sharded run repeats a plain one bit for bit.
/// </summary>
internal sealed class LassoSolver
{
    private readonly Arena _arena = new();
    private readonly LassoPath _path;
    private readonly InverseFactor _factor;
    private readonly RowList<double> _columns;
    private readonly Block<double> _response;
    private readonly Block<double> _products;
    private readonly Block<double> _rightSide;
    private readonly Block<double> _coefficients;

    /// <summary>Makes room for designs up to the given size.</summary>
    public LassoSolver(int rows, int width)
    {
        var capacity = Math.Min(rows, width);
        var height = Kernels.RoundUp(rows, Kernels.Lanes);
        _path = new LassoPath(_arena, width, capacity);
        _factor = new InverseFactor(_arena, capacity);
        _columns = _arena.AllocateRows<double>(capacity, height);
        _response = _arena.Allocate<double>(height);
        _products = _arena.Allocate<double>(capacity + Kernels.Lanes);
        _rightSide = _arena.Allocate<double>(capacity + Kernels.Lanes);
        _coefficients = _arena.Allocate<double>(capacity + Kernels.Lanes);
    }

    /// <summary>Fits the design and writes its in-sample residuals, unless that span is empty.</summary>
    public LassoFit Fit(Design design, LassoOptions options, Span<double> residuals = default)
    {
        var rows = design.Rows;
        var (forecast, length) = Moments.Standardize(design.Response, _response);
        var index = length > 0 ? _path.Trace(design, options) : 0;
        var terms = index > 0 ? Solve(design, index, length) : [];
        foreach (var term in terms)
        {
            forecast += term.Contribution;
        }

        if (!residuals.IsEmpty)
        {
            TensorPrimitives.Multiply(_response[..rows].Span, length, residuals);
        }

        _arena.CheckGuards();
        GC.KeepAlive(design);
        return new LassoFit(index, forecast, terms);
    }

    /// <summary>Solves the optimality conditions on the chosen variables, and turns the response into the residual.</summary>
    /// <remarks>With their standardised columns X and signs s, those are X'X b = X'y - penalty s.</remarks>
    private LassoTerm[] Solve(Design design, int index, double responseLength)
    {
        var rows = design.Rows;
        Moments.Standardize(design.Values(_path.Leader)[..rows], _columns[0]);
        var penalty = Math.Abs(Kernels.Dot(_columns[0], _response)) * LassoOptions.PenaltyShare(design, index);

        var (variables, signs) = _path.Support(index);
        var kept = new (int Variable, double Sign, double Deviation, double Length)[variables.Length];
        _factor.Clear();
        for (var i = 0; i < variables.Length; i++)
        {
            var position = _factor.Count;
            var values = design.Values(variables[i]);
            var (mean, length) = Moments.Standardize(values[..rows], _columns[position]);
            Kernels.Dots(_columns, _columns[position], _products[..position]);
            kept[position] = (variables[i], signs[i], values[rows] - mean, length);
            _factor.TryAdd(_products, smallestRemainder: 1e-14);
        }

        var terms = new LassoTerm[_factor.Count];
        Kernels.Dots(_columns, _response, _rightSide[..terms.Length]);
        for (var i = 0; i < terms.Length; i++)
        {
            _rightSide[i] -= penalty * kept[i].Sign;
        }

        _factor.Solve(_rightSide, _coefficients);
        for (var i = 0; i < terms.Length; i++)
        {
            var coefficient = _coefficients[i] * responseLength / kept[i].Length;
            terms[i] = new LassoTerm(kept[i].Variable, coefficient, coefficient * kept[i].Deviation);
            _coefficients[i] = -_coefficients[i];
        }

        Kernels.Combine(_response, _coefficients[..terms.Length], _columns, _response);
        return terms;
    }
}
