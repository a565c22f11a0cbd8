using System.Globalization;
using System.Text.RegularExpressions;

namespace Curvecast.IO.Tables;

/// <summary>A date, perhaps with a time, as a file gives it.</summary>
/// <param name="Clock">The date and time as written.</param>
/// <param name="Offset">Its offset from UTC, where written.</param>
/// <param name="IsEnd">Whether it must be the end of an interval, as 24:00 is.</param>
/// <param name="Minutes">The length of the interval, where its end is written too; otherwise 0.</param>
internal readonly record struct Stamp(DateTime Clock, TimeSpan? Offset = null, bool IsEnd = false, int Minutes = 0)
{
    /// <summary>This stamp as the start of an interval that ends at a time of day, perhaps after midnight.</summary>
    public Stamp Until(TimeSpan timeOfDay) =>
        this with { Minutes = (int)Math.Ceiling((timeOfDay - Clock.TimeOfDay).TotalMinutes + 1440) % 1440 };
}

/// <summary>Dates and times as people and spreadsheets write them.</summary>
internal static partial class StampText
{
    private static readonly string[][] Months =
    [
        ["jan", "jän", "ene"], ["feb", "fév"], ["mar", "mär", "mrz"], ["apr", "abr", "avr"], ["may", "mai"], ["jun", "juin"],
        ["jul", "juil"], ["aug", "ago", "aoû"], ["sep"], ["oct", "okt"], ["nov"], ["dec", "dez", "dic", "déc"],
    ];

    /// <summary>ISO text to the second, without the time at midnight.</summary>
    public static string Format(DateTime time)
    {
        // Spreadsheets hold times as fractions of a day, which land a hair before the hour.
        var seconds = Math.Min(time.Ticks + (TimeSpan.TicksPerSecond / 2), DateTime.MaxValue.Ticks) / TimeSpan.TicksPerSecond;
        var rounded = new DateTime(seconds * TimeSpan.TicksPerSecond);
        return rounded.ToString(rounded.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
    }

    public static bool IsStamp(ReadOnlySpan<char> text) =>
        TryParse(text, DateOrder.DayFirst, out _) || TryParse(text, DateOrder.MonthFirst, out _);

    /// <summary>Whether day and month are both numbers and come before the year.</summary>
    public static bool DependsOnOrder(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is 1 or 2 && text.TrimStart("0123456789").TrimStart("/-. ") is [>= '0' and <= '9', ..];

    /// <summary>The only order in which the text is a date, if there is just one.</summary>
    public static DateOrder? OrderShownBy(ReadOnlySpan<char> text) =>
        (TryParse(text, DateOrder.DayFirst, out _), TryParse(text, DateOrder.MonthFirst, out _)) switch
        {
            (true, false) => DateOrder.DayFirst,
            (false, true) => DateOrder.MonthFirst,
            _ => null,
        };

    /// <summary>Parses a date with an optional time and zone. Of a range such as <c>start - end</c> it takes the start.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, DateOrder order, out Stamp stamp)
    {
        stamp = default;
        if (text.Length is < 6 or > 100)
        {
            return false;
        }

        if (TryParseIso(text, out stamp))
        {
            return true;
        }

        // Most cells that are tried are words or amounts, and spare the pattern. A date in digits alone has at least eight.
        var marks = text[1..].Length - CountDigits(text[1..]);
        var isAmount = marks == 0 ? text.Length < 8 : marks == 1 && text[1..].ContainsAny('.', ',');
        var isName = char.IsLetter(text[0]) && !text.ContainsAny(" -./\u00A0");
        if (isAmount || isName || marks == text.Length - 1)
        {
            return false;
        }

        var match = DatePattern().Match(text.ToString());
        if (!match.Success)
        {
            return false;
        }

        var (year, month, day) = (Value(match, "year"), Value(match, "month"), Value(match, "day"));
        if (match.Groups["name"] is { Success: true, Value: var name })
        {
            month = 1 + Array.FindIndex(Months, starts => starts.Any(start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase)));
        }
        else if (match.Groups["either"].Success && order == DateOrder.MonthFirst)
        {
            (month, day) = (day, month);
        }

        year += match.Groups["year"].Length > 2 ? 0 : year < 70 ? 2000 : 1900;

        // An hour alone is a time only after a date: 2024070113, 2024-07-01 13-14. And no offset is as large as -14:00.
        var time = match.Groups["time"].Value;
        time = time switch
        {
            [>= '0' and <= '2', >= '0' and <= '9'] or [>= '0' and <= '2', _, '-', _, _] => $"{time[..2]}:00",
            [_, _, ':', _, _, '-', _, _, ':', _, _] when Digits(time.AsSpan(6, 2)) >= 14 => time[..5],
            _ => time,
        };
        return IsDate(year, month, day) && TryAddTime(new DateTime(year, month, day), time, out stamp);
    }

    /// <summary>Spellings that need no pattern: 20240701, and 2024-07-01 or 2024/07/01 with a time.</summary>
    public static bool TryParseIso(ReadOnlySpan<char> text, out Stamp stamp)
    {
        stamp = default;
        var isCompact = text.Length == 8;
        if (!isCompact && text is not [_, _, _, _, '-' or '/', _, _, '-' or '/', _, _, ..])
        {
            return false;
        }

        var year = Digits(text[..4]);
        var month = Digits(isCompact ? text[4..6] : text[5..7]);
        var day = Digits(isCompact ? text[6..8] : text[8..10]);
        if (!IsDate(year, month, day))
        {
            return false;
        }

        var date = new DateTime(year, month, day);
        var rest = isCompact ? [] : text[10..];
        if (rest is not ['T' or ' ', _, _, ':', _, _, ..])
        {
            stamp = new Stamp(date);
            return rest.IsEmpty;
        }

        var hasSeconds = rest[6..] is [':', _, _, ..];
        var (hour, minute, second) = (Digits(rest[1..3]), Digits(rest[4..6]), hasSeconds ? Digits(rest[7..9]) : 0);
        rest = rest[(hasSeconds ? 9 : 6)..];
        TimeSpan? offset = rest is ['Z'] ? TimeSpan.Zero : null;
        if (rest is ['+' or '-', _, _, ':', _, _])
        {
            var (hours, minutes) = (Digits(rest[1..3]), Digits(rest[4..]));
            var isOffset = hours is >= 0 and < 14 && minutes is >= 0 and < 60;
            offset = isOffset ? (rest[0] == '-' ? -1 : 1) * new TimeSpan(hours, minutes, 0) : null;
        }

        if (hour is < 0 or > 23 || minute is < 0 or > 59 || second is < 0 or > 59 || (offset is null && !rest.IsEmpty))
        {
            return false;
        }

        stamp = new Stamp(date + new TimeSpan(hour, minute, second), offset);
        return true;
    }

    /// <summary>Reads a number as Excel's count of days, as 20240701, or as Unix seconds or milliseconds. The ranges do not overlap.</summary>
    public static Stamp? FromNumber(double number) => number switch
    {
        >= 30_000 and < 80_000 => new Stamp(new DateTime(1899, 12, 30).AddSeconds(Math.Round(number * 1440) * 60)),
        >= 2e7 and < 3e7 when TryParse(number.ToString(CultureInfo.InvariantCulture), DateOrder.DayFirst, out var stamp) => stamp,
        >= 4e8 and < 4e9 => new Stamp(DateTime.UnixEpoch.AddSeconds(number), TimeSpan.Zero),
        >= 4e11 and < 4e12 => new Stamp(DateTime.UnixEpoch.AddMilliseconds(number), TimeSpan.Zero),
        _ => null,
    };

    /// <summary>Adds a time of day, which may be empty, to a date.</summary>
    public static bool TryAddTime(DateTime date, string text, out Stamp stamp)
    {
        var match = TimePattern().Match(text);
        var (hour, minute, second) = (Value(match, "hour"), Value(match, "minute"), Value(match, "second"));
        if (match.Groups["half"].Success && hour <= 12)
        {
            hour = (hour % 12) + (match.Groups["half"].Value is "p" or "P" ? 12 : 0);
        }

        var minutesEast = (Value(match, "east") * 60) + Value(match, "eastMinutes");
        int? offset = match.Groups["sign"].Success
            ? match.Groups["sign"].Value == "-" ? -minutesEast : minutesEast
            : match.Groups["zone"].Value.ToUpperInvariant() switch
            {
                "Z" or "UTC" or "GMT" or "WET" => 0,
                "CET" or "MEZ" or "BST" or "WEST" => 60,
                "CEST" or "MESZ" or "EET" => 120,
                "EEST" => 180,
                "JST" or "KST" => 540,
                "AEST" => 600,
                "AEDT" => 660,
                "EDT" => -240,
                "EST" or "CDT" => -300,
                "CST" or "MDT" => -360,
                "MST" or "PDT" => -420,
                "PST" => -480,
                _ => null,
            };
        var time = new TimeSpan(hour, minute, second);
        stamp = new Stamp(date + time, offset is null ? null : TimeSpan.FromMinutes(offset.Value), hour == 24);
        if (match.Groups["endHour"].Success)
        {
            stamp = stamp.Until(new TimeSpan(Value(match, "endHour"), Value(match, "endMinute"), 0));
        }

        return match.Success && minute < 60 && second < 60 && time.TotalHours <= 24 && minutesEast <= 14 * 60;
    }

    private static bool IsDate(int year, int month, int day) =>
        year is >= Limits.FirstYear and <= Limits.LastYear && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);

    private static int CountDigits(ReadOnlySpan<char> text)
    {
        var count = 0;
        foreach (var letter in text)
        {
            count += char.IsAsciiDigit(letter) ? 1 : 0;
        }

        return count;
    }

    /// <summary>The number that some digits spell, or -1.</summary>
    private static int Digits(ReadOnlySpan<char> text)
    {
        var number = 0;
        foreach (var digit in text)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return -1;
            }

            number = (10 * number) + (digit - '0');
        }

        return number;
    }

    private static int Value(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        """
        ^'?((mo|tu|we|th|fr|sa|su|di|mi|do|so)[a-z]*\.?,?\s+)?
        ( (?<year>[0-9]{4}) [-/.年]\s? ((?<month>[0-9]{1,2})|(?<name>\p{L}{3,10})) [-/.月]\s? (?<day>[0-9]{1,2}) 日?
        | (?<year>[0-9]{4}) (?<month>[0-9]{2}) (?<day>[0-9]{2}) (?=$|[T\s_:]|[0-9]{2}$|[0-9]{4}$|[0-9]{6}$)
        | (?<either>(?<day>[0-9]{1,2}) [-/.]\s? (?<month>[0-9]{1,2})) [-/.]\s? (?<year>[0-9]{4}|[0-9]{2}) (?![0-9])
        | (?<day>[0-9]{1,2}) (st|nd|rd|th)? [-./\s]* (?<name>\p{L}{3,10}) [-.,/\s]* (?<year>[0-9]{4}|[0-9]{2}) (?![0-9])
        | (?<name>\p{L}{3,10}) [-./\s]+ (?<day>[0-9]{1,2}) (st|nd|rd|th)? [-,/\s]+ (?<year>[0-9]{4}) (?![0-9])
        ) [T,_:\s]* (kl\.?\s*)? (?<time>.*)$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DatePattern();

    [GeneratedRegex(
        """
        ^( ( (?<hour>[0-9]{1,2}) [AB]? [:.] (?<minute>[0-9]{2}) ([:.] (?<second>[0-9]{2}) ([.,][0-9]+)?)?
           | (?<hour>[0-9]{2}) (?<minute>[0-9]{2}) (?<second>[0-9]{2})?
           | (?<hour>[0-9]{1,2}) (?=\s*[ap]) )
           \s* ((?<half>[ap])\.?m\.?)? \s* \(? (?<zone>Z|UTC|GMT|[WCE]ES?T|MES?Z|BST|[JK]ST|AE[SD]T|[ECMP][SD]T)? \s*
           ((?<sign>[-+]) (?<east>[01]?[0-9]) (:?(?<eastMinutes>[0-9]{2}))?)? \)? (\s UTC)? (\[[a-z_/]+\])?
        )? (\s*[-\u2013]\s+ ( ([0-9]\S*[\sT])? (?<endHour>[0-9]{1,2}):(?<endMinute>[0-9]{2})(:[0-9]{2})? | [0-9].* ))?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TimePattern();
}
