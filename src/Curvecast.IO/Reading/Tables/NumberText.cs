using System.Globalization;
using System.Runtime.CompilerServices;

namespace Curvecast.IO.Tables;

/// <summary>Numbers as people and spreadsheets write them.</summary>
internal static class NumberText
{
    private static readonly string[] Marks =
    [
        "", "-", "--", "---", "\u2013", "\u2014", "\uFF0D", "\u2015", ".", "..", "///", "×", "n/e", "n/a", "n.a.", "na", "nd", "n/d", "n.d.", "nan", "nat",
        "null", "none", "missing", "<na>", "#n/a", "#na", "#nv", @"\N",
    ];

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingMarks =
        new HashSet<string>(Marks, StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static bool IsMissing(ReadOnlySpan<char> text) => MissingMarks.Contains(text);

    /// <summary>Parses a finite number. Thousands separators must stand between groups of three digits.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, DecimalMark mark, out double value)
    {
        var separator = mark == DecimalMark.Point ? '.' : ',';
        return ParsePlainStart(text, separator, out value) == text.Length || TryParseAnyForm(text, separator, out value);
    }

    /// <summary>Parses a number of up to 15 characters, such as -12.5, at the start of a text. Gives its length, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ParsePlainStart(ReadOnlySpan<char> text, char decimalMark, out double value)
    {
        var start = text is ['-', ..] ? 1 : 0;
        var (digits, markAt, end) = (0L, -1, start);
        for (; (uint)end < (uint)text.Length; end++)
        {
            var digit = (uint)(text[end] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (text[end] == decimalMark && markAt < 0 && end > start)
            {
                markAt = end;
            }
            else
            {
                break;
            }
        }

        // Both numbers are exact in a double, so their quotient is the correctly rounded value.
        var isPlain = end > start && end - start <= 15;
        value = isPlain ? (start == 0 ? digits : -digits) / PowersOfTen[markAt < 0 ? 0 : end - 1 - markAt] : 0;
        return isPlain ? end : -1;
    }

    /// <summary>The only mark under which the text is a number, if there is just one.</summary>
    public static DecimalMark? MarkShownBy(ReadOnlySpan<char> text) =>
        (TryParse(text, DecimalMark.Point, out _), TryParse(text, DecimalMark.Comma, out _)) switch
        {
            (true, false) => DecimalMark.Point,
            (false, true) => DecimalMark.Comma,
            _ => null,
        };

    private static bool TryParseAnyForm(ReadOnlySpan<char> text, char separator, out double value)
    {
        const string Currency = "€$£¥ \u00A0\u202F";
        value = 0;
        text = text.TrimStart('\'').Trim(Currency);
        var isNegative = text is ['-' or '\u2212' or '\u2013', ..] or ['(', .., ')'] or [.., '-'];
        text = (text switch
        {
            ['(', .. var inner, ')'] => inner,
            ['-' or '\u2212' or '\u2013' or '+', .. var rest] => rest,
            [.. var rest, '-'] => rest,
            _ => text,
        }).Trim(Currency);
        if (text.Length > 400)
        {
            return false;
        }

        Span<char> plain = stackalloc char[text.Length];
        var end = text.IndexOfAny(separator, 'e', 'E') is >= 0 and var found ? found : text.Length;
        var length = CopyWithoutGrouping(text[..end], plain);
        if (length < 0 || (separator == ',' && text[end..].Contains('.')))
        {
            return false;
        }

        text[end..].Replace(plain[length..], separator, '.');
        var digits = plain[..(length + text.Length - end)];
        var isNumber = double.TryParse(
            digits, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out value);
        value = isNegative ? 0 - value : value;
        return isNumber && double.IsFinite(value);
    }

    private static int CopyWithoutGrouping(ReadOnlySpan<char> whole, Span<char> digits)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        var isGrouped = first >= 0;
        var hasGroupsOfThree = first is >= 1 and <= 3 && whole[0] != '0' && (whole.Length - first) % 4 == 0;
        if (isGrouped && !(hasGroupsOfThree && ".,' \u2019\u00A0\u202F\u2009".Contains(whole[first], StringComparison.Ordinal)))
        {
            return -1;
        }

        var length = 0;
        for (var i = 0; i < whole.Length; i++)
        {
            var isSeparator = isGrouped && (whole.Length - i) % 4 == 0;
            if (isSeparator ? whole[i] != whole[first] : !char.IsAsciiDigit(whole[i]))
            {
                return -1;
            }

            digits[length] = whole[i];
            length += isSeparator ? 0 : 1;
        }

        return length;
    }
}
