using Curvecast.Regression;

namespace Curvecast.Benchmarks.Lasso;

/// <summary>Times a day's fits with more and more days left out of the training rows. Processor time, on one thread.</summary>
internal static class SkippedDays
{
    private static readonly int[] Counts = [0, 1, 3, 10, 30, 100, 300];

    public static void Run(string? curves)
    {
        using var work = new Workload(curves);
        var seconds = new double[Counts.Length];
        var options = new LassoOptions();
        foreach (var pool in work.Pools)
        {
            // The first two days build the tables and warm the code up.
            var lasso = Workload.Lasso(pool, threads: 1);
            lasso.Fit(Workload.Window(0), (_, _, _) => { });
            lasso.Fit(Workload.Window(1), target => target % 2 == 0 ? [] : [100], (_, design, solver) => solver.Fit(design, options));
            foreach (var (index, count) in Counts.Index())
            {
                int[] skipped = [.. Enumerable.Range(100, count)];
                var start = Environment.CpuUsage.TotalTime;
                lasso.Fit(Workload.Window(2 + index), _ => skipped, (_, design, solver) => solver.Fit(design, options));
                seconds[index] += (Environment.CpuUsage.TotalTime - start).TotalSeconds;
            }
        }

        foreach (var (count, time) in Counts.Zip(seconds))
        {
            Console.WriteLine($"{count} days left out: {time:F2} s, {time / seconds[0]:F2} times as long as with none.");
        }
    }
}
