using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>Reconciles each slot's supply, demand and balance with the excess supply and the learner's price, and rebuilds the curves.</summary>
internal sealed class JointBuilder(IShapes shapes, ForecastSettings settings) : ICurveBuilder
{
    public DayCurves Build(BaseForecast bases, CancellationToken cancellation)
    {
        var (history, ensemble) = (bases.History, bases.Ensemble!);
        var shapesOf = shapes.Before(history.Day);
        var slots = new SlotForecast[history.SlotCount];
        Parallelism.For(slots.Length, settings.Threads, (slot, _) =>
        {
            cancellation.ThrowIfCancellationRequested();
            slots[slot] = Build(ensemble, history, slot, shapesOf(slot));
        });
        return new DayCurves(slots, EnsembleDrivers.Of(ensemble, history, slots));
    }

    private SlotForecast Build(EnsembleForecast ensemble, History history, int slot, CurveShape[] slotShapes)
    {
        var covariance = ensemble.Fit.Covariances[slot];
        var joint = new JointReconciliation(history.Whole.Classes, slotShapes, history.HasBalance, covariance);
        var values = ensemble.Fit.Forecasts(history.Day, slot);
        if (settings.Recipe.ReconcilesExcess)
        {
            joint.AgreeWithExcess(values, ensemble.ExcessPrices, ensemble.CurvePrices);
        }

        // Beyond the outermost excess supplies, the learner has not seen the price that it is to correct.
        var forecast = joint.Rebuild(values);
        var price = forecast.Outcome.Price;
        if (ensemble.Learner is null || price < ensemble.ExcessPrices[0] || price > ensemble.ExcessPrices[^1])
        {
            return forecast;
        }

        var view = ensemble.Learner.View(history.Day, slot);
        var wanted = double.Lerp(price, view.Median, view.Weight);
        var nearest = ensemble.ExcessNear(price);
        joint.AddExcess(values, wanted, -Tempered(forecast.ExcessAt(wanted), Math.Sqrt(covariance[nearest, nearest])));
        return joint.Rebuild(values) with { View = view };
    }

    /// <summary>Where the curves are flat, a slightly other price takes a vast volume. A move beyond the usual error fades away.</summary>
    private static double Tempered(double volume, double usualError) => usualError > 0 ? volume / (1 + Math.Pow(volume / usualError, 4)) : 0;
}
