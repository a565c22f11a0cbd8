using Curvecast.Curves;
using Curvecast.Reconciliation;
using Curvecast.Regression;

namespace Curvecast.Forecasting;

/// <summary>The X-Model as Ghelasi and Ziel ran it.</summary>
internal sealed class PaperModel(CurveHistory history, OutsideSeries outside, ForecastSettings settings) : ICurveModel
{
    public const int OwnLags = 30;
    public const double VolumeStep = 1000;

    private const double LeastBidFrequency = 1.0 / 12;

    private readonly ClassModel _model = new(history, outside, settings.Window, OwnLags, settings.Lasso(new LassoOptions()));

    public IReadOnlyList<PoolModel> Pools => [_model.Increments, _model.Levels];

    public IEnumerable<Driver> Drivers() => _model.Levels.Drivers();

    public SlotForecast[] Forecast(DateOnly day, IReadOnlyList<MeanCurve> means, bool isRehearsal)
    {
        var shapes = Array.ConvertAll(ClassPair.Sides, side => new CurveShape(history.Classes[side], means[(int)side], LeastBidFrequency));
        var methods = isRehearsal ? [] : settings.ReconciliationMethods();
        var slots = new SlotForecast[history.Slots];
        Parallelism.For(slots.Length, settings.Threads, (slot, _) =>
        {
            var reconciler = new SlotReconciler(_model, slot, shapes, settings.ReconcilerOptions());
            var (supply, demand, final) = reconciler.Clear(ReconciliationMethod.OpWls);
            var outcomes = methods.ToDictionary(method => method.Name, method => method == ReconciliationMethod.OpWls ? final : reconciler.Clear(method).Outcome);
            outcomes[MethodNames.Final] = final;
            slots[slot] = new SlotForecast(supply, demand, outcomes, reconciler.Remarks);
        });
        return slots;
    }
}
