using System.Numerics.Tensors;
using Curvecast.Regression;
using Curvecast.Vectors;

namespace Curvecast.Forecasting;

/// <summary>
/// For each target and slot, a robust regression on the calendar and on <see cref="Summaries"/> of the target's past.
/// The regressors' effect is taken out of that past first, so that yesterday's weather is not forecast to last.
/// </summary>
/// <remarks>The targets are the given levels, the balance if there is one, and the excess supplies.</remarks>
internal sealed class CompactModel(Channel[] levels, ExcessSeries excess, MarketHistory history)
{
    private const double Penalty = 20;

    // With more rows the pooling narrows and the excess supplies' penalty falls. The levels, which break more often, keep theirs.
    private const int ShortHistory = 90;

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
        var (threads, recipe) = (history.Settings.Threads, history.Settings.Recipe);
        var effects = RegressorEffects.Learn(history.Outside.Regressors, days.Cut(excess.Mean), days, threads);
        var scarcity = Math.Min(1, Math.Sqrt((double)ShortHistory / days.RealRows));
        var pooling = Pooling.Shares(days.Slots, recipe.PoolingMinutes * scarcity);
        Channel[] targets = [.. levels, .. excess.Balance, .. excess.Excesses];
        var fits = new TargetFit[targets.Length];
        Parallelism.For(fits.Length, threads, (target, _) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var series = days.Cut(targets[target]);
            var isExcess = target >= targets.Length - excess.Excesses.Length;
            var response = isExcess ? effects?.OnExcess(series) : effects?.OnLevel(series);
            var ridge = new PooledRidge(pooling, isExcess ? scarcity * Penalty : Penalty, recipe.Reweightings);
            fits[target] = Fit(series, days, response, ridge);
        });
        return new CompactFit(days, effects, fits, threads);
    }

    private TargetFit Fit(double[][] series, FitDays days, EffectResponse? response, PooledRidge ridge)
    {
        var effect = response?.Series();
        var past = new Summaries(effect is null ? series : Without(effect, series, days), days.IsDayOff);
        var ofPast = past.OfPast();
        var ofEffect = effect is null ? null : new Summaries(effect, days.IsDayOff).OfPresent();
        var dummies = Array.ConvertAll(days.Dummies, dummy => dummy.Series[0]);

        var variables = new double[days.Slots][][];
        var fitted = new double[days.Slots][];
        var problems = new RidgeProblem[days.Slots];
        for (var slot = 0; slot < days.Slots; slot++)
        {
            variables[slot] = [.. dummies, .. ofPast[slot], .. ofEffect?[slot] ?? []];
            fitted[slot] = [.. past.Usual[slot]];
            Kernels.AddScaled(effect?[slot], 1, fitted[slot]);
            var rows = Array.ConvertAll(variables[slot], values => (ReadOnlyMemory<double>)values.AsMemory(days.Rows));
            problems[slot] = new RidgeProblem(rows, series[slot].Minus(fitted[slot]).AsMemory(days.Rows), days.Kept[slot]);
        }

        var fits = ridge.Fit(problems);
        foreach (var (slot, fit) in fits.Index())
        {
            TensorPrimitives.Add(fitted[slot], fit.Intercept, fitted[slot]);
            for (var i = 0; i < fit.Coefficients.Length; i++)
            {
                Kernels.AddScaled(variables[slot][i], fit.Coefficients[i], fitted[slot]);
            }
        }

        return new TargetFit(series, fitted, Array.ConvertAll(fits, fit => fit.Coefficients[..dummies.Length]), response);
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
