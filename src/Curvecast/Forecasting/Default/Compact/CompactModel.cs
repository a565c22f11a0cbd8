using Curvecast.Regression;
using Curvecast.Vectors;

namespace Curvecast.Forecasting;

/// <summary>
/// For each target and slot, a robust regression on the calendar and on <see cref="Summaries"/> of the target's past.
/// The regressors' effect is taken out of that past first, so that yesterday's weather is not forecast to last.
/// </summary>
internal sealed class CompactModel(MarketHistory history, DefaultRecipe recipe)
{
    private const double Penalty = 20;

    // With more rows the pooling narrows and the excess supplies' penalty falls. The levels, which break more often, keep theirs.
    private const int ShortHistory = 90;

    // The rows from which the levels get more variables.
    private const int LongHistory = 240;

    /// <summary>Fits the balance and the excess supplies that include it, and if asked the curves' levels and own excess supplies.</summary>
    public CompactFit Fit(FitDays days, bool fitsCurves, CancellationToken cancellation)
    {
        var (auctions, excess) = (history.Auctions, history.Auctions.Excess);
        var effects = RegressorEffects.Learn(history.RegressorChannels, days.Cut(excess.Mean), days, history.Threads);

        // Regressors that matter carry the season themselves.
        var weighsSeasons = effects is null && recipe.WeighsSeasons;
        var weights = weighsSeasons ? Array.ConvertAll(days.Kept, SeasonWeights.Of) : days.Kept;

        var levels = fitsCurves ? auctions.ClassChannels(auctions.Level) : [];
        Channel[] balance = auctions.HasBalance ? [Channel.BySlot("balance", history.Slots, auctions.Balance)] : [];
        Target[] targets =
        [
            .. levels.Select((channel, index) => new Target(SeriesKind.Level, index, channel)),
            .. balance.Select(channel => new Target(SeriesKind.Balance, 0, channel)),
            .. excess.Channels.Select((channel, index) => new Target(SeriesKind.ExcessSupply, index, channel))
                .Where(target => fitsCurves || excess.Points[target.Index].IncludesBalance),
        ];
        var fits = new TargetFit[targets.Length];
        Parallelism.For(fits.Length, history.Threads, (i, _) =>
        {
            cancellation.ThrowIfCancellationRequested();
            fits[i] = Fit(days.Cut(targets[i].Channel), isExcess: targets[i].Kind == SeriesKind.ExcessSupply, days, weights, effects);
        });
        return new CompactFit(days, effects, [.. targets.Zip(fits)], history.Threads);
    }

    private TargetFit Fit(double[][] series, bool isExcess, FitDays days, double[][] weights, RegressorEffects? effects)
    {
        var response = isExcess ? effects?.OnExcess(series) : effects?.OnLevel(series);
        var hasHabits = !isExcess && days.RealRows >= LongHistory;
        var (starts, regressions) = Regressions(series, response?.Series(), hasHabits, days, weights);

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
    private static (double[][] Starts, SlotRegression[] Regressions) Regressions(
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
    private static double[][] Without(double[][] effect, double[][] series, FitDays days) => [.. series.Select((values, slot) =>
    {
        var adjusted = values.Minus(effect[slot]);
        for (var day = FitDays.Lags; day < days.Count - 1; day++)
        {
            if (days.IsFilled(day, slot))
            {
                adjusted[day] = adjusted[day - AuctionSeries.NaiveDaysBack(days.FirstDay.AddDays(day))];
            }
        }

        return adjusted;
    })];
}
