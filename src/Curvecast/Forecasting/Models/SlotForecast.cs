using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>The forecasts for one slot of the regular day.</summary>
/// <param name="Supply">The recommended supply curve.</param>
/// <param name="Demand">The recommended demand curve.</param>
/// <param name="Methods">Each method's outcome, by name.</param>
internal sealed record SlotForecast(BidCurve Supply, BidCurve Demand, Dictionary<string, Outcome> Methods)
{
    public Outcome Final => Methods[MethodNames.Final];

    /// <summary>The reconcilers' warnings, by method.</summary>
    public List<(string Method, string Text)> Remarks { get; init; } = [];

    /// <summary>Rebuilds both curves from their levels, given each side's shape, and clears them.</summary>
    public static SlotForecast Of(IReadOnlyList<CurveShape> shapes, double[] supplyLevels, double[] demandLevels)
    {
        var (supply, demand) = (shapes[0].Curve(supplyLevels), shapes[1].Curve(demandLevels));
        var point = supply.Prices.IsEmpty && demand.Prices.IsEmpty ? new ClearingPoint(0, 0, Crossed: false) : ClearingPoint.Of(supply, demand);
        return new SlotForecast(supply, demand, new() { [MethodNames.Final] = Outcome.Of(point, supplyLevels, demandLevels) });
    }
}
