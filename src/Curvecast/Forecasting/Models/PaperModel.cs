using Curvecast.Curves;
using Curvecast.Reconciliation;
using Curvecast.Regression;

namespace Curvecast.Forecasting;

/// <summary>The X-Model as Ghelasi and Ziel ran it.</summary>
internal sealed class PaperModel(CurveHistory history, OutsideSeries outside, RollingBids bids, ForecastSettings settings) : ICurveModel
{
    public const int OwnLags = 30;
    public const double VolumeStep = 1000;

    private const double LeastBidFrequency = 1.0 / 12;

    private readonly ClassModel _model = new(history, outside, settings.Window, OwnLags, settings.Lasso(new LassoOptions()));

    public IReadOnlyList<PoolModel> Pools => [_model.Increments, _model.Levels];

    public IEnumerable<Driver> Drivers() => _model.Levels.Drivers();

    public SlotForecast[] Forecast(DateOnly day, bool isRehearsal, MemoryPlan memory, CancellationToken cancellation)
    {
        foreach (var pool in Pools)
        {
            pool.Fit(history.IndexOf(day), memory, settings.Threads, cancellation);
        }

        var means = bids.Before(day);
        var shapes = Array.ConvertAll(ClassPair.Sides, side => new CurveShape(history.Classes[side], means[(int)side], LeastBidFrequency));
        var methods = isRehearsal ? [] : settings.ReconciliationMethods();
        var slots = new SlotForecast[history.Slots];
        Parallelism.For(slots.Length, settings.Threads, (slot, _) =>
        {
            var bases = Array.ConvertAll(ClassPair.Sides, side => _model.Base(side, slot));
            List<(string, string)> remarks = [];
            SlotForecast Clear(ReconciliationMethod method)
            {
                var curves = Array.ConvertAll(bases, forecast => forecast.Reconcile(method, settings.ReconcilerOptions()));
                remarks.AddRange(curves.SelectMany(curve => curve.Warnings).Select(warning => (method.Name, warning)));
                return SlotForecast.Of(shapes, curves[0].Levels, curves[1].Levels);
            }

            var final = Clear(ReconciliationMethod.OpWls);
            foreach (var method in methods)
            {
                final.Methods[method.Name] = (method == ReconciliationMethod.OpWls ? final : Clear(method)).Final;
            }

            slots[slot] = final with { Remarks = remarks };
        });
        return slots;
    }
}
