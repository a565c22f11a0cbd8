using Curvecast.Regression;

namespace Curvecast.Benchmarks.Lasso;

/// <summary>Counts how often stopping the path early changes the penalty that BIC chooses.</summary>
internal static class EarlyStop
{
    private const int Stride = 3;
    private static readonly int[] Days = [0, 13, 26];

    public static void Run(string? curves)
    {
        using var work = new Workload(curves);
        var (fits, changed) = (0, 0);
        foreach (var pool in work.Pools)
        {
            var lasso = Workload.Lasso(pool, Environment.ProcessorCount);
            foreach (var day in Days)
            {
                // The days differ in their remainder, so each regression is tried on one of them.
                lasso.Fit(Workload.Window(day), (target, design, solver) =>
                {
                    if (target % Stride == day % Stride)
                    {
                        var whole = solver.Fit(design, new LassoOptions { StopAtRise = double.PositiveInfinity });
                        Interlocked.Add(ref changed, whole.PenaltyIndex == solver.Fit(design, new LassoOptions()).PenaltyIndex ? 0 : 1);
                        Interlocked.Increment(ref fits);
                    }
                });
            }
        }

        Console.WriteLine($"Stopping early changed the choice in {changed} of {fits} fits ({100.0 * changed / fits:F2}%).");
    }
}
