using Curvecast.Reconciliation;
using static System.FormattableString;

namespace Curvecast.Forecasting;

/// <summary>The recommended model and those that it is compared with, on the history at one period length.</summary>
internal sealed class ModelSet
{
    private readonly MarketHistory _history;
    private readonly Pipeline _final;
    private readonly IShapes _shapes;
    private readonly SideBySideBuilder _builder;
    private readonly IBaseModel[] _rivals;

    // The reconciliation methods run as in the paper under either preset: on its shapes, and on its regressions unless the user's replace them.
    private readonly ReconciliationMethod[] _methods;
    private readonly IBaseModel _methodsModel;
    private readonly IShapes _methodsShapes;
    private readonly SideBySideBuilder _methodsBuilder;

    public ModelSet(MarketHistory history, MemoryBudget memory)
    {
        _history = history;
        var (settings, preset) = (history.Settings, history.Scope.Preset);
        var balances = new Lazy<BalanceModel>(() => new BalanceModel(history));
        _shapes = preset.Shapes(history);
        _builder = new SideBySideBuilder(_shapes, balances, settings);
        _final = settings.BaseModel is { } own ? new Pipeline(own, _builder) : preset.Final(history, _builder, memory);
        _rivals = settings.Methods.Contains(MethodNames.Lear) ? [new Lear(history), .. settings.Models] : [.. settings.Models];

        _methods = settings.ReconciliationMethods();
        _methodsModel = settings.NeedsPaperModel() && !preset.FitsPaperModel ? new PaperModel(history, memory, Usage.ReportedDays) : _final.Model;
        _methodsShapes = preset.FitsPaperModel ? _shapes : new WindowShapes(history);
        _methodsBuilder = preset.FitsPaperModel ? _builder : new SideBySideBuilder(_methodsShapes, balances, settings);
    }

    public IBaseModel FinalModel => _final.Model;

    /// <summary>The recommended forecast alone, as calibration needs it.</summary>
    public SlotForecast[] Final(DateOnly day, CancellationToken cancellation)
    {
        var bases = Forecast(_final.Model, day, cancellation);
        return WithStandIns(day, _final.Builder.Build(bases, cancellation).Slots);
    }

    /// <summary>Every method's forecast of every slot.</summary>
    public DayResults All(DateOnly day, CancellationToken cancellation)
    {
        var bases = Forecast(_final.Model, day, cancellation);
        var final = _final.Builder.Build(bases, cancellation);
        var results = new DayResults(WithStandIns(day, final.Slots), final.Drivers);
        void Add(string method, DayCurves curves) =>
            results.Add(method, WithStandIns(day, Array.ConvertAll(curves.Slots, slot => slot.Outcome)), curves.Warning);

        Add(MethodNames.Final, final);
        var methodsBases = _methodsModel == _final.Model ? bases : Forecast(_methodsModel, day, cancellation);
        foreach (var method in _methods)
        {
            Add(method.Name, _methodsBuilder.Build(methodsBases, method, cancellation));
        }

        results.Add(MethodNames.Naive, [.. Enumerable.Range(0, _history.Slots).Select(slot => _history.Auctions.Naive(day, slot))]);
        foreach (var rival in _rivals)
        {
            var forecast = Forecast(rival, day, cancellation);
            if (forecast.HasPricesOnly)
            {
                Outcome[] prices = [.. Enumerable.Range(0, _history.Slots).Select(slot => new Outcome { Price = forecast.Price(slot) })];
                results.Add(rival.Name, WithStandIns(day, prices));
            }
            else
            {
                Add(rival.Name, _builder.Build(forecast, cancellation));
            }
        }

        string?[] warnings = [(_methods.Length > 0 ? _methodsShapes : _shapes).Warning(day), StandInWarning(day)];
        results.Warnings.InsertRange(0, warnings.OfType<string>());
        return results;
    }

    private BaseForecast Forecast(IBaseModel model, DateOnly day, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var history = new History(_history, day);
        var bases = model.Forecast(history, cancellation);
        if (bases?.History != history)
        {
            throw new InputException($"the model '{model.Name}' must return a BaseForecast made from the History that it was given.");
        }

        return bases;
    }

    private int[] StandIns(DateOnly day)
    {
        var window = _history.WindowBefore(day, _history.LongestLag);
        return [.. Enumerable.Range(0, _history.Slots).Select(slot => _history.TrainingRows.StandIn(window, slot))];
    }

    private T[] WithStandIns<T>(DateOnly day, T[] bySlot) => Array.ConvertAll(StandIns(day), slot => bySlot[slot]);

    private string? StandInWarning(DateOnly day)
    {
        int[] slots = [.. StandIns(day).Index().Where(entry => entry.Index != entry.Item).Select(entry => entry.Index)];
        return slots.Length == 0 ? null
            : Invariant($"{slots.Length} periods of {day:O}, the first at {TimeOnly.MinValue.AddMinutes(slots[0] * _history.SlotMinutes):HH:mm}, ")
                + Invariant($"have fewer than {TrainingRows.Least} real days to train on, and get the nearest period's forecast.");
    }
}

/// <summary>What the models gave for a day, by slot.</summary>
/// <param name="Final">The recommended curves.</param>
/// <param name="Drivers">The series that moved them.</param>
internal sealed record DayResults(SlotForecast[] Final, IReadOnlyList<Driver> Drivers)
{
    /// <summary>Each slot's outcomes by method.</summary>
    public Dictionary<string, Outcome>[] Methods { get; } = Array.ConvertAll(Final, _ => new Dictionary<string, Outcome>());

    public List<string> Warnings { get; } = [];

    public void Add(string method, Outcome[] outcomes, string? warning = null)
    {
        for (var slot = 0; slot < outcomes.Length; slot++)
        {
            Methods[slot][method] = outcomes[slot];
        }

        if (warning is not null)
        {
            Warnings.Add($"{method}: {warning}");
        }
    }
}
