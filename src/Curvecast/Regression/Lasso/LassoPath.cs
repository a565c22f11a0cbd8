using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// Solves the lasso at each penalty and picks the best. The homotopy runs a few penalties ahead on a working set; one
/// matrix product then checks the optimality conditions of all variables at all of those penalties. Where one fails,
/// the culprits join the set and the homotopy goes back, so every accepted point is exact.
/// </summary>
internal sealed unsafe class LassoPath
{
    private const double Tie = 1 - 1e-9;
    private const double SingleRounding = 6e-8;
    private const int Batch = 2 * Kernels.Outputs;

    // Variables heading for this share of the penalty join the set in advance. Only speed depends on it.
    private const double Near = 0.993;

    private readonly WorkingSet _set;
    private readonly Homotopy _homotopy;
    private readonly PathPoint[] _points = [.. Enumerable.Range(0, LassoOptions.PenaltyCount).Select(_ => new PathPoint())];
    private readonly double[] _criteria = new double[LassoOptions.PenaltyCount];
    private readonly double* _start;
    private readonly float** _weights;
    private readonly float** _rows;
    private readonly float** _checked;
    private readonly float** _accepted;
    private readonly int* _rowOfSlot;
    private readonly int* _found;
    private int _width;

    public LassoPath(Arena arena, int width, int capacity)
    {
        _set = new WorkingSet(arena, width);
        _homotopy = new Homotopy(arena, _set, width, capacity);
        _start = arena.Doubles(width);
        _weights = arena.Rows<float>(Batch, width + 1);
        _rows = (float**)arena.Pointers(width + 1);
        _rows[0] = arena.Singles(width);
        _checked = arena.Rows<float>(Batch, width);
        _accepted = arena.Rows<float>(2, width);
        _rowOfSlot = arena.Integers(width);
        _found = arena.Integers(width);
    }

    /// <summary>The variable most correlated with the response, which sets the largest penalty.</summary>
    public int Leader => _set.Variable(0);

    // The correlations with the residual at the last accepted point and at the one before it.
    private float* Latest => _accepted[0];

    private float* Earlier => _accepted[1];

    /// <summary>The variables of the model at a penalty, in the design's order, and their signs.</summary>
    public (int[] Variables, double[] Signs) Support(int index)
    {
        var terms = _points[index].Terms;
        var (variables, signs) = (new int[terms.Length], new double[terms.Length]);
        for (var i = 0; i < terms.Length; i++)
        {
            (variables[i], signs[i]) = (_set.Variable(terms[i].Member), terms[i].Sign);
        }

        Array.Sort(variables, signs);
        return (variables, signs);
    }

    /// <summary>Traces the path and returns the index of the penalty with the least criterion.</summary>
    public int Trace(Design design, LassoOptions options)
    {
        var largest = Start(design);
        var (accepted, best, batch) = (0, 0, 1);
        while (largest > 0 && accepted < _points.Length - 1)
        {
            _homotopy.Resume(_points[accepted], _start);
            var (reached, isEnd) = RunAhead(design, options, largest, accepted, batch, _criteria[best]);
            var valid = Check(accepted, reached);
            for (var i = 0; i < valid; i++)
            {
                Accept(i);
                best = _criteria[++accepted] < _criteria[best] ? accepted : best;
            }

            if (isEnd && valid == reached)
            {
                break;
            }

            batch = Batch;
            if (accepted > 0)
            {
                AdmitNear(accepted, largest * LassoOptions.PenaltyShare(design, accepted + batch));
            }
        }

        return best;
    }

    private double Start(Design design)
    {
        _width = design.Width;
        _set.Reset(design);
        _homotopy.Clear();
        design.CorrelateResponse(_start);
        var correlations = new ReadOnlySpan<double>(_start, _width);
        TensorPrimitives.ConvertTruncating(correlations, new Span<float>(_rows[0], _width));
        new Span<float>(_rows[0], _width).CopyTo(new Span<float>(Latest, _width));
        var largest = Math.Abs(TensorPrimitives.MaxMagnitude(correlations));
        _points[0].Reset(largest, 0);
        _set.Admit(_found, Kernels.FindAbove(_start, 0.0, _start, Tie * largest, _width, _found));
        return largest;
    }

    /// <summary>Solves up to <paramref name="batch"/> more penalties on the working set, and says whether the path ends there.</summary>
    private (int Reached, bool IsEnd) RunAhead(Design design, LassoOptions options, double largest, int accepted, int batch, double least)
    {
        for (var step = 1; step <= batch; step++)
        {
            var index = accepted + step;
            var point = _points[index];
            if (!_homotopy.TryAdvance(largest * LassoOptions.PenaltyShare(design, index), point))
            {
                return (step - 1, true);
            }

            point.Unexplained = Unexplained(point);
            var isTooLarge = point.Count > options.MostCoefficientsPerRow * design.Rows;
            _criteria[index] = isTooLarge ? double.PositiveInfinity : options.Criterion(point, design.Rows);
            least = Math.Min(least, _criteria[index]);
            if (isTooLarge || _criteria[index] > least + options.StopAtRise || index == _points.Length - 1)
            {
                return (step, true);
            }
        }

        return (batch, false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Unexplained(PathPoint point)
    {
        // An active variable's correlation with the residual is the penalty, which spares the quadratic form.
        var unexplained = 1.0;
        foreach (var term in point.Terms)
        {
            unexplained -= term.Coefficient * (_start[_set.Variable(term.Member)] + (term.Sign * point.Penalty));
        }

        return Math.Max(unexplained, 1e-14);
    }

    /// <summary>Counts the points after the accepted one that are optimal for all variables, and admits those that object.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Check(int accepted, int count)
    {
        new Span<int>(_rowOfSlot, _set.SlotCount).Clear();
        var rowCount = 1;
        var sizes = stackalloc double[Batch];
        for (var i = 0; i < count; i++)
        {
            new Span<float>(_weights[i], _set.SlotCount + 1).Clear();
            sizes[i] = _weights[i][0] = 1;
            foreach (var term in _points[accepted + 1 + i].Terms)
            {
                var slot = _set.Slot(term.Member);
                if (_rowOfSlot[slot] == 0)
                {
                    _rows[rowCount] = _set.RoughColumn(slot);
                    _rowOfSlot[slot] = rowCount++;
                }

                _weights[i][_rowOfSlot[slot]] = (float)-term.Coefficient;
                sizes[i] += Math.Abs(term.Coefficient);
            }
        }

        Kernels.Multiply(_weights, Kernels.RoundUp(count, Kernels.Outputs), _rows, rowCount, _width, _checked);
        var valid = count;
        for (var i = 0; i < count; i++)
        {
            // Single precision is twice as fast. Whatever its worst rounding could hide counts as an objection.
            var limit = (float)(_points[accepted + 1 + i].Penalty - (SingleRounding * (rowCount + 4) * sizes[i]));
            if (_set.Admit(_found, Kernels.FindAbove(_checked[i], 0f, _checked[i], limit, _width, _found)))
            {
                valid = Math.Min(valid, i);
            }
        }

        return valid;
    }

    private void Accept(int checkedRow)
    {
        var spare = Earlier;
        _accepted[1] = Latest;
        _accepted[0] = _checked[checkedRow];
        _checked[checkedRow] = spare;
    }

    /// <summary>Extends each correlation's last move in a straight line, down to the given penalty.</summary>
    private void AdmitNear(int accepted, double penalty)
    {
        var reach = (_points[accepted].Penalty - penalty) / (_points[accepted - 1].Penalty - _points[accepted].Penalty);
        _set.Admit(_found, Kernels.FindAbove(Latest, (float)(-reach / (1 + reach)), Earlier, (float)(Near * penalty / (1 + reach)), _width, _found));
    }
}
