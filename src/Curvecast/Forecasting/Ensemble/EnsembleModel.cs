namespace Curvecast.Forecasting;

/// <summary>
/// The default preset's base forecasts: compact regressions for each class's level, the balance and the excess supply at a few
/// prices, and a learner's view of the price.
/// </summary>
internal sealed class EnsembleModel : IBaseModel
{
    private readonly MarketHistory _history;
    private readonly ExcessSeries _excess;
    private readonly CompactModel _compact;
    private (DateOnly FitDay, SharedLearner Learner)? _latest;

    public EnsembleModel(MarketHistory history)
    {
        _history = history;
        _excess = new ExcessSeries(history);
        _compact = new CompactModel(history.Auctions.ClassChannels(history.Auctions.Level), _excess, history);
    }

    public string Name => "ensemble";

    public BaseForecast Forecast(History history, CancellationToken cancellation)
    {
        var fit = _compact.For(history.Day, cancellation);
        var learner = _history.Settings.Recipe.HasLearner ? Learner(fit, cancellation) : null;
        return new BaseForecast(history) { Ensemble = new EnsembleForecast(fit, _excess.Prices, _excess.CurvePrices, learner) };
    }

    private SharedLearner Learner(CompactFit fit, CancellationToken cancellation)
    {
        if (_latest?.FitDay != fit.Days.FitDay)
        {
            var inputs = new LearnerInputs(_excess, fit.Targets[^_excess.Prices.Length..], fit);
            _latest = (fit.Days.FitDay, new SharedLearner(inputs, fit.Days, _history.Settings.Threads, cancellation));
        }

        return _latest.Value.Learner;
    }
}

/// <summary>All that <see cref="JointBuilder"/> reconciles.</summary>
/// <param name="Fit">Its targets are in the order that <see cref="JointReconciliation"/> takes.</param>
/// <param name="ExcessPrices">The prices of the excess supplies.</param>
/// <param name="CurvePrices">The prices of the curves' own excess supplies, if there is a balance.</param>
/// <param name="Learner">The shared learner, unless it is switched off.</param>
internal sealed record EnsembleForecast(CompactFit Fit, double[] ExcessPrices, double[] CurvePrices, SharedLearner? Learner)
{
    /// <summary>The target that is the excess supply nearest to a price.</summary>
    public int ExcessNear(double price)
    {
        var nearest = Enumerable.Range(0, ExcessPrices.Length).MinBy(index => Math.Abs(ExcessPrices[index] - price));
        return Fit.Targets.Length - ExcessPrices.Length + nearest;
    }
}
