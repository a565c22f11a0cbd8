using BenchmarkDotNet.Attributes;
using Curvecast.Reconciliation;

namespace Curvecast.Benchmarks.Reconciliation;

/// <summary>Fits a method and reconciles one forecast, up to every price step of the German auction.</summary>
public class LongCurves
{
    private SyntheticCurve curve = null!;
    private double[] variances = [];

    [Params(1_000, 3_500, 35_001)]
    public int Points { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        curve = new SyntheticCurve(Points);
        variances = curve.NewData().Residuals.Variances;
    }

    [GlobalCleanup]
    public void ReportMemory()
    {
        using var process = System.Diagnostics.Process.GetCurrentProcess();
        Console.WriteLine(FormattableString.Invariant($"// Peak memory so far, residuals included: {process.PeakWorkingSet64 >> 20} MB"));
        curve = null!;
    }

    [Benchmark]
    public ReconciledCurve DiagonalW() => curve.Reconcile(Reconciler.FromVariances(variances));

    [Benchmark]
    public ReconciledCurve DiagonalWNonNegative() => curve.Reconcile(Reconciler.FromVariances(variances, new() { NonNegative = true }));

    [Benchmark]
    public ReconciledCurve OpWls() => curve.Reconcile(Reconciler.Fit(ReconciliationMethod.OpWls, curve.NewData()));

    [Benchmark]
    public ReconciledCurve OpShrink() => curve.Reconcile(Reconciler.Fit(ReconciliationMethod.OpShrink, curve.NewData()));
}
