using System.Diagnostics;

namespace Curvecast.Cli.Tests.Commands.Runs;

[Collection(nameof(SmallMarket))]
public sealed class ResumeTests(SmallMarket market) : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("paper", 1)]
    [InlineData("default", 2)]
    public void A_backtest_killed_at_random_moments_ends_like_a_plain_one(string preset, int seed)
    {
        var random = new Random(seed);
        foreach (var days in new[] { random.Next(1, 8), SmallMarket.Days })
        {
            using var process = StartUntilSaved(preset, days);
            Thread.Sleep(random.Next(5));
            process.Kill();
            process.WaitForExit();
        }

        Assert.Contains("Resuming", Tool.Succeed(market.Backtest(preset, _folder.Path)).Error);
        Assert.Equal(Results.Contents(market.Plain(preset)), Results.Contents(_folder.Path));
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public async Task Ctrl_c_stops_in_good_order_and_the_same_command_finishes(string signal)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs signals and a named pipe.");
        var command = market.Backtest("paper", _folder.Path);
        Tool.Succeed(command);
        Array.ForEach(Directory.GetFiles(_folder.Combine("days"), "2023-08-1*"), File.Delete);

        // The run waits at this pipe until it is read, so the signal cannot come too late.
        var pipe = _folder.Combine("days/.2023-08-11.day.partial");
        await Process.Start("mkfifo", [pipe]).WaitForExitAsync();
        using var process = StartUntilSaved("paper", days: 11);
        using var reader = Process.Start("bash", ["-c", $"kill -{signal} {process.Id}; sleep 1; exec cat \"$0\" >/dev/null", pipe]);
        var error = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        reader.Kill(entireProcessTree: true);

        Assert.Equal(1, process.ExitCode);
        Assert.Contains("stopped before the end. Finished days are safe", error);
        File.Delete(_folder.Combine("days/2023-08-11.day"));
        File.Delete(pipe);
        Assert.Contains("Resuming", Tool.Succeed(command).Error);
        Assert.Equal(Results.Contents(market.Plain("paper")), Results.Contents(_folder.Path));
    }

    [Theory]
    [InlineData("days/.2023-08-05.day.partial")]
    [InlineData(".curves.parquet.partial")]
    [InlineData(".report.html.partial")]
    public void A_full_disk_loses_nothing(string fileThatFails)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs /dev/full.");
        var command = market.Backtest("paper", _folder.Path);
        Tool.Succeed(command);
        File.Delete(_folder.Combine("days/2023-08-05.day"));
        File.CreateSymbolicLink(_folder.Combine(fileThatFails), "/dev/full");

        var full = Tool.Run(command);

        Assert.Equal(1, full.Status);
        Assert.Contains("the same command resumes", full.Error);
        Assert.Equal(Results.Table(market.Plain("paper"), "prices.csv"), Results.Table(_folder.Path, "prices.csv"));
        Tool.Succeed(command);
        Assert.Equal(Results.Contents(market.Plain("paper")), Results.Contents(_folder.Path));
    }

    private Process StartUntilSaved(string preset, int days)
    {
        // A background job inherits an order to ignore Ctrl-C, which a user's terminal does not give.
        string[] dotnet = OperatingSystem.IsLinux() ? ["env", "--default-signal=INT", "dotnet"] : ["dotnet"];
        var start = new ProcessStartInfo(dotnet[0], [.. dotnet[1..], typeof(Program).Assembly.Location, .. market.Backtest(preset, _folder.Path)])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var process = Process.Start(start);
        var folder = _folder.Combine("days");
        while (!process.HasExited && !(Directory.Exists(folder) && Directory.GetFiles(folder, "*.day").Length >= days))
        {
            Thread.Sleep(1);
        }

        return process;
    }
}
