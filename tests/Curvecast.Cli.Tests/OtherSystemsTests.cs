using System.Diagnostics;
using System.Text;
using Curvecast.Cli.Tests.Commands.Runs;

namespace Curvecast.Cli.Tests;

/// <summary>The tool in a process of its own, made to meet what it would on Windows, Alpine or an older macOS.</summary>
[Collection(nameof(SmallMarket))]
public sealed class OtherSystemsTests(SmallMarket market) : IDisposable
{
    private static readonly string Assembly = typeof(Terminal).Assembly.Location;
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Japanese_names_print_on_a_console_of_another_encoding()
    {
        Assert.Contains("東京.csv", Run(Assembly, "inspect", "東京.csv").Error);
    }

    [Fact]
    public void Without_the_parquet_library_a_backtest_writes_csv_and_the_rest_say_why_at_once()
    {
        // The native libraries lie in subfolders, which are not copied.
        Directory.CreateDirectory(_folder.Combine("tool"));
        foreach (var path in Directory.GetFiles(Path.GetDirectoryName(Assembly)))
        {
            File.Copy(path, _folder.Combine($"tool/{Path.GetFileName(path)}"));
        }

        var tool = _folder.Combine($"tool/{Path.GetFileName(Assembly)}");
        var plain = market.Plain("paper");

        var backtest = Run(tool, market.Backtest("paper", _folder.Combine("run")));
        var import = Run(tool, "import", "--curves", market.Curves, "--out", _folder.Combine("store"));
        var reading = Run(tool, "inspect", Path.Combine(plain, "curves.parquet"));

        Assert.True(backtest.Status == 0, backtest.Error);
        Assert.Contains("the curves are in curves.csv", backtest.Error);
        Assert.Equal(SmallMarket.Days, Results.Table(_folder.Combine("run"), "curves.csv").DistinctBy(row => row["day"]).Count());
        Assert.Equal(File.ReadAllText(Path.Combine(plain, "scores.csv")), File.ReadAllText(_folder.Combine("run/scores.csv")));
        Assert.All([import, reading], result => Assert.Contains("Parquet library does not load", result.Error));
        Assert.False(Directory.Exists(_folder.Combine("store")));
    }

    private static (int Status, string Error) Run(string tool, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [tool, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardErrorEncoding = Encoding.UTF8,
        };
        start.Environment["LC_ALL"] = "en_US.ISO-8859-1";
        using var process = Process.Start(start);
        process.BeginOutputReadLine();
        var error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, error);
    }
}
