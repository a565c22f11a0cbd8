using Curvecast.Curves;
using Curvecast.Reconciliation;

namespace Curvecast.Forecasting;

/// <summary>The forecasts for one slot of the regular day.</summary>
/// <param name="Supply">The recommended supply curve.</param>
/// <param name="Demand">The recommended demand curve.</param>
/// <param name="Methods">Each method's outcome, by name.</param>
/// <param name="Remarks">The reconcilers' warnings, by method.</param>
internal sealed record SlotForecast(BidCurve Supply, BidCurve Demand, Dictionary<string, Outcome> Methods, List<(string Method, string Text)> Remarks);

/// <summary>Turns one slot's base forecasts into curves and a price, by any reconciliation method.</summary>
internal sealed class SlotReconciler(ClassModel model, int slot, IReadOnlyList<CurveShape> shapes, ReconcilerOptions options)
{
    private readonly BaseForecast[] _bases = Array.ConvertAll(ClassPair.Sides, side => model.Base(side, slot));

    public List<(string Method, string Text)> Remarks { get; } = [];

    /// <summary>Each side's reconciled levels.</summary>
    public double[][] Levels(ReconciliationMethod method) => Array.ConvertAll(_bases, forecast =>
    {
        var curve = forecast.Reconcile(method, options);
        Remarks.AddRange(curve.Warnings.Select(warning => (method.Name, warning)));
        return curve.Levels;
    });

    public (BidCurve Supply, BidCurve Demand, Outcome Outcome) Clear(ReconciliationMethod method)
    {
        var levels = Levels(method);
        var (supply, demand) = (shapes[0].Curve(levels[0]), shapes[1].Curve(levels[1]));
        var point = supply.Prices.IsEmpty && demand.Prices.IsEmpty ? new ClearingPoint(0, 0, Crossed: false) : ClearingPoint.Of(supply, demand);
        return (supply, demand, Outcome.Of(point, levels[0], levels[1]));
    }
}
