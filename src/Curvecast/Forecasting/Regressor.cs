namespace Curvecast.Forecasting;

/// <summary>An outside series that helps to explain the bids, such as a wind forecast or a fuel price.</summary>
/// <param name="Name">Names the series in messages and reports.</param>
/// <param name="Timing">How far ahead its values are known.</param>
/// <param name="Observations">Its values, in any order. Leave missing values out.</param>
public sealed record Regressor(string Name, RegressorTiming Timing, IReadOnlyList<Observation> Observations);

/// <summary>How far ahead a regressor is known when the auction closes.</summary>
public enum RegressorTiming
{
    /// <summary>Known for the delivery day itself, like load, wind and solar forecasts.</summary>
    Ahead,

    /// <summary>Known up to two days before delivery, like fuel prices. The last value carries over gaps.</summary>
    Past,
}

/// <summary>A regressor's mean value over an interval.</summary>
/// <param name="Start">The start on the market's wall clock, so a repeated hour comes twice and a skipped one not at all.</param>
/// <param name="Minutes">The interval's length: 1440 for a daily value.</param>
/// <param name="Value">The value.</param>
public readonly record struct Observation(DateTime Start, int Minutes, double Value);
