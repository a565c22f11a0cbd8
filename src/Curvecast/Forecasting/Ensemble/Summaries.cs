using System.Numerics.Tensors;
using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>A daily series at a lag, as a variable of a compact regression.</summary>
internal readonly record struct Feature(double[] Series, int Lag = 1);

/// <summary>
/// Condenses a channel's past into a few series. A lasso must pick among single periods and days, each of them noisy;
/// means over hours and fading means over days carry the same news with less noise. A day's entry reads no later day.
/// </summary>
internal static class Summaries
{
    private const int Blocks = 6;
    private const double NeighbourMinutes = 90;

    // Half-lives in days.
    private const double Recent = 3;
    private const double Slow = 14;

    /// <summary>A channel's features for its own regression, by slot.</summary>
    public static Feature[][] OfTarget(Channel channel, DateOnly firstDay, bool[] isDayOff)
    {
        var series = channel.Series;
        var blocks = series.Chunk((series.Length + Blocks - 1) / Blocks).Select(block => Mean(block, _ => 1)).Append(series[^1]);
        Feature[] shared = [.. blocks.SelectMany(block => new Feature[] { new(block), new(Fading(block, Recent)) })];
        var width = NeighbourMinutes * series.Length / MarketCalendar.MinutesPerDay;
        return [.. series.Select((values, slot) =>
        {
            var trend = Trend(values);

            // Yesterday's surprise says less about today when the weekend begins or ends in between.
            Feature SurpriseBefore(DayOfWeek weekday) =>
                new([.. values.Select((value, day) => firstDay.AddDays(day + 1).DayOfWeek == weekday ? value - trend[1].Series[day] : 0)]);

            return (Feature[])
            [
                .. trend, new(values, 2), new(values, 3), new(values, 7), new(SameWeekday(values), 7), new(SameKindOfDay(values, isDayOff)),
                new(Mean(series, other => Math.Exp(-0.5 * Math.Pow((other - slot) / width, 2)))),
                SurpriseBefore(DayOfWeek.Monday), SurpriseBefore(DayOfWeek.Saturday), .. shared,
            ];
        })];
    }

    /// <summary>A regressor's features, by slot: its latest values, and those that went with the target's own lags.</summary>
    public static Feature[][] OfRegressor(Channel channel)
    {
        var wholeDay = Mean(channel.Series, _ => 1);
        Feature[] shared = channel.Series.Length > 1 ? [new(wholeDay), new(wholeDay, 2), new(channel.Series[^1], 2)] : [];
        return [.. channel.Series.Select(values => (Feature[])[new(values), .. Trend(values).Select(feature => feature with { Lag = 2 }), new(values, 8), .. shared])];
    }

    /// <summary>The latest value, a fast-fading mean and a slow-fading one.</summary>
    public static Feature[] Trend(double[] values) => [new(values), new(Fading(values, Recent)), new(Fading(values, Slow))];

    private static double Gain(double halfLife) => 1 - Math.Pow(0.5, 1 / halfLife);

    private static double[] Fading(double[] values, double halfLife)
    {
        var (mean, gain) = (values[0], Gain(halfLife));
        return Array.ConvertAll(values, value => mean += gain * (value - mean));
    }

    /// <summary>The fading mean of working days if the next day is one, and of days off otherwise.</summary>
    private static double[] SameKindOfDay(double[] values, bool[] isDayOff)
    {
        double[] means = [values[0], values[0]];
        var gain = Gain(Recent);
        var result = new double[values.Length];
        for (var day = 0; day < values.Length; day++)
        {
            ref var mean = ref means[isDayOff[day] ? 1 : 0];
            mean += gain * (values[day] - mean);
            result[day] = means[isDayOff[day + 1] ? 1 : 0];
        }

        return result;
    }

    /// <summary>The mean over four weeks.</summary>
    private static double[] SameWeekday(double[] values)
    {
        var result = new double[values.Length];
        for (var day = 0; day < values.Length; day++)
        {
            for (var week = 0; week < 4; week++)
            {
                result[day] += values[Math.Max(day - (7 * week), day % 7)] / 4;
            }
        }

        return result;
    }

    private static double[] Mean(double[][] series, Func<int, double> weight)
    {
        var sum = new double[series[0].Length];
        var total = Enumerable.Range(0, series.Length).Sum(weight);
        for (var i = 0; i < series.Length; i++)
        {
            if (weight(i) / total is > 1e-6 and var share)
            {
                TensorPrimitives.MultiplyAdd(series[i], share, sum, sum);
            }
        }

        return sum;
    }
}
