using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    // Variables heading for this share of the penalty join the set in advance. Fewer need to where the design's regulars
    // are known. Only speed depends on either.
    private const double NearShare = 0.993;
    private const double KnownNearShare = 1.03;

    private readonly WorkingSet _set;
    private readonly Homotopy _homotopy;
    private readonly OptimalityCheck _check;
    private readonly PathPoint[] _points = [.. Enumerable.Range(0, LassoOptions.PenaltyCount).Select(index => new PathPoint(index))];
    private readonly double[] _criteria = new double[LassoOptions.PenaltyCount];
    private readonly Block<double> _responseCorrelations;
    private readonly Block<int> _found;

    // The points to check. Between two of them the path is straight, so it is optimal there if it is at both.
    private readonly List<PathPoint> _corners = [];

    public LassoPath(Arena arena, int width, int capacity)
    {
        _set = new WorkingSet(arena, width);
        _homotopy = new Homotopy(arena, _set, width, capacity);
        _check = new OptimalityCheck(arena, _set, width);
        _responseCorrelations = arena.Allocate<double>(width);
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
        var isKnown = design.Regulars.Count > 0;
        _set.Admit(CollectionsMarshal.AsSpan(design.Regulars));
        var accepted = 0;
        var best = 0;
        var corners = isKnown ? OptimalityCheck.MostPoints : 1;
        while (largest > 0 && accepted < _points.Length - 1)
        {
            _homotopy.Resume(_points[accepted], _responseCorrelations);
            var isEnd = SolveAhead(design, options, largest, accepted, corners, _criteria[best]);
            Outlook? outlook = isEnd ? null : LookAhead(design, largest, isKnown ? KnownNearShare : NearShare);
            var valid = _check.CountOptimal(CollectionsMarshal.AsSpan(_corners), outlook);
            while (valid > 0 && accepted < _corners[valid - 1].Index)
            {
                accepted++;
                best = _criteria[accepted] < _criteria[best] ? accepted : best;
            }

            if (isEnd && valid == _corners.Count)
            {
                break;
            }

            corners = OptimalityCheck.MostPoints;
        }

        _set.ListFetched(design.Regulars);
        return best;
    }

    /// <summary>Sets the empty model, and returns the smallest penalty that gives it.</summary>
    private double Start(Design design)
    {
        _set.Reset(design);
        _homotopy.Clear();
        var correlations = _responseCorrelations[..design.Width];
        design.CorrelateResponse(correlations);
        _check.Start(correlations);
        var largest = Math.Abs(TensorPrimitives.MaxMagnitude<double>(correlations));
        _points[0].Reset(largest, 0);
        _set.Admit(Kernels.FindAbove(correlations, Tie * largest, _found));
        return largest;
    }

    /// <summary>Solves further penalties on the working set until there are so many corners, and says whether the path ends there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SolveAhead(Design design, LassoOptions options, double largest, int accepted, int corners, double least)
    {
        _corners.Clear();
        for (var index = accepted + 1; ; index++)
        {
            var point = _points[index];
            var penalty = largest * LassoOptions.PenaltyShare(design, index);
            var isInLine = _corners.Count > 0 && !_corners[^1].FollowsBend && !_homotopy.BendsAbove(penalty);
            if (isInLine)
            {
                _corners.RemoveAt(_corners.Count - 1);
            }
            else if (_corners.Count == corners)
            {
                return false;
            }

            if (!_homotopy.TryAdvance(penalty, point))
            {
                return true;
            }

            _corners.Add(point);
            point.Unexplained = Unexplained(point);
            var isTooLarge = point.Count > options.MostCoefficientsPerRow * design.Rows;
            _criteria[index] = isTooLarge ? double.PositiveInfinity : options.Criterion(point, design.Rows);
            least = Math.Min(least, _criteria[index]);
            if (isTooLarge || _criteria[index] > least + options.StopAtRise || index == _points.Length - 1)
            {
                return true;
            }
        }
    }

    private Outlook LookAhead(Design design, double largest, double share)
    {
        var reached = _corners[^1].Index;
        var next = Math.Min(reached + OptimalityCheck.MostPoints, _points.Length - 1);
        var penalty = largest * LassoOptions.PenaltyShare(design, next);
        return new Outlook(_points[reached - 1], _points[reached], penalty, share);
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
}
