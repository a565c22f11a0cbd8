using Curvecast.Reconciliation;

namespace Curvecast.Forecasting;

/// <summary>Reconciles each side of each slot by itself, as the paper does.</summary>
internal sealed class SideBySideBuilder(IShapes shapes, Lazy<BalanceModel> balanceModel, ForecastSettings settings) : ICurveBuilder
{
    /// <summary>By <c>opwls</c>, or by <c>opols</c> if there are no residuals to weigh by.</summary>
    public DayCurves Build(BaseForecast bases, CancellationToken cancellation) => Build(bases, method: null, cancellation);

    public DayCurves Build(BaseForecast bases, ReconciliationMethod? method, CancellationToken cancellation)
    {
        var history = bases.History;
        var shapesOf = shapes.Before(history.Day);
        var lacksBalance = history.HasBalance && Enumerable.Range(0, history.SlotCount).Any(slot => bases.Balance(slot) is null);
        var balances = lacksBalance ? balanceModel.Value.Forecast(history.Day, cancellation) : null;
        var slots = new SlotForecast[history.SlotCount];
        var warnings = new string?[slots.Length];
        Parallelism.For(slots.Length, settings.Threads, (slot, _) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var sides = Array.ConvertAll(ClassPair.Sides, side => Reconcile(bases.Side(side, slot), method));
            warnings[slot] = sides.SelectMany(side => side.Warnings).FirstOrDefault();
            var slotShapes = shapesOf(slot);
            var supply = slotShapes[0].Curve(sides[0].Levels);
            var demand = slotShapes[1].Curve(sides[1].Levels);
            double? balance = history.HasBalance ? bases.Balance(slot)?.Value ?? balances![slot].Given(supply, demand) : null;
            slots[slot] = SlotForecast.Of(supply, demand, sides[0].Levels, sides[1].Levels, balance);
        });
        return new DayCurves(slots, bases.Drivers, warnings.FirstOrDefault(warning => warning is not null));
    }

    private ReconciledCurve Reconcile(SideForecast side, ReconciliationMethod? method)
    {
        method ??= side.Past.HasResiduals ? ReconciliationMethod.OpWls : ReconciliationMethod.OpOls;
        return side.Reconcile(method, settings.ReconcilerOptions());
    }
}
