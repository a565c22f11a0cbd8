using Curvecast.IO.Runs;

namespace Curvecast.Cli.Tests.Commands.Runs;

/// <summary>The folders in <c>Version1</c> were written by release 9585aab, from the made-up market beside them.</summary>
public sealed class Version1Tests : IDisposable
{
    private const string LastDay = "2023-06-05";
    private static readonly string Stored = Path.Combine(SharedData.RepositoryRoot, "tests", "Curvecast.Cli.Tests", "Commands", "Runs", "Version1");

    private readonly TempFolder _folder = new();

    public Version1Tests()
    {
        foreach (var path in Directory.GetFiles(Stored, "*", SearchOption.AllDirectories))
        {
            var copy = _folder.Combine(Path.GetRelativePath(Stored, path));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(path, copy);
        }
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Whatif_reads_one_and_leaves_it_unchanged()
    {
        var folder = _folder.Combine("default-1");

        var rows = Results.Rows(Tool.Succeed("whatif", folder, "--sell", "0@0").Output);

        var released = Results.Table(folder, "prices.csv").Where(row => row["method"] == "final");
        Assert.Equal(released.Select(row => (row["price"], "")), rows.Select(row => (row["price"], row["impact"])));
        Assert.Equal(Results.Contents(Path.Combine(Stored, "default-1")), Results.Contents(folder));
    }

    [Fact]
    public void Shards_merge_into_the_released_prices()
    {
        var result = Tool.Succeed("merge", _folder.Combine("default-1"), _folder.Combine("default-2"), "--out", _folder.Combine("merged"));

        Assert.Equal([.. Prices(Stored, "default-1"), .. Prices(Stored, "default-2")], Prices(_folder.Path, "merged"));
        Assert.DoesNotContain("another version", result.Error);
    }

    [Fact]
    public void The_paper_preset_resumes_to_the_released_prices()
    {
        File.Delete(_folder.Combine($"paper/days/{LastDay}.day"));

        var result = Tool.Succeed(Backtest("paper", "--preset", "paper", "--methods", "bu"));

        Assert.Contains("already holds 3 of 4 days", result.Error);
        Assert.Equal(Prices(Stored, "paper"), Prices(_folder.Path, "paper"), (old, now) => old.Key == now.Key && Math.Abs(old.Price - now.Price) < 1e-9);
    }

    [Fact]
    public void The_default_preset_resumes_and_says_that_two_versions_made_the_days()
    {
        File.Delete(_folder.Combine($"default-2/days/{LastDay}.day"));

        var resumed = Tool.Succeed(Backtest("default-2", "--shard", "2/2"));
        var merged = Tool.Succeed("merge", _folder.Combine("default-1"), _folder.Combine("default-2"), "--out", _folder.Combine("merged"));

        Assert.StartsWith("warning: some days were forecast by another version", resumed.Error);
        Assert.Single(merged.Error.Split('\n'), line => line.Contains("another version", StringComparison.Ordinal));
        Assert.Contains("another version", File.ReadAllText(_folder.Combine("merged/report.html")));
        Assert.Equal(Prices(Stored, "default-2")[..4], Prices(_folder.Path, "default-2")[..4]);
        Assert.Empty(SavedRun.Open(_folder.Combine("default-2")).MissingDays());
    }

    [Fact]
    public void A_run_keeps_the_holidays_that_its_first_version_chose_however_often_it_resumes()
    {
        var manifest = _folder.Combine("default-2/run.json");
        File.WriteAllText(manifest, File.ReadAllText(manifest).Replace("\"DE\"", "\"FR\"", StringComparison.Ordinal));

        for (var attempt = 0; attempt < 2; attempt++)
        {
            File.Delete(_folder.Combine($"default-2/days/{LastDay}.day"));
            var resumed = Tool.Succeed(Backtest("default-2", "--shard", "2/2"));
            Assert.Contains("began it with, FR, in place of DE", resumed.Error);
            Assert.Single(resumed.Error.Split('\n'), line => line.Contains("another version", StringComparison.Ordinal));
        }

        Assert.Equal(2, Tool.Run(Backtest("default-2", "--shard", "2/2", "--holidays", "DE")).Status);
    }

    [Fact]
    public void Other_settings_are_refused_and_overwriting_starts_afresh()
    {
        Assert.Contains("window 730, not 40", Tool.Run(Backtest("default-2", "--shard", "2/2", "--window", "40")).Error);

        var afresh = Tool.Succeed(Backtest("default-2", "--shard", "2/2", "--overwrite"));

        Assert.DoesNotMatch("Resuming|another version", afresh.Error);
    }

    private static (string Key, double Price)[] Prices(string root, string run) =>
        [.. Results.Table(Path.Combine(root, run), "prices.csv").Select(row => ($"{row["day"]} {row["period"]} {row["method"]}", row.Number("price")))];

    private string[] Backtest(string run, params string[] flags) =>
    [
        "backtest", "--curves", _folder.Combine("curves.csv"), "--ahead", _folder.Combine("wind.csv"), "--time-zone", "Europe/Berlin",
        "--from", "2023-06-02", "--to", LastDay, "--out", _folder.Combine(run), .. flags,
    ];
}
