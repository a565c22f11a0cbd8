using Curvecast.Regression;
using Curvecast.Vectors;

namespace Curvecast.Forecasting;

/// <summary>
/// For each target and slot, a robust regression on the calendar and on <see cref="Summaries"/> of the target's past.
/// The regressors' effect is taken out of that past first, so that yesterday's weather is not forecast to last.
/// </summary>
/// <remarks>The targets are the given levels, the balance and the curves' own excess supplies if there is a balance, and the excess supplies.</remarks>
internal sealed class CompactModel(Channel[] levels, ExcessSeries excess, MarketHistory history)
{
    private const double Penalty = 20;

    // With more rows the pooling narrows and the excess supplies' penalty falls. The levels, which break more often, keep theirs.
    private const int ShortHistory = 90;

    // The rows from which the levels get more variables.
    private const int LongHistory = 240;

    private readonly Channel[] _targets = [.. levels, .. excess.Balance, .. levels.Length > 0 ? excess.CurveExcesses : [], .. excess.Excesses];
    private CompactFit? _latest;

    /// <summary>The fit that forecasts a day.</summary>
    public CompactFit For(DateOnly day, CancellationToken cancellation)
    {
        var fitDay = FitDays.FitDayOf(history, day);
        if (_latest?.Days.FitDay != fitDay)
        {
            _latest = null;
            _latest = Fit(FitDays.From(history, fitDay), cancellation);
        }

        return _latest;
    }

    private CompactFit Fit(FitDays days, CancellationToken cancellation)
    {
        var threads = history.Settings.Threads;
        var effects = RegressorEffects.Learn(history.Outside.Regressors, days.Cut(excess.Mean), days, threads);

        // Regressors that matter carry the season themselves.
        var weighsSeasons = effects is null && history.Settings.Recipe.WeighsSeasons;
        var weights = weighsSeasons ? Array.ConvertAll(days.Kept, SeasonWeights.Of) : days.Kept;
        var fits = new TargetFit[_targets.Length];
        Parallelism.For(fits.Length, threads, (target, _) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var isExcess = target >= levels.Length + excess.Balance.Length;
            fits[target] = Fit(days.Cut(_targets[target]), isExcess, days, weights, effects);
        });
        return new CompactFit(days, effects, fits, threads);
    }

    private TargetFit Fit(double[][] series, bool isExcess, FitDays days, double[][] weights, RegressorEffects? effects)
    {
        var response = isExcess ? effects?.OnExcess(series) : effects?.OnLevel(series);
        var hasHabits = !isExcess && days.RealRows >= LongHistory;
        var (starts, regressions) = Regressions(series, response?.Series(), hasHabits, days, weights);

        var recipe = history.Settings.Recipe;
        var scarcity = Math.Min(1, Math.Sqrt((double)ShortHistory / days.RealRows));
        var penalty = isExcess ? scarcity * Penalty : Penalty;
        var ridge = new PooledRidge(Pooling.Shares(days.Slots, scarcity * recipe.PoolingMinutes), penalty, recipe.Reweightings);
        var fits = ridge.Fit(Array.ConvertAll(regressions, regression => regression.On(days.Rows)));
        double[][] fitted = [.. regressions.Zip(fits, (regression, fit) => regression.Fitted(fit))];
        for (var slot = 0; slot < fitted.Length; slot++)
        {
            Kernels.AddScaled(starts[slot], 1, fitted[slot]);
        }

        return new TargetFit(series, fitted, Array.ConvertAll(fits, fit => fit.Coefficients[..days.Dummies.Length]), response);
    }

    /// <summary>By slot, the usual value plus the regressors' effect, and the regression of the target's distance from that.</summary>
    private (double[][] Starts, SlotRegression[] Regressions) Regressions(
        double[][] series, double[][]? effect, bool hasHabits, FitDays days, double[][] weights)
    {
        var past = new Summaries(effect is null ? series : Without(effect, series, days), days);
        var ofPast = past.OfPast();
        var ofHabits = hasHabits ? past.OfHabits() : null;
        var ofEffect = effect is null ? null : new Summaries(effect, days).OfPresent();
        var dummies = Array.ConvertAll(days.Dummies, dummy => dummy.Series[0]);

        var starts = new double[days.Slots][];
        var regressions = new SlotRegression[days.Slots];
        for (var slot = 0; slot < days.Slots; slot++)
        {
            starts[slot] = [.. past.Usual[slot]];
            Kernels.AddScaled(effect?[slot] ?? [], 1, starts[slot]);
            double[][] variables = [.. dummies, .. ofPast[slot], .. ofHabits?[slot] ?? [], .. ofEffect?[slot] ?? []];
            regressions[slot] = new SlotRegression(variables, series[slot].Minus(starts[slot]), weights[slot]);
        }

        return (starts, regressions);
    }

    /// <summary>A filled value had the regressors of the day that it was copied from, so it is copied again.</summary>
    private double[][] Without(double[][] effect, double[][] series, FitDays days) => [.. series.Select((values, slot) =>
    {
        var adjusted = values.Minus(effect[slot]);
        for (var day = FitDays.Lags; day < days.Count - 1; day++)
        {
            if (history.Auctions.IsFilled(days.InHistory(day), slot))
            {
                adjusted[day] = adjusted[day - AuctionSeries.NaiveDaysBack(days.FirstDay.AddDays(day))];
            }
        }

        return adjusted;
    })];
}
