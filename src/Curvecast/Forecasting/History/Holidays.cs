using System.Globalization;
using Curvecast.Curves;
using NodaTime.TimeZones;
using PublicHoliday;

namespace Curvecast.Forecasting;

/// <summary>A country's national holidays, as marks on delivery days.</summary>
internal static class Holidays
{
    public const string None = "none";

    private static readonly int[] DaysBack = [0, 1, 7];

    /// <summary>The country's code in its plain form.</summary>
    public static string Checked(string country) =>
        country.Equals(None, StringComparison.OrdinalIgnoreCase) ? None
        : Known(country) ?? throw new InputException($"no holidays are known for '{country}'. Give none, or one of {string.Join(", ", Codes())}.");

    /// <summary>The country that the time zone is named for, if its holidays are known.</summary>
    public static string CountryOf(MarketCalendar calendar) =>
        Known(TzdbDateTimeZoneSource.Default.ZoneLocations?.FirstOrDefault(location => location.ZoneId == calendar.TimeZoneId)?.CountryCode) ?? None;

    /// <summary>A holiday on a working day, and the days that have one as their lag 1 or lag 7.</summary>
    public static DayMark[] Marks(string country)
    {
        if (country == None)
        {
            return [];
        }

        var isHoliday = Rule(country);
        return [.. DaysBack.Select(back => new DayMark("holiday", day => !IsWeekend(day.AddDays(-back)) && isHoliday(day.AddDays(-back))))];
    }

    public static Func<DateOnly, bool> DaysOff(string country)
    {
        var isHoliday = country == None ? _ => false : Rule(country);
        return day => IsWeekend(day) || isHoliday(day);
    }

    private static bool IsWeekend(DateOnly day) => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    private static Func<DateOnly, bool> Rule(string country)
    {
        try
        {
            var holidays = PublicHolidayFactory.GetPublicHolidayForCountry(country);
            _ = holidays.IsPublicHoliday(DateTime.UnixEpoch.AddYears(50));
            return day => holidays.IsPublicHoliday(day.ToDateTime(TimeOnly.MinValue));
        }
        catch (Exception exception) when (exception.GetBaseException() is CultureNotFoundException)
        {
            throw new InputException(
                $"the holidays of {country} need its culture, which invariant globalization hides. Set PredefinedCulturesOnly to false in your project, or Holidays to none.", exception);
        }
    }

    private static string? Known(string? country) => Codes().FirstOrDefault(code => code.Equals(country, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string> Codes() => Enum.GetNames<PublicHolidayCountryCode>().Select(code => code.ToUpperInvariant()).Order(StringComparer.Ordinal);
}
