using System.Globalization;
using System.Text.RegularExpressions;
using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Layouts;

/// <summary>What a cell can be, before the table's decimal mark and date order are known.</summary>
internal static class Cells
{
    // The patterns here run on few cells, where interpreting them costs less than compiling generated code.
    private static readonly Regex MonthPattern = new(
        @"^((?<year>[0-9]{4})([-/M年](?<month>[0-9]{1,2})月?|(?<month>[0-9]{2}))|(?<month>\p{L}{3,9}|[0-9]{2})[-/ ](?<year>[0-9]{4}))$",
        RegexOptions.ExplicitCapture);

    private static readonly Regex CountPattern = new(
        @"^(\p{L}{1,8}[ _]?)?(?<count>[0-9]{1,4})([.,]0+|[ABabX*]|Q(?<quarter>[1-4])| ?([hH時时시]|Uhr))?$", RegexOptions.ExplicitCapture);

    private static readonly Regex RangePattern = new(
        @"^(?<hour>[0-9]{1,2})([:.h](?<minute>[0-5][0-9]))?[h時]?\s*[-\u2013~\u301C]\s*(?<endHour>[0-9]{1,2})([:.h](?<endMinute>[0-5][0-9]))?[h時]?$",
        RegexOptions.ExplicitCapture);

    /// <summary>The date of times that have none.</summary>
    public static DateTime DayZero => DateTime.UnixEpoch;

    public static bool IsNumber(string cell) => Number(cell) is not null;

    public static double? Number(string cell) =>
        NumberText.TryParse(cell, DecimalMark.Point, out var number) || NumberText.TryParse(cell, DecimalMark.Comma, out number)
            ? number
            : null;

    public static bool IsText(string cell) => !NumberText.IsMissing(cell) && !IsNumber(cell);

    public static Stamp? NumericDate(string cell) => Number(cell) is { } number ? StampText.FromNumber(number) : null;

    /// <summary>Whether some cells are times whatever their heading: unlike amounts, they go in even steps.</summary>
    public static bool AreTimesInNumbers(IEnumerable<string> cells)
    {
        // Excel counts days, in which a step of several hours is a plain decimal.
        var stamps = cells.Select(NumericDate).TakeWhile(stamp => stamp is not null).ToList();
        var (steps, isUnix) = (Steps(stamps), stamps is [{ Offset: not null }, ..]);
        var even = steps.Count(step =>
            step.TotalMinutes is 5 or 10 or 15 or 30 or 60 || (isUnix && step.TotalHours is 3 or 6 or 24));
        return steps.Count > 1 && 2 * even > steps.Count;
    }

    /// <summary>The gaps between some times, from the least.</summary>
    public static List<TimeSpan> Steps(IEnumerable<Stamp?> stamps)
    {
        var times = stamps.OfType<Stamp>().Select(stamp => stamp.Clock).Distinct().Order().ToList();
        return [.. times.Zip(times.Skip(1), (earlier, later) => later - earlier).Order()];
    }

    /// <summary>The last day of a month written as 2024-07, 202407, 2024M07 or Jul 2024.</summary>
    public static Stamp? EndOfMonth(string cell)
    {
        var match = MonthPattern.Match(cell);
        return match.Success && StampText.TryParse($"{match.Groups["year"]}-{match.Groups["month"]}-1", DateOrder.DayFirst, out var first)
            ? new Stamp(first.Clock.AddMonths(1).AddDays(-1))
            : null;
    }

    /// <summary>A whole number, perhaps between letters: 7, 7.0, H07, 7時 or 3B. H2Q3 is the seventh quarter hour.</summary>
    public static int? Count(ReadOnlySpan<char> cell)
    {
        if (cell.Length < 6 && int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out var plain))
        {
            return plain;
        }

        var match = CountPattern.Match(Header.Narrow(cell.ToString()));
        if (!match.Success)
        {
            return null;
        }

        var count = Value(match.Groups["count"]);
        return match.Groups["quarter"].Success ? (4 * (count - 1)) + Value(match.Groups["quarter"]) : count;
    }

    /// <summary>A time such as 13:00, or the start of a range such as <c>13 - 14</c>, on day zero.</summary>
    public static Stamp? TimeOfDay(string cell)
    {
        // A workbook's 24:00 is the midnight of its day one.
        var text = cell == "1900-01-01" ? "24:00" : Header.Narrow(cell);
        if (text is not [>= '0' and <= '9', ..] || IsNumber(text))
        {
            return null;
        }

        if (RangePattern.Match(text) is { Success: true } range)
        {
            var start = (60 * Value(range.Groups["hour"])) + Value(range.Groups["minute"]);
            var end = (60 * Value(range.Groups["endHour"])) + Value(range.Groups["endMinute"]);

            // What is longer is a time with a negative offset: 13:00-05:00.
            var length = (end - start + MarketCalendar.MinutesPerDay) % MarketCalendar.MinutesPerDay;
            if (start < MarketCalendar.MinutesPerDay && length <= 6 * 60)
            {
                return new Stamp(DayZero.AddMinutes(start), Minutes: length);
            }
        }

        return StampText.TryAddTime(DayZero, text, out var stamp) ? stamp : null;
    }

    /// <summary>A time that looks like a number: 930, 0930 or 9.30.</summary>
    public static int? MinutesOfDigits(ReadOnlySpan<char> cell)
    {
        var digits = cell is [.. var hour, '.', _, _] ? (100 * Count(hour)) + Count(cell[^2..]) : Count(cell);
        return digits is <= 2400 && digits % 100 < 60 ? (digits / 100 * 60) + (digits % 100) : null;
    }

    private static int Value(Group group) => group.Success ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;
}
