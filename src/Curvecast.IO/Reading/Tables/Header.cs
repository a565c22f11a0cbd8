using System.Text;

namespace Curvecast.IO.Tables;

/// <summary>A row of column names, matched without regard to case, spaces, punctuation or a unit in brackets.</summary>
internal sealed class Header(string[] names)
{
    private static readonly string[] Units =
        "W kW kWh 万kW 万kWh 千kW 千kWh MW MWh GW GWh MJ EUR USD GBP JPY ct cent € $ £ ¥ 円 % °C °F ℃ hPa mm m km kg t".Split(' ');

    /// <summary>The brackets that may open a unit.</summary>
    public static char[] Openers { get; } = ['(', '[', '（', '〔'];

    public IReadOnlyList<string> Names => names;

    /// <summary>The names in lower case, with only their letters and digits, up to the first bracket.</summary>
    public string[] Keys => field ??= Array.ConvertAll(names, name => Key(name.IndexOfAny(Openers) is > 0 and var end ? name[..end] : name));

    public int Count => names.Length;

    public static string Key(ReadOnlySpan<char> text)
    {
        var key = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            if (char.IsLetterOrDigit(letter))
            {
                key.Append(char.ToLowerInvariant(letter));
            }
        }

        return key.ToString();
    }

    /// <summary>Puts ASCII in the place of the full-width letters and signs of Japanese files.</summary>
    public static string Narrow(string text)
    {
        const int Distance = '！' - '!';
        return Ascii.IsValid(text)
            ? text
            : string.Concat(text.Select(letter => letter is >= '！' and <= '～' ? (char)(letter - Distance) : letter));
    }

    /// <summary>The column with the first of the keys that occurs, or -1.</summary>
    public int Find(params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            if (Array.IndexOf(Keys, key) is >= 0 and var column)
            {
                return column;
            }
        }

        return -1;
    }

    public int[] Where(Func<int, bool> fits) => [.. Enumerable.Range(0, Count).Where(fits)];

    public int FindStart(string start) => Array.FindIndex(Keys, key => key.StartsWith(start, StringComparison.Ordinal));

    public bool Has(params ReadOnlySpan<string> keys) => Find(keys) >= 0;

    /// <summary>Whether a row holds nothing but units, as some tables have below their names.</summary>
    public static bool IsUnitRow(IReadOnlyList<string> cells) =>
        cells.Any(cell => cell.Length > 0) && cells.All(cell => IsUnit(cell) || cell is "" or "-");

    /// <summary>These names with a row of units added in brackets.</summary>
    public Header WithUnits(IReadOnlyList<string> units)
    {
        bool GetsAUnit(int column) => column < units.Count && IsUnit(units[column]) && Unit(column) is null;

        return new Header(
            [.. names.Select((name, column) => GetsAUnit(column) ? $"{name} [{units[column].Trim('[', ']', '(', ')')}]" : name)]);
    }

    /// <summary>What stands in a column's first brackets.</summary>
    public string? Unit(int column) =>
        names[column].IndexOfAny(Openers) is >= 0 and var start && names[column].IndexOfAny([')', ']', '）', '〕'], start) is > 0 and var end
            ? names[column][(start + 1)..end].Trim()
            : null;

    private static bool IsUnit(string cell)
    {
        var numerator = Narrow(cell).Split('/')[0];
        var isInBrackets = cell is ['[' or '(', .., ']' or ')'];
        return !numerator.Any(char.IsAsciiDigit) && (isInBrackets || Units.Contains(numerator, StringComparer.OrdinalIgnoreCase));
    }
}
