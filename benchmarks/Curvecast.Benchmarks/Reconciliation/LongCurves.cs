using BenchmarkDotNet.Attributes;
using Curvecast.Reconciliation;

namespace Curvecast.Benchmarks.Reconciliation;

/// <summary>Fits a method and reconciles one forecast, up to every price step of the German auction.</summary>
public class LongCurves
{
    private SyntheticCurve _curve = null!;
    private double[] _variances = [];

    [Params(1_000, 3_500, 35_001)]
    public int Points { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        // The previous case's residuals would otherwise count towards this one's peak memory.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        _curve = new SyntheticCurve(Points);
        _variances = _curve.NewData().Residuals.Variances;
    }

    [GlobalCleanup]
    public void ReportMemory()
    {
        using var process = System.Diagnostics.Process.GetCurrentProcess();
        Console.WriteLine(FormattableString.Invariant($"// Peak memory so far, residuals included: {process.PeakWorkingSet64 >> 20} MB"));
        _curve = null!;
    }

    [Benchmark]
    public ReconciledCurve DiagonalW() => _curve.Reconcile(Reconciler.FromVariances(_variances));

    [Benchmark]
    public ReconciledCurve DiagonalWNonNegative() => _curve.Reconcile(Reconciler.FromVariances(_variances, new() { NonNegative = true }));

    [Benchmark]
    public ReconciledCurve OpWls() => _curve.Reconcile(Reconciler.Fit(ReconciliationMethod.OpWls, _curve.NewData()));

    [Benchmark]
    public ReconciledCurve OpShrink() => _curve.Reconcile(Reconciler.Fit(ReconciliationMethod.OpShrink, _curve.NewData()));
}
