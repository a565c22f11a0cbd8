using System.Diagnostics;

namespace Curvecast.Cli.Tests.Commands.Data;

public sealed class MemoryLimitTests
{
    /// <summary>Like 60 million rows under 1 GB, at a size that is quick.</summary>
    [Fact]
    public async Task A_file_that_outgrows_the_memory_is_named_with_the_limit_and_what_to_do()
    {
        using var folder = new TempFolder();
        var path = folder.Combine("huge.csv");
        File.WriteAllLines(path, Enumerable.Repeat("20240701,1,s,1,1", 2_500_000).Prepend("day,period,side,price,volume"));
        var start = new ProcessStartInfo("dotnet", [typeof(Terminal).Assembly.Location, "clear", "--curves", path]) { RedirectStandardError = true };
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x4000000";

        using var process = Process.Start(start);
        var error = await process.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.Equal(2, process.ExitCode);
        Assert.All(["huge.csv", "the limit is 64 MB", "fewer days"], phrase => Assert.Contains(phrase, error, StringComparison.Ordinal));
    }
}
