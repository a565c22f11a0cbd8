using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// Solves the lasso at each penalty and picks the best. The homotopy runs a few penalties ahead on a working set; one
/// matrix product then checks the optimality conditions of all variables at all of those penalties. Where one fails,
/// the culprits join the set and the homotopy goes back, so every accepted point is exact.
/// </summary>
internal sealed class LassoPath
{
    private const double Tie = 1 - 1e-9;
    private const double SingleRounding = 6e-8;
    private const int Batch = 2 * Kernels.Outputs;

    // Variables heading for this share of the penalty join the set in advance. Only speed depends on it.
    private const double NearShare = 0.993;

    private readonly WorkingSet _set;
    private readonly Homotopy _homotopy;
    private readonly PathPoint[] _points = [.. Enumerable.Range(0, LassoOptions.PenaltyCount).Select(_ => new PathPoint())];
    private readonly double[] _criteria = new double[LassoOptions.PenaltyCount];
    private readonly Block<double> _responseCorrelations;
    private readonly Block<int> _found;

    // The check's product. Row 0 is the correlations with the response, and the others are the active variables' columns.
    private readonly RowList<float> _weights;
    private readonly RowList<float> _rows;
    private readonly RowList<float> _checked;
    private readonly Block<int> _rowOfColumn;

    // The correlations with the residual at the last accepted point and at the one before it.
    private Block<float> _latest;
    private Block<float> _earlier;
    private int _width;

    public LassoPath(Arena arena, int width, int capacity)
    {
        _set = new WorkingSet(arena, width);
        _homotopy = new Homotopy(arena, _set, width, capacity);
        _responseCorrelations = arena.Allocate<double>(width);
        _weights = arena.AllocateRows<float>(Batch, width + 1);
        _rows = arena.AllocateRowList<float>(width + 1, width);
        _rows[0] = arena.Allocate<float>(width);
        _checked = arena.AllocateRows<float>(Batch, width);
        _latest = arena.Allocate<float>(width);
        _earlier = arena.Allocate<float>(width);
        _rowOfColumn = arena.Allocate<int>(width);
        _found = arena.Allocate<int>(width);
    }

    /// <summary>The variable most correlated with the response, which sets the largest penalty.</summary>
    public int Leader => _set.Variable(0);

    /// <summary>The variables of the model at a penalty, in the design's order, and their signs.</summary>
    public (int[] Variables, double[] Signs) Support(int index)
    {
        var active = _points[index].Active;
        var variables = new int[active.Length];
        var signs = new double[active.Length];
        for (var i = 0; i < active.Length; i++)
        {
            variables[i] = _set.Variable(active[i].Member);
            signs[i] = active[i].Sign;
        }

        Array.Sort(variables, signs);
        return (variables, signs);
    }

    /// <summary>Traces the path and returns the index of the penalty with the least criterion.</summary>
    public int Trace(Design design, LassoOptions options)
    {
        var largest = Start(design);
        var accepted = 0;
        var best = 0;
        var batch = 1;
        while (largest > 0 && accepted < _points.Length - 1)
        {
            _homotopy.Resume(_points[accepted], _responseCorrelations);
            var (reached, isEnd) = SolveAhead(design, options, largest, accepted, batch, _criteria[best]);
            var valid = Check(accepted, reached);
            for (var i = 0; i < valid; i++)
            {
                Accept(i);
                accepted++;
                best = _criteria[accepted] < _criteria[best] ? accepted : best;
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

    /// <summary>Sets the empty model, and returns the smallest penalty that gives it.</summary>
    private double Start(Design design)
    {
        _width = design.Width;
        _set.Reset(design);
        _homotopy.Clear();
        var correlations = _responseCorrelations[.._width];
        design.CorrelateResponse(correlations);
        TensorPrimitives.ConvertTruncating<double, float>(correlations, _rows[0]);
        _rows[0][.._width].CopyTo(_latest);
        var largest = Math.Abs(TensorPrimitives.MaxMagnitude<double>(correlations));
        _points[0].Reset(largest, 0);
        _set.Admit(Kernels.FindAbove<double>(correlations, Tie * largest, _found));
        return largest;
    }

    /// <summary>Solves up to <paramref name="batch"/> more penalties on the working set, and says whether the path ends there.</summary>
    private (int Reached, bool IsEnd) SolveAhead(Design design, LassoOptions options, double largest, int accepted, int batch, double least)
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
        foreach (var (member, sign, coefficient) in point.Active)
        {
            unexplained -= coefficient * (_responseCorrelations[_set.Variable(member)] + (sign * point.Penalty));
        }

        return Math.Max(unexplained, 1e-14);
    }

    /// <summary>Counts the points after the accepted one that are optimal for all variables, and admits those that object.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Check(int accepted, int count)
    {
        _rowOfColumn[.._set.FetchedCount].Clear();
        var rowCount = 1;
        Span<double> weightSums = stackalloc double[Batch];
        for (var i = 0; i < count; i++)
        {
            var weights = _weights[i][..(_set.FetchedCount + 1)];
            weights.Clear();
            weights[0] = 1;
            weightSums[i] = 1;
            foreach (var (member, _, coefficient) in _points[accepted + 1 + i].Active)
            {
                var column = _set.Column(member);
                if (_rowOfColumn[column] == 0)
                {
                    _rows[rowCount] = _set.RoughColumn(column);
                    _rowOfColumn[column] = rowCount;
                    rowCount++;
                }

                weights[_rowOfColumn[column]] = (float)-coefficient;
                weightSums[i] += Math.Abs(coefficient);
            }
        }

        Kernels.Multiply(_weights[..Kernels.RoundUp(count, Kernels.Outputs)], _rows[..rowCount], _width, _checked);
        var valid = count;
        for (var i = 0; i < count; i++)
        {
            // Single precision is twice as fast. Whatever its worst rounding could hide counts as an objection.
            var rounding = SingleRounding * (rowCount + 4) * weightSums[i];
            var limit = (float)(_points[accepted + 1 + i].Penalty - rounding);
            if (_set.Admit(Kernels.FindAbove<float>(_checked[i][.._width], limit, _found)))
            {
                valid = Math.Min(valid, i);
            }
        }

        return valid;
    }

    private void Accept(int checkedRow)
    {
        var spare = _earlier;
        _earlier = _latest;
        _latest = _checked[checkedRow];
        _checked[checkedRow] = spare;
    }

    /// <summary>Extends each correlation's last move in a straight line, down to the given penalty.</summary>
    private void AdmitNear(int accepted, double penalty)
    {
        // latest + reach (latest - earlier), with both sides of the comparison divided by 1 + reach.
        var reach = (_points[accepted].Penalty - penalty) / (_points[accepted - 1].Penalty - _points[accepted].Penalty);
        var earlierWeight = (float)(-reach / (1 + reach));
        var limit = (float)(NearShare * penalty / (1 + reach));
        _set.Admit(Kernels.FindAbove<float>(_latest[.._width], earlierWeight, _earlier, limit, _found));
    }
}
