using System.Numerics.Tensors;

namespace Curvecast.Reconciliation.Solvers;

/// <summary>
/// Finds the increments that the exact non-negative solution holds at zero, by block principal pivoting (Júdice and Pires, 1994).
/// </summary>
/// <remarks>
/// Each round holds every negative increment at zero and lets go of every held one that would rise. With a diagonal W none
/// is ever let go. An ill-conditioned W can make the rounds wander: then <see cref="DualSearch"/> guesses the answer,
/// and a descent that changes one increment at a time, and so always ends, makes it exact.
/// </remarks>
internal sealed class NonNegativeSearch(
    Weights weights, FixedSeries fixedSeries, double[] forecast, double[] fixedTargets, double[] increments)
{
    private const double Rounding = 1e-14;

    private readonly int _levels = increments.Length - 1;
    private readonly bool[] _held = (bool[])fixedSeries.Held.Clone();
    private readonly double[] _targets = [.. fixedTargets.Select((target, series) => fixedSeries.Held[series] ? target : 0)];
    private readonly double[] _lifts = new double[increments.Length];
    private double _tolerance = Rounding * Math.Abs(TensorPrimitives.MaxMagnitude<double>(forecast));

    /// <summary>Turns the unrestricted solution in the increments into the non-negative one.</summary>
    public void Run()
    {
        var canGuess = increments.Length <= DenseWeights.MaxPoints;
        if (!PivotBlocks(patience: canGuess ? 1 : 50))
        {
            var curve = canGuess ? DualSearch.Guess(weights, fixedSeries.Held, forecast, _targets, _tolerance) : [.. increments];
            TensorPrimitives.Max(curve, 0.0, curve);
            fixedSeries.Held.CopyTo(_held, 0);
            var zeros = Enumerable.Range(0, curve.Length).Where(point => curve[point] == 0 && !_held[_levels + point]);
            Flip(WithoutLastFree([.. zeros]));
            Descend(curve);
        }

        TensorPrimitives.Max(increments, 0.0, increments);
    }

    /// <summary>False once more than <paramref name="patience"/> rounds in a row have made no progress.</summary>
    private bool PivotBlocks(int patience)
    {
        var (fewest, idle) = (int.MaxValue, 0);
        while (Misplaced() is { Count: > 0 } misplaced)
        {
            // A round that only holds more increments is not idle, because such rounds cannot go on for ever.
            if (misplaced.Count < fewest)
            {
                fewest = misplaced.Count;
                idle = 0;
            }
            else if (misplaced.Exists(point => _held[_levels + point]))
            {
                idle++;
            }

            if (idle > patience)
            {
                return false;
            }

            Flip(misplaced);
        }

        return true;
    }

    /// <summary>The primal active-set method: moves a non-negative curve towards each solution for as far as it stays so.</summary>
    private void Descend(double[] curve)
    {
        var visited = new HashSet<string>();
        double Reach(int point) => curve[point] / (curve[point] - increments[point]);

        while (Misplaced() is { Count: > 0 } misplaced)
        {
            var negative = misplaced.FindAll(point => !_held[_levels + point]);
            var next = negative.Count > 0 ? negative.MinBy(Reach) : misplaced.MaxBy(point => _lifts[point]);
            TensorPrimitives.Lerp(curve, increments, negative.Count > 0 ? Reach(next) : 1, curve);
            TensorPrimitives.Max(curve, 0.0, curve);

            // The distance falls from one non-negative solution to the next, so one recurs only if rounding errors decide the signs.
            if (negative.Count == 0 && !visited.Add(string.Concat(_held.Select(isHeld => isHeld ? '0' : '+'))))
            {
                _tolerance = Math.Max(10 * _tolerance, double.Epsilon);
            }

            Flip([next]);
        }
    }

    private void Flip(List<int> points)
    {
        points.ForEach(point => _held[_levels + point] ^= true);
        weights.Factor(_held).Solve(forecast, _targets, increments, _lifts);
    }

    private List<int> Misplaced()
    {
        var found = new List<int>();
        for (var point = 0; point < increments.Length; point++)
        {
            var isMisplaced = _held[_levels + point] ? _lifts[point] > _tolerance : increments[point] < -_tolerance;
            if (isMisplaced && !fixedSeries.Held[_levels + point])
            {
                found.Add(point);
            }
        }

        return WithoutLastFree(found);
    }

    // One increment before each fixed level must stay free: holding them all would fix that level twice.
    private List<int> WithoutLastFree(List<int> points)
    {
        if (fixedSeries.Stretches.Count > 0)
        {
            var flipped = points.ToHashSet();
            var spared = fixedSeries.Stretches
                .Select(stretch => stretch.Points.Where(point => !_held[_levels + point]).ToList())
                .Where(free => free.Count > 0 && free.TrueForAll(flipped.Contains))
                .Select(free => free.MaxBy(point => increments[point]))
                .ToHashSet();
            points.RemoveAll(spared.Contains);
        }

        return points;
    }
}
