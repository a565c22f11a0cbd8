using System.Text;
using System.Text.Unicode;

namespace Curvecast.IO.Tables;

internal static class TextEncodings
{
    private static readonly Encoding Utf8OrWestern = Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WesternFallback());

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
        return !Utf8.IsValid(lines) && IsJapanese(Named("shift_jis").GetString(lines)) ? Named("shift_jis") : Utf8OrWestern;
    }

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
            throw new InputException($"'{name}' is not an encoding. Give --encoding a name such as utf-8, windows-1252 or shift_jis.", exception);
        }
    }

    /// <summary>An accented letter and the one after it often spell a kanji, but those stand alone where Japanese comes in runs.</summary>
    private static bool IsJapanese(string text)
    {
        static bool IsKanaOrKanji(char letter) => letter is (>= '\u3041' and <= '\u30FA') or '\u30FC' or (>= '\u4E00' and <= '\u9FFF');
        var pairs = text.Zip(text.Skip(1)).Count(pair => IsKanaOrKanji(pair.First) && IsKanaOrKanji(pair.Second));
        return 3 * pairs > text.Count(letter => !char.IsAscii(letter));
    }

    /// <summary>Reads bytes that are not UTF-8 as Windows-1252, however far down the file the first one comes.</summary>
    private sealed class WesternFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters();

        private sealed class Letters : DecoderFallbackBuffer
        {
            private string _letters = "";
            private int _next;

            public override int Remaining => _letters.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (_letters, _next) = (Named("windows-1252").GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? _letters[_next++] : '\0';

            public override bool MovePrevious() => _next > 0 && --_next >= 0;
        }
    }
}
