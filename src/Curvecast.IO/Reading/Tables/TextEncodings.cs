using System.Text;
using System.Text.Unicode;

namespace Curvecast.IO.Tables;

internal static class TextEncodings
{
    /// <summary>Picks the encoding from a file's first bytes. A byte-order mark overrules the result when the file is read.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> head, string? chosen)
    {
        if (chosen is not null)
        {
            return Named(chosen);
        }

        if (head.Count((byte)0) > head.Length / 5)
        {
            return head.IndexOf("\0"u8) % 2 == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;
        }

        // The head may stop inside a character.
        var lines = head[..(head.LastIndexOfAny((byte)'\n', (byte)'\r') is > 0 and var end ? end : head.Length)];
        return !Utf8.IsValid(lines) && IsJapanese(lines)
            ? Named("shift_jis")
            : Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WesternFallback());
    }

    /// <summary>The code page that a detected encoding has guessed at in the text read so far, if any.</summary>
    public static string? Guess(Encoding detected) => detected switch
    {
        { DecoderFallback: WesternFallback fallback } => fallback.WasUsed ? "windows-1252" : null,
        { WebName: "shift_jis" } => "shift_jis",
        _ => null,
    };

    private static Encoding Named(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name) ?? BuiltIn(name);

    private static Encoding BuiltIn(string name)
    {
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"'{name}' is not an encoding. Give ReadOptions.Encoding a name such as utf-8, windows-1252 or shift_jis.", exception);
        }
    }

    /// <summary>
    /// An accented letter and the one after it spell a rare kanji, and a curly quote and the letter after it a common one.
    /// Japanese is kana and common kanji, which lead with the bytes 81 to 9F, in runs or with a second byte outside ASCII.
    /// </summary>
    private static bool IsJapanese(ReadOnlySpan<byte> text)
    {
        static bool IsCommonLead(byte lead) => lead is >= 0x81 and <= 0x9F;

        var (letters, japanese) = (0, 0);
        var followsCommon = false;
        for (var i = 0; i + 1 < text.Length; i++)
        {
            var (lead, trail) = (text[i], text[i + 1]);
            var isPair = (IsCommonLead(lead) || lead >= 0xE0) && trail >= 0x40;
            var isCommon = isPair && IsCommonLead(lead);
            var leadsCommon = i + 2 < text.Length && IsCommonLead(text[i + 2]);
            letters += lead >= 0x80 ? 1 : 0;
            japanese += isCommon && (trail >= 0x80 || lead <= 0x83 || followsCommon || leadsCommon) ? 1 : 0;
            followsCommon = isCommon;
            i += isPair ? 1 : 0;
        }

        return 2 * japanese > letters;
    }

    /// <summary>Reads bytes that are not UTF-8 as Windows-1252, however far down the file the first one comes.</summary>
    private sealed class WesternFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public bool WasUsed { get; private set; }

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters(this);

        private sealed class Letters(WesternFallback owner) : DecoderFallbackBuffer
        {
            private string _letters = "";
            private int _next;

            public override int Remaining => _letters.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                owner.WasUsed = true;
                (_letters, _next) = (Named("windows-1252").GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? _letters[_next++] : '\0';

            public override bool MovePrevious() => _next > 0 && --_next >= 0;
        }
    }
}
