using System.Diagnostics;

namespace Curvecast.Cli.Tests.Scripts;

/// <summary>Runs the script with a stand-in for sbatch, which runs an array's first task at once, and a tool that only notes its arguments.</summary>
public sealed class SlurmScriptTests : IDisposable
{
    private const string Sbatch = """
        #!/usr/bin/env bash
        flags=(${SBATCH_ARRAY_INX:+--array=$SBATCH_ARRAY_INX})
        while [[ $1 != /dev/stdin ]]; do flags+=("$1"); shift; done
        echo "${flags[*]}" >>jobs.txt
        cat >job.sh
        SLURM_ARRAY_TASK_ID=1 bash job.sh "${@:2}"
        echo "77;cluster"
        """;

    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("", "--threads 2", 2)]
    [InlineData("--threads 6", "--threads 6", 6)]
    [InlineData("--threads=6", "--threads=6", 6)]
    [InlineData("@flags.txt", "@flags.txt", 3)]
    public void The_tool_gets_its_threads_once_and_the_shard_as_many_cores(string flags, string passed, int cores)
    {
        _folder.Write("flags.txt", "# --threads 9\r\n--threads 3\r\n");

        Assert.Equal(0, Run($"4 study --curves c {flags}"));

        Assert.Equal($"backtest --shard 1/4 --out study/shard-1 --curves c {passed}", Lines("calls.txt")[0]);
        Assert.Contains($"--cpus-per-task={cores}", Lines("jobs.txt")[0].Split(' '));
    }

    [Theory]
    [InlineData("4%2", "SBATCH_FLAGS", "--mem=8G")]
    [InlineData("4", "SBATCH_FLAGS", "--array=1-4%2 --mem=8G")]
    [InlineData("4", "SBATCH_FLAGS", "--mem=8G -a 1-4%2")]
    [InlineData("4", "SBATCH_FLAGS", "--array=%2")]
    [InlineData("4", "SBATCH_ARRAY_INX", "1-4%2")]
    public void A_throttle_reaches_the_shards_and_not_the_merge(string shards, string variable, string value)
    {
        Assert.Equal(0, Run($"{shards} study --curves c", (variable, value)));

        var jobs = Lines("jobs.txt");
        Assert.Equal(["--array=1-4%2"], jobs[0].Split(' ').Where(flag => flag == "-a" || flag.Contains("array")));
        Assert.DoesNotContain("%", jobs[1]);
        Assert.Contains("--dependency=afterany:77", jobs[1]);
        Assert.All(jobs, job => Assert.Equal(value.Contains("--mem"), job.Contains("--mem=8G")));
        Assert.Equal("merge study/shard-1 study/shard-2 study/shard-3 study/shard-4 --out study/merged", Lines("calls.txt")[1]);
    }

    [Fact]
    public void A_flag_that_the_script_sets_is_refused_before_any_job()
    {
        Assert.Equal(2, Run("4 study --curves c --out elsewhere"));
        Assert.False(File.Exists(_folder.Combine("jobs.txt")));
    }

    public void Dispose() => _folder.Dispose();

    private string[] Lines(string name) => File.ReadAllLines(_folder.Combine(name));

    private int Run(string arguments, params (string Name, string Value)[] variables)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs bash.");
        _folder.Write("bin/sbatch", Sbatch);
        _folder.Write("bin/curvecast", "#!/usr/bin/env bash\necho \"$*\" >>calls.txt\n");
        var script = Path.Combine(SharedData.RepositoryRoot, "scripts", "slurm-backtest.sh");
        var start = new ProcessStartInfo("bash", ["-c", $"chmod +x bin/* && PATH=$PWD/bin:$PATH bash \"$0\" {arguments} >log.txt 2>&1", script])
        {
            WorkingDirectory = _folder.Path,
        };
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start);
        process.WaitForExit();
        return process.ExitCode;
    }
}
