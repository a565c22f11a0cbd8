namespace Curvecast.Forecasting;

/// <summary>A named quantity as daily series: one for each slot of the regular day, or a single one for the whole day.</summary>
internal sealed record Channel(string Name, double[][] Series)
{
    public static Channel BySlot(string name, int slots, Func<int, double[]> series) => new(name, [.. Enumerable.Range(0, slots).Select(series)]);
}

/// <summary>What the regressions know besides the curves. Each series is shifted so that its lag 1 is the latest known value.</summary>
/// <param name="Regressors">The user's regressors.</param>
/// <param name="Dummies">Marks of the delivery day, which enter without further lags.</param>
internal sealed record OutsideSeries(Channel[] Regressors, Channel[] Dummies)
{
    public static OutsideSeries Of(CurveHistory history, IEnumerable<AlignedRegressor> regressors, IEnumerable<DayMark> marks) => new(
        [.. regressors.Select(regressor => new Channel(regressor.Name, regressor.Series(history.FirstDay, history.Days)))],
        [.. marks.Select(mark => new Channel(mark.Name, [[.. Enumerable.Range(1, history.Days).Select(day => mark.Holds(history.FirstDay.AddDays(day)) ? 1.0 : 0.0)]]))]);
}
