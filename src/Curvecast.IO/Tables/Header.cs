using System.Text;

namespace Curvecast.IO.Tables;

/// <summary>A row of column names, matched without regard to case, spaces, punctuation or a unit in brackets.</summary>
internal sealed class Header(string[] names)
{
    private static readonly char[] Openers = ['(', '[', '（'];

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

    /// <summary>What stands in a column's first brackets.</summary>
    public string? Unit(int column) =>
        names[column].IndexOfAny(Openers) is >= 0 and var start && names[column].IndexOfAny([')', ']', '）'], start) is > 0 and var end
            ? names[column][(start + 1)..end].Trim()
            : null;
}
