using System.Diagnostics;
using System.Globalization;
using MathNet.Numerics.Statistics;

namespace Curvecast.Benchmarks.Peers;

/// <summary>Sets the tool's whole runs against the time that its peers need for the regressions alone.</summary>
internal static class PeerComparison
{
    private const int Days = 28;
    private const int SampleSize = 60;

    private static readonly (string Name, string Program, string Script, string Setting)[] Peers =
    [
        ("glmnet, defaults", "Rscript", "glmnet.R", "0"),
        ("glmnet, dfmax = 100", "Rscript", "glmnet.R", "100"),
        ("scikit-learn LARS, 150 steps", "/usr/bin/python3", "lars.py", "150"),
    ];

    public static void Run(string? curves)
    {
        using var work = new Workload(curves);
        string Folder(string name) => Path.Combine(work.Scratch, name);
        string[] Backtest(string name) => ["backtest", "--curves", work.Curves, "--from", $"{work.FirstDay:O}", "--to", $"{work.FirstDay.AddDays(Days - 1):O}", "--out", Folder(name)];

        var forecasts = Enumerable.Range(0, 3).Select(run => ToolRun.Time(["forecast", "--curves", work.Curves, "--day", $"{work.FirstDay:O}", "--out", Folder($"forecast-{run}")])).ToArray();
        var forecast = forecasts.OrderBy(run => run.Seconds).ElementAt(1);
        var backtest = ToolRun.Time(Backtest("wide"));
        var portable = ToolRun.Time(Backtest("portable"), allowAvx512: false);
        Console.WriteLine($"One forecast, cold: {forecast.Seconds:F1} s (median of {string.Join(", ", forecasts.Select(run => $"{run.Seconds:F1}"))}), {forecast.PeakGigabytes:F2} GB.");
        Console.WriteLine($"{Days}-day backtest: {backtest.Seconds:F1} s, {backtest.PeakGigabytes:F2} GB.");
        Console.WriteLine($"Without AVX-512: {portable.Seconds:F1} s, {portable.Seconds / backtest.Seconds:F2} times as long; prices differ by at most {LargestPriceGap(Folder("wide"), Folder("portable")):G2}.");

        var sample = DesignSample.Write(work, SampleSize, Folder("designs"));
        Console.WriteLine($"\nEach peer fits a seeded sample of {SampleSize} of the same design matrices. Its mean time is scaled up to all regressions and");
        Console.WriteLine($"divided by {Environment.ProcessorCount} cores. It is not charged for reading, building designs, reconciling or writing; Curvecast is.\n");
        Console.WriteLine("| Peer | Seconds a fit | Forecast ratio | Backtest ratio | Without AVX-512 | Median gap to our forecast, in sd |\n|---|---|---|---|---|---|");
        foreach (var (name, program, script, setting) in Peers)
        {
            var fits = RunPeer(program, [Path.Combine(AppContext.BaseDirectory, "Peers", script), setting, .. sample.Select(design => design.Path)]);
            var perFit = fits.Average(fit => fit[0]);
            var perDay = perFit * work.Regressions / Environment.ProcessorCount;
            var gap = fits.Zip(sample, (fit, design) => Math.Abs(fit[1] - design.Forecast) / design.Deviation).Median();
            Console.WriteLine($"| {name} | {perFit:F3} | {perDay / forecast.Seconds:F1} | {Days * perDay / backtest.Seconds:F0} | {Days * perDay / portable.Seconds:F0} | {gap:G2} |");
        }
    }

    /// <summary>A peer prints each fit's seconds and forecast on a line.</summary>
    private static double[][] RunPeer(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, Environment = { ["OPENBLAS_NUM_THREADS"] = "1" } };
        using var process = Process.Start(start)!;
        var lines = process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        process.WaitForExit();
        return process.ExitCode == 0 ? [.. lines.Select(line => Array.ConvertAll(line.Split(' '), Number))] : throw new InvalidOperationException($"{program} failed.");
    }

    private static double LargestPriceGap(string first, string second)
    {
        static IEnumerable<double> Prices(string folder) => File.ReadLines(Path.Combine(folder, "prices.csv")).Skip(1).Select(line => Number(line.Split(',')[3]));
        return Prices(first).Zip(Prices(second), (a, b) => Math.Abs(a - b)).Max();
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
