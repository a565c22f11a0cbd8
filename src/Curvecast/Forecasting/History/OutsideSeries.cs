namespace Curvecast.Forecasting;

/// <summary>A named quantity as daily series: one for each slot of the regular day, or a single one for the whole day.</summary>
internal sealed record Channel(string Name, double[][] Series)
{
    public static Channel BySlot(string name, int slots, Func<int, double[]> series) => new(name, [.. Enumerable.Range(0, slots).Select(series)]);
}

/// <summary>What the regressions know besides the curves. Each series is shifted by a day, so that its lag 1 is the latest known value.</summary>
/// <param name="Regressors">The user's regressors.</param>
/// <param name="Dummies">Marks of the delivery day, which enter without further lags.</param>
internal sealed record OutsideSeries(Channel[] Regressors, Channel[] Dummies)
{
    public static OutsideSeries Of(IEnumerable<AlignedRegressor> regressors, IEnumerable<DayMark> marks, DateOnly firstDay, int days)
    {
        double[] Dummy(DayMark mark) => [.. Enumerable.Range(1, days).Select(day => mark.Holds(firstDay.AddDays(day)) ? 1.0 : 0.0)];

        return new OutsideSeries(
            [.. regressors.Select(regressor => Channel.BySlot(regressor.Name, regressor.Slots, slot => regressor.Known(slot)[1..]))],
            [.. marks.Select(mark => new Channel(mark.Name, [Dummy(mark)]))]);
    }
}
