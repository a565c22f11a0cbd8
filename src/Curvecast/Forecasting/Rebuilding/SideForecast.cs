using System.Numerics.Tensors;
using Curvecast.Curves;
using Curvecast.Reconciliation;
using static System.FormattableString;

namespace Curvecast.Forecasting;

/// <summary>Base forecasts of one curve's levels a2..an and increments b1..bn, with its past.</summary>
internal sealed record SideForecast(double[] Levels, double[] Increments, TrainingData Past)
{
    public static SideForecast Of(BaseForecast bases, Side side, int slot)
    {
        var (levels, increments) = Complete(bases, side, slot);
        var history = bases.History;
        SeriesForecast[] series = [.. levels[1..], .. increments];
        var length = series[0].Residuals.Length;
        var first = history.DayCount - length;
        var days = length == 0 ? history.TrainingDays(slot, lags: 0) : DaysWithResiduals(series, history, slot);
        var start = history.Whole.Classes.Start(side);
        var past = Enumerable.Range(start, increments.Length).Select(index => Pick(history.Whole.Auctions.Increment(index, slot), days, firstDay: 0));
        var residuals = length == 0 ? null : SeriesTable.FromSeries(series.Select(one => Pick(one.Residuals, days, first)));
        return new SideForecast(
            Array.ConvertAll(levels[1..], level => level.Value),
            Array.ConvertAll(increments, increment => increment.Value),
            new TrainingData(increments.Length, residuals, SeriesTable.FromSeries(past)));
    }

    public ReconciledCurve Reconcile(ReconciliationMethod method, ReconcilerOptions options) =>
        Reconciler.Fit(method, Past, method.IsOptimal ? options : null).Reconcile(Levels, Increments);

    /// <summary>Every level and increment. Where the model gave one kind only, the other follows from it.</summary>
    private static (SeriesForecast[] Levels, SeriesForecast[] Increments) Complete(BaseForecast bases, Side side, int slot)
    {
        var classes = bases.History.Whole.Classes;
        var indexes = Enumerable.Range(classes.Start(side), classes[side].Count).ToArray();
        var levels = Array.ConvertAll(indexes, index => bases.Level(index, slot));
        var increments = Array.ConvertAll(indexes, index => bases.Increment(index, slot));
        levels[0] = increments[0] ??= levels[0];

        SeriesForecast[] Required(SeriesForecast?[] given, string kind) => [.. given.Select((series, index) => series ?? throw new InputException(
            Invariant($"the model gave no {kind} for {side.Name()} at {classes[side].Bounds[index]} in slot {slot} of {bases.History.Day:O}.")))];

        if (levels.Concat(increments).OfType<SeriesForecast>().DistinctBy(series => series.Residuals.Length).Count() > 1)
        {
            throw new InputException(Invariant(
                $"the model's {side.Name()} residuals in slot {slot} of {bases.History.Day:O} differ in length. Use NaN for missing ones."));
        }

        if (levels.Skip(1).All(level => level is null))
        {
            var given = Required(increments, "increment");
            return (RunningSums(given), given);
        }

        var allLevels = Required(levels, "level");
        return (allLevels, increments.Skip(1).All(increment => increment is null) ? Differences(allLevels) : Required(increments, "increment"));
    }

    private static SeriesForecast[] RunningSums(SeriesForecast[] increments)
    {
        SeriesForecast[] levels = [.. increments];
        for (var i = 1; i < levels.Length; i++)
        {
            levels[i] = Add(increments[i], 1, levels[i - 1]);
        }

        return levels;
    }

    private static SeriesForecast[] Differences(SeriesForecast[] levels) => [.. levels.Select((level, i) => i == 0 ? level : Add(level, -1, levels[i - 1]))];

    private static SeriesForecast Add(SeriesForecast one, double sign, SeriesForecast other)
    {
        var residuals = new double[one.Residuals.Length];
        TensorPrimitives.MultiplyAdd(other.Residuals.Span, sign, one.Residuals.Span, residuals);
        return new SeriesForecast(one.Value + (sign * other.Value), residuals);
    }

    /// <summary>A filled auction has no error to learn from, whatever the model says.</summary>
    private static int[] DaysWithResiduals(SeriesForecast[] series, History history, int slot)
    {
        var sums = new double[series[0].Residuals.Length];
        foreach (var one in series)
        {
            TensorPrimitives.Add(sums, one.Residuals.Span, sums);
        }

        var first = history.DayCount - sums.Length;
        var source = history.Whole.TrainingRows.StandIn(history.Whole.WindowBefore(history.Day, history.Whole.LongestLag), slot);
        return [.. Enumerable.Range(first, sums.Length).Where(day => !double.IsNaN(sums[day - first]) && !history.Whole.Auctions.IsFilled(day, source))];
    }

    private static ReadOnlyMemory<double> Pick(ReadOnlyMemory<double> values, int[] days, int firstDay)
    {
        var isUnbroken = days.Length > 0 && days[^1] - days[0] == days.Length - 1;
        return isUnbroken ? values.Slice(days[0] - firstDay, days.Length) : Array.ConvertAll(days, day => values.Span[day - firstDay]);
    }
}
