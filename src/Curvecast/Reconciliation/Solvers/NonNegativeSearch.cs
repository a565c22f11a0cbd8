using System.Numerics.Tensors;

namespace Curvecast.Reconciliation.Solvers;

/// <summary>Finds the increments that the exact non-negative solution holds at zero, by block principal pivoting (Júdice and Pires, 1994).</summary>
/// <remarks>
/// Each round holds every negative increment at zero and lets go of every held one that would rise. If that stops making
/// progress, one increment changes at a time (Murty's rule), which always ends. With a diagonal W none is ever let go.
/// </remarks>
internal static class NonNegativeSearch
{
    private const double Rounding = 1e-14;
    private const int RoundsWithoutProgress = 10;

    /// <summary>Turns the unrestricted solution in <paramref name="increments"/> into the non-negative one.</summary>
    public static void Run(Weights weights, FixedSeries fixedSeries, double[] forecast, double[] fixedTargets, double[] increments)
    {
        var levels = increments.Length - 1;
        var held = (bool[])fixedSeries.Held.Clone();
        double[] targets = [.. fixedTargets.Select((target, series) => held[series] ? target : 0)];
        var lifts = new double[increments.Length];
        var tolerance = Rounding * Math.Abs(TensorPrimitives.MaxMagnitude<double>(forecast));
        var (fewest, patience) = (int.MaxValue, RoundsWithoutProgress);
        var visited = new HashSet<string>();
        while (Misplaced() is { Count: > 0 } misplaced)
        {
            // A round that only holds more increments is progress too, because such rounds cannot go on for ever.
            if (misplaced.Count < fewest)
            {
                (fewest, patience) = (misplaced.Count, RoundsWithoutProgress);
                visited.Clear();
            }
            else if (patience > 0)
            {
                patience -= misplaced.Exists(series => held[series]) ? 1 : 0;
            }
            else
            {
                misplaced = [misplaced[^1]];

                // Murty's rule returns to a state only when rounding errors decide the signs.
                if (!visited.Add(string.Concat(held.Select(isHeld => isHeld ? '0' : '+'))))
                {
                    tolerance = Math.Max(10 * tolerance, double.Epsilon);
                    visited.Clear();
                }
            }

            misplaced.ForEach(series => held[series] = !held[series]);
            weights.Factor(held).Solve(forecast, targets, increments, lifts);
        }

        TensorPrimitives.Max(increments, 0.0, increments);

        List<int> Misplaced()
        {
            // The largest increment before a fixed level stays free: holding them all would fix that level twice.
            var spared = fixedSeries.Stretches
                .Select(stretch => stretch.Points.Where(point => !held[levels + point]).DefaultIfEmpty(-1).MaxBy(point => point < 0 ? 0 : increments[point]))
                .ToHashSet();
            var found = new List<int>();
            for (var point = 0; point < increments.Length; point++)
            {
                var series = levels + point;
                if (!fixedSeries.Held[series] && (held[series] ? lifts[point] > tolerance : increments[point] < -tolerance && !spared.Contains(point)))
                {
                    found.Add(series);
                }
            }

            return found;
        }
    }
}
