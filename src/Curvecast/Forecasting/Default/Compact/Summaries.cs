using Curvecast.Regression;

namespace Curvecast.Forecasting;

/// <summary>
/// Condenses a channel's past into a few variables. Single periods and days are noisy; means over hours and fading means over
/// days carry the same news with less noise. Most variables are distances from the <see cref="Usual"/> value, so that a
/// regression which learns nothing forecasts that.
/// </summary>
internal sealed class Summaries
{
    private const int Blocks = 6;
    private const double NeighbourMinutes = 90;

    // Half-lives in days.
    private const double Seasonal = 60;
    private const double SlowSameKind = 12;

    private readonly FitDays _days;
    private readonly double[][] _series;
    private readonly double[][] _sameKind;

    // By slot, how far yesterday lay from earlier days of its kind.
    private readonly double[][] _surprises;

    public Summaries(double[][] series, FitDays days)
    {
        _days = days;
        _series = series;
        _sameKind = Array.ConvertAll(series, values => values.SameKindMean(days.IsDayOff));
        _surprises = [.. series.Zip(_sameKind, (values, sameKind) => values.Minus(sameKind).Lag())];
        Usual = [.. series.Zip(_sameKind, (values, sameKind) => DailySeries.Mean(sameKind, values.FadingMean(DailySeries.Recent)))];
    }

    /// <summary>By slot, the mean of two fading means: of all earlier days, and of those of the day's kind.</summary>
    public double[][] Usual { get; }

    /// <summary>By slot, the variables for a series that is known up to yesterday.</summary>
    public double[][][] OfPast()
    {
        double[][] shared = [.. DailySeries.Blocks(_series.Length, Blocks).Select(_surprises.In), _surprises[^1]];
        var neighbours = Pooling.Shares(_series.Length, NeighbourMinutes);
        return [.. _series.Select((values, slot) =>
        {
            var usual = Usual[slot];
            return (double[][])
            [
                usual,
                values.Lag().Minus(usual),
                values.Lag(FitDays.Lags).Minus(usual),
                values.FadingMean(DailySeries.Slow).Minus(usual),
                values.WeekMedian().Minus(usual),
                _sameKind[slot].Minus(usual),
                Pooling.Mix(neighbours[slot], _series).Lag().Minus(usual),
                _surprises[slot],
                .. shared,
            ];
        })];
    }

    /// <summary>By slot, further variables for a level with a long history: slower means, and its bidders' weekly habits.</summary>
    public double[][][] OfHabits()
    {
        var isOff = _days.Marks(day => _days.IsDayOff[day]);
        var wasOff = isOff.Lag();
        var (monday, saturday) = (_days.Marks(DayOfWeek.Monday), _days.Marks(DayOfWeek.Saturday));
        var blocks = DailySeries.Blocks(_series.Length, Blocks).Select(block => _series.In(block).FadingMean(DailySeries.Recent));
        double[][] shared = [_surprises[^1].Times(wasOff), .. blocks];
        return [.. _series.Select((values, slot) =>
        {
            var usual = Usual[slot];
            var change = values.Lag().Minus(values.FadingMean(DailySeries.Recent));
            var sameWeekday = DailySeries.Mean(values.Lag(7), values.Lag(14), values.Lag(21), values.Lag(28));
            return (double[][])
            [
                values.Lag(2).Minus(usual),
                sameWeekday.Minus(usual),
                values.FadingMean(Seasonal).Minus(usual),
                values.SameKindMean(_days.IsDayOff, SlowSameKind).Minus(usual),
                _surprises[slot].Times(isOff),
                _surprises[slot].Times(wasOff),
                change.Times(monday),
                change.Times(saturday),
                .. shared,
            ];
        })];
    }

    /// <summary>By slot, the variables for a series that is known for the day itself.</summary>
    public double[][][] OfPresent()
    {
        var today = DailySeries.Mean(_series).Minus(DailySeries.Mean(_sameKind));
        var yesterday = DailySeries.Mean(_surprises);
        return [.. _series.Select((values, slot) => (double[][])[Usual[slot], values.Minus(Usual[slot]), _surprises[slot], today, yesterday])];
    }
}
