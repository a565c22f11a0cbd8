using System.Diagnostics;

namespace Curvecast.Benchmarks;

/// <summary>The cost of one whole process of the tool, from start to exit, with the paper preset and all methods.</summary>
internal sealed record ToolRun(double Seconds, double PeakGigabytes)
{
    public static ToolRun Time(string[] arguments, bool allowAvx512 = true)
    {
        // The tool's own build, whose libraries are precompiled.
        var here = new DirectoryInfo(AppContext.BaseDirectory);
        var tool = Path.Combine(here.Parent!.Parent!.FullName, "Curvecast.Cli", here.Name, "Curvecast.Cli.dll");
        var start = new ProcessStartInfo("dotnet", [tool, .. arguments, "--preset", "paper", "--methods", "all"]) { RedirectStandardOutput = true, RedirectStandardError = true };
        if (!allowAvx512)
        {
            start.Environment["DOTNET_EnableAVX512"] = "0";
        }

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        _ = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        var peak = 0L;
        while (!process.WaitForExit(100))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        return process.ExitCode == 0 ? new ToolRun(clock.Elapsed.TotalSeconds, peak / 1e9) : throw new InvalidOperationException(errors.Result);
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just exited.
            return 0;
        }
    }
}
