using System.Text;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Layouts;

/// <summary>A heading or label as words in lower case and without accents: <c>HourUTC</c> is "hour", "utc".</summary>
internal sealed class NameWords
{
    private const string Accented = "àáâãäåąæçćčèéêëęěìíîïłñńòóôõöøřśšùúûüýźżžăďğňőşșťțůűάέήίόύώ";
    private const string Unaccented = "aaaaaaaaccceeeeeeiiiilnnoooooorssuuuuyzzzadgnossttuuαεηιουω";

    public NameWords(string text)
    {
        Text = Header.Narrow(text);
        Words = Split(WithoutLooseAccents(text));
        Key = string.Concat(Words);
    }

    public string Text { get; }

    public string[] Words { get; }

    /// <summary>The words run together.</summary>
    public string Key { get; }

    /// <summary>A text in lower case and without accents, composed or not.</summary>
    public static string Fold(string text) => string.Concat(WithoutLooseAccents(text).Select(Plain));

    private static string WithoutLooseAccents(string text) =>
        string.Concat(Header.Narrow(text).Where(letter => letter is < '\u0300' or > '\u036F'));

    private static char Plain(char letter)
    {
        var lower = char.ToLowerInvariant(letter);
        return Accented.IndexOf(lower, StringComparison.Ordinal) is >= 0 and var place ? Unaccented[place] : lower;
    }

    private static string[] Split(string text)
    {
        var words = new StringBuilder(text.Length + 8);
        for (var i = 0; i < text.Length; i++)
        {
            var isLetter = char.IsLetterOrDigit(text[i]);
            words.Append(isLetter && i > 0 && StartsAWord(text, i) ? " " : "");
            words.Append(isLetter ? Plain(text[i]) : ' ');
        }

        return words.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private static bool StartsAWord(string text, int index)
    {
        var (before, letter) = (text[index - 1], text[index]);
        if (char.IsDigit(before) != char.IsDigit(letter))
        {
            return true;
        }

        var leadsLowerCase = index + 1 < text.Length && char.IsLower(text[index + 1]);
        return char.IsUpper(letter) && (char.IsLower(before) || leadsLowerCase);
    }
}

/// <summary>Words with one meaning in several languages.</summary>
/// <param name="list">Separated by white space. One that starts with <c>*</c> may be part of a word, or span several.</param>
internal sealed class WordList(string list)
{
    private readonly HashSet<string> _whole = [.. Entries(list).Where(entry => entry[0] != '*')];
    private readonly string[] _parts = [.. Entries(list).Where(entry => entry[0] == '*').Select(entry => entry[1..])];

    public bool OccursIn(NameWords text) => Has(text.Key) || Array.Exists(text.Words, _whole.Contains);

    public bool Has(string word) => _whole.Contains(word) || Array.Exists(_parts, part => word.Contains(part, StringComparison.Ordinal));

    private static string[] Entries(string list) => list.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
