using System.Text;

namespace Curvecast.IO.Tables;

/// <summary>A row of column names, matched without regard to case, spaces, punctuation or a unit in brackets.</summary>
internal sealed class Header(string[] names)
{
    private static readonly char[] Openers = ['(', '[', '（'];
    private static readonly string[] Units = "kW kWh MW MWh GW GWh EUR USD GBP JPY € $ £ ¥ % °C m kg t".Split(' ');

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

    public int FindStart(string start) => Array.FindIndex(Keys, key => key.StartsWith(start, StringComparison.Ordinal));

    public bool Has(params ReadOnlySpan<string> keys) => Find(keys) >= 0;

    /// <summary>Whether a row holds nothing but units, as some tables have below their names.</summary>
    public static bool IsUnitRow(IReadOnlyList<string> cells) =>
        cells.Any(cell => cell.Length > 0) && cells.All(cell => IsUnit(cell) || cell is "" or "-");

    /// <summary>These names with a row of units added in brackets.</summary>
    public Header WithUnits(IReadOnlyList<string> units) =>
        new([.. names.Select((name, column) => column < units.Count && IsUnit(units[column]) && Unit(column) is null ? $"{name} [{units[column].Trim('[', ']', '(', ')')}]" : name)]);

    /// <summary>What stands in a column's first brackets.</summary>
    public string? Unit(int column) =>
        names[column].IndexOfAny(Openers) is >= 0 and var start && names[column].IndexOfAny([')', ']', '）'], start) is > 0 and var end
            ? names[column][(start + 1)..end].Trim()
            : null;

    private static bool IsUnit(string cell) =>
        !cell.Any(char.IsAsciiDigit) && (cell is ['[' or '(', .., ']' or ')'] || Units.Contains(cell.Split('/')[0], StringComparer.OrdinalIgnoreCase));
}
