using System.Numerics.Tensors;

namespace Curvecast.Forecasting;

/// <summary>Says how far each series moved a day's forecast from that of an average training day.</summary>
internal static class EnsembleDrivers
{
    private const string OwnPast = "the class's own past";

    public static Driver[] Of(EnsembleForecast ensemble, History history, SlotForecast[] slots)
    {
        var fit = ensemble.Fit;
        var levels = fit.Targets[..history.Whole.Classes.Count];
        var day = fit.Days.IndexOf(history.Day);
        RegressorStanding[] standings = [.. fit.Effects?.Standings(history.Day) ?? []];
        var excesses = fit.Targets[^ensemble.ExcessPrices.Length..];
        var surpluses = Array.ConvertAll(slots, slot => Array.ConvertAll(ensemble.ExcessPrices, slot.ExcessAt));
        var regressors = new Driver[standings.Length];
        Parallelism.For(regressors.Length, history.Whole.Settings.Threads, (i, _) =>
        {
            var blocks = fit.Effects!.Blocks;
            var megawatts = levels.Average(level => blocks.Select((_, block) => Math.Abs(level.Response!.Of(standings[i], block))).Average());
            regressors[i] = new Driver(standings[i].Name, megawatts) { PriceEffect = PriceEffect(standings[i], blocks, excesses, surpluses, slots) };
        });

        var calendar = fit.Days.Dummies.Index().GroupBy(dummy => dummy.Item.Name).Select(marks =>
        {
            (int Index, double Distance)[] distances = [.. marks.Select(mark => (mark.Index, FromMean(mark.Item.Series[0], fit.Days, day)))];
            var terms = levels.SelectMany(level => level.DummyCoefficients).Select(slot => distances.Sum(mark => slot[mark.Index] * mark.Distance));
            return new Driver(marks.Key, terms.Average(Math.Abs));
        });
        var past = levels.SelectMany(level => level.Actual).Average(series => Math.Abs(RecentFromMean(series, fit.Days, day)));
        return [.. regressors, .. calendar, new Driver(OwnPast, past)];
    }

    /// <summary>The day's mean price, less what it would be without the regressor's effect on excess supply.</summary>
    private static double PriceEffect(RegressorStanding standing, Range[] blocks, TargetFit[] excesses, double[][] surpluses, SlotForecast[] slots)
    {
        var sum = 0.0;
        foreach (var (block, range) in blocks.Index())
        {
            var effects = Array.ConvertAll(excesses, excess => excess.Response!.Of(standing, block));
            for (var slot = range.Start.Value; slot < range.End.Value; slot++)
            {
                sum += slots[slot].Outcome.Price - slots[slot].PriceWith(AtCrossing(effects, surpluses[slot]));
            }
        }

        return sum / slots.Length;
    }

    /// <summary>An effect differs from price to price. This is its size where the curves would cross without it.</summary>
    private static double AtCrossing(double[] effects, double[] surpluses)
    {
        var without = surpluses.Minus(effects);
        var above = Array.FindIndex(without, surplus => surplus >= 0);
        if (above <= 0)
        {
            return above == 0 ? effects[0] : effects[^1];
        }

        return double.Lerp(effects[above - 1], effects[above], without[above - 1] / (without[above - 1] - without[above]));
    }

    private static double FromMean(double[] series, FitDays days, int day) => series[day] - Mean(series, days.Rows);

    private static double RecentFromMean(double[] series, FitDays days, int day) => Mean(series, (day - FitDays.Lags)..day) - Mean(series, days.Rows);

    private static double Mean(double[] series, Range days) => TensorPrimitives.Average<double>(series.AsSpan(days));
}
