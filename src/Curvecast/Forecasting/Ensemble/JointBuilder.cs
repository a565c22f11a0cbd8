namespace Curvecast.Forecasting;

/// <summary>Reconciles each slot's supply, demand, balance and excess supply together, and rebuilds the curves.</summary>
internal sealed class JointBuilder(IShapes shapes, ForecastSettings settings) : ICurveBuilder
{
    public DayCurves Build(BaseForecast bases, CancellationToken cancellation)
    {
        var history = bases.History;
        var classes = history.Whole.Classes;
        var excess = bases.Excess!;
        var shapesOf = shapes.Before(history.Day);
        var slots = new SlotForecast[history.SlotCount];
        Parallelism.For(slots.Length, settings.Threads, (slot, _) =>
        {
            cancellation.ThrowIfCancellationRequested();
            SeriesForecast[] balance = bases.Balance(slot) is { } own ? [own] : [];
            SeriesForecast[] series = [.. Enumerable.Range(0, classes.Count).Select(index => bases.Level(index, slot)!), .. balance, .. excess.Slots[slot]];
            var slotShapes = shapesOf(slot);
            var (levels, reconciledBalance) = JointReconciliation.Reconcile(
                classes, slotShapes, excess.Prices, Array.ConvertAll(series, one => one.Value), Array.ConvertAll(series, one => WithoutGaps(one.Residuals)));
            slots[slot] = SlotForecast.Of(slotShapes[0].Curve(levels[0]), slotShapes[1].Curve(levels[1]), levels[0], levels[1], reconciledBalance);
        });
        return new DayCurves(slots, bases.Drivers);
    }

    /// <summary>A slot's series all skip the same days.</summary>
    private static ReadOnlyMemory<double> WithoutGaps(ReadOnlyMemory<double> residuals) =>
        System.Numerics.Tensors.TensorPrimitives.IsNaNAny(residuals.Span) ? Array.FindAll(residuals.ToArray(), value => !double.IsNaN(value)) : residuals;
}
