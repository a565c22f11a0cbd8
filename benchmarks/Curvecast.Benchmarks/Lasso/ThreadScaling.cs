using System.Diagnostics;
using Curvecast.Regression;

namespace Curvecast.Benchmarks.Lasso;

/// <summary>Times a day's rolling and fitting on one thread and on two, in turns.</summary>
internal static class ThreadScaling
{
    private const int WarmUpDays = 2;
    private const int Days = 10;

    public static void Run(string? curves)
    {
        using var work = new Workload(curves);
        var seconds = new double[2];
        var options = new LassoOptions();
        foreach (var pool in work.Pools)
        {
            RollingLasso[] lassos = [Workload.Lasso(pool, threads: 1), Workload.Lasso(pool, threads: 2)];
            for (var day = 0; day < WarmUpDays + Days; day++)
            {
                for (var i = 0; i < lassos.Length; i++)
                {
                    var clock = Stopwatch.StartNew();
                    lassos[i].Fit(Workload.Window(day), (_, design, solver) => solver.Fit(design, options));
                    seconds[i] += day < WarmUpDays ? 0 : clock.Elapsed.TotalSeconds / Days;
                }
            }
        }

        Console.WriteLine($"A day's fits: {seconds[0]:F3} s on one thread, {seconds[1]:F3} s on two, {seconds[0] / seconds[1]:F2} times as fast.");
    }
}
