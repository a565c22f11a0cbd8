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
public readonly record struct Observation(DateTime Start, int Minutes, double Value)
{
    // A nullable field would make a long table's observations a quarter larger.
    private readonly DateTime _issued;

    /// <summary>When the value was published, on the market's wall clock, if known. An interval may have a value from each issue.</summary>
    public DateTime? Issued
    {
        get => _issued == default ? null : _issued;
        init => _issued = value.GetValueOrDefault();
    }
}

/// <summary>Whether a series that the user gave enters the forecast.</summary>
/// <param name="Name">The series.</param>
/// <param name="IsUsed">False if it is left out.</param>
/// <param name="Reason">How it is used, or why not.</param>
public sealed record RegressorUse(string Name, bool IsUsed, string Reason);
