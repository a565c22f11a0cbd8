using Curvecast.Curves;
using PublicHoliday;

namespace Curvecast.Simulation.Synthetic;

/// <summary>The middle of a period.</summary>
/// <param name="Start">The period's start on the wall clock.</param>
/// <param name="Elapsed">Hours since the first day began.</param>
/// <param name="ClockHour">The hour on the wall clock, which people follow.</param>
/// <param name="SolarHour">The hour by the sun, which ignores summer time.</param>
/// <param name="Winter">1 at the winter solstice and -1 at the summer solstice.</param>
/// <param name="Rest">0 on a working day and 1 on a Sunday or holiday.</param>
internal readonly record struct Moment(DateTime Start, double Elapsed, double ClockHour, double SolarHour, double Winter, double Rest);

/// <summary>The synthetic market's days and periods.</summary>
internal sealed class DeliveryDays(DateOnly firstDay, int dayCount)
{
    private const double HoursAheadOfUtcBySun = 0.7;

    private readonly GermanPublicHoliday _holidays = new();

    public MarketCalendar Calendar { get; } = new("Europe/Berlin");

    public IEnumerable<DateOnly> Days => Enumerable.Range(0, dayCount).Select(firstDay.AddDays);

    /// <summary>An upper bound on <see cref="Moment.Elapsed"/>, with room for a clock change.</summary>
    public int Hours => 24 * (dayCount + 1);

    public IEnumerable<Moment> Periods(DateOnly day, int minutes)
    {
        var origin = Calendar.PeriodStart(firstDay, 1, minutes);
        var winter = Math.Cos(2 * Math.PI * (day.DayOfYear + 10) / 365.25);
        var rest = Rest(day);
        var half = minutes / 120.0;
        return Enumerable.Range(1, Calendar.PeriodCount(day, minutes))
            .Select(period => Calendar.PeriodStart(day, period, minutes))
            .Select(start => new Moment(
                start.DateTime,
                (start - origin).TotalHours + half,
                start.TimeOfDay.TotalHours + half,
                start.UtcDateTime.TimeOfDay.TotalHours + half + HoursAheadOfUtcBySun,
                winter,
                rest));
    }

    private double Rest(DateOnly day) => day switch
    {
        _ when _holidays.IsPublicHoliday(day.ToDateTime(TimeOnly.MinValue)) => 1,
        { DayOfWeek: DayOfWeek.Sunday } => 1,
        { DayOfWeek: DayOfWeek.Saturday } => 0.7,
        { Month: 12, Day: >= 24 } => 0.5,
        { DayOfWeek: DayOfWeek.Friday } => 0.08,
        _ => 0,
    };
}
