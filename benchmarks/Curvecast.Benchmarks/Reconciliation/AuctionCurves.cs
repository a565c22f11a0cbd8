using BenchmarkDotNet.Attributes;
using Curvecast.Reconciliation;

namespace Curvecast.Benchmarks.Reconciliation;

/// <summary>What a forecast does for each side and period: all 14 methods on a curve of price classes.</summary>
public class AuctionCurves
{
    private readonly SyntheticCurve _curve = new(points: 21, withHistory: true);

    [Benchmark]
    public ReconciledCurve[] AllMethods()
    {
        var data = _curve.NewData();
        return [.. ReconciliationMethod.All.Select(method => _curve.Reconcile(Reconciler.Fit(method, data)))];
    }
}
