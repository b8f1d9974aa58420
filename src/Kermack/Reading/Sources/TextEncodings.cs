using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Kermack.Data;

/// <summary>Finds the encoding of a text file from its first bytes.</summary>
internal static class TextEncodings
{
    /// <summary>
    /// The encoding that was given or that the bytes prove; null if they are in some legacy code page.
    /// </summary>
    public static Encoding? Detect(byte[] start, string? given) =>
        given is not null
            ? Named(given)
            : start switch
            {
                [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
                [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
                [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
                [0xEF, 0xBB, 0xBF, ..] => Utf8WithFallback(),
                _ => IsUtf8(start) ? Utf8WithFallback() : null,
            };

    // The sample may end inside a character.
    private static bool IsUtf8(ReadOnlySpan<byte> start) =>
        Utf8.IsValid(start.Length < 4096 ? start : start[..(start.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)]);

    private static Encoding Named(string name)
    {
        EncodingProvider pages = CodePagesEncodingProvider.Instance;
        try
        {
            return int.TryParse(name.ToLowerInvariant().Replace("cp", ""), CultureInfo.InvariantCulture, out int page)
                ? pages.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : pages.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"{Option.Encoding}: '{name}' is not known. Give a name such as utf-8, windows-1250 or shift_jis.",
                error
            );
        }
    }

    // A legacy file may be plain ASCII for as far as the sample goes, so later bytes that are not UTF-8 are read as
    // Western European.
    private static Encoding Utf8WithFallback()
    {
        var encoding = (Encoding)Encoding.UTF8.Clone();
        encoding.DecoderFallback = new WesternFallback();
        return encoding;
    }

    private sealed class WesternFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters();

        private sealed class Letters : DecoderFallbackBuffer
        {
            private string letters = "";
            private int next;

            public override int Remaining => letters.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (letters, next) = (CodePages.Western.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? letters[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
