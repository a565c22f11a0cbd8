namespace Curvecast.Forecasting;

/// <summary>A kind of delivery day that gets a dummy.</summary>
internal sealed record DayMark(string Name, Func<DateOnly, bool> Holds)
{
    /// <summary>Tuesday to Sunday.</summary>
    public static IEnumerable<DayMark> Weekdays => Enumerable.Range(2, 6).Select(number => new DayMark("weekday", day => (int)day.DayOfWeek == number % 7));
}
