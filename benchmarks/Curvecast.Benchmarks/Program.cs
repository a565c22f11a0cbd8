using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Curvecast.Benchmarks.Accuracy;
using Curvecast.Benchmarks.Lasso;
using Curvecast.Benchmarks.Peers;

switch (args)
{
    case ["peers", .. var curves]:
        PeerComparison.Run(curves.FirstOrDefault());
        break;
    case ["threads", .. var curves]:
        ThreadScaling.Run(curves.FirstOrDefault());
        break;
    case ["skipped-days", .. var curves]:
        SkippedDays.Run(curves.FirstOrDefault());
        break;
    case ["early-stop", .. var curves]:
        EarlyStop.Run(curves.FirstOrDefault());
        break;
    case ["accuracy", .. var curvesFromAndTo]:
        Ladder.Run(curvesFromAndTo);
        break;
    case ["european"]:
        EuropeanSize.Run();
        break;
    default:
        var config = DefaultConfig.Instance
            .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .WithArtifactsPath(Path.Combine("artifacts", "benchmarks"));
        BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
        break;
}
