using System.Buffers;
using System.Text;

namespace Kermack.Data;

/// <summary>
/// Weighs the legacy encodings of a text. Bytes do not say which they are in, so each is judged by the words that it
/// makes of them: whether they are shaped like words of its script, and whether they are known from headers.
/// </summary>
/// <remarks>
/// A code page scores its head start, up to 12 for the share of its words that are well formed, and 6 for each of up to
/// three words known from headers. The points are on the scale of <see cref="Evidence"/>.
/// </remarks>
internal static class CodePages
{
    private const int SampleBytes = 4096,
        MostKnownWords = 3;
    private const double AllWellFormed = 12,
        KnownWord = 6;

    private static readonly SearchValues<char> Punctuation = SearchValues.Create(
        "\u00A0‘’“”–—…€°ºª±«»§©®†‡·\u3000（）、。・：，％～／"
    );

    // The head start of each reflects how often it is met, and how easily other text passes for it.
    private static readonly Page[] Pages =
    [
        new(1252, HeadStart: 3),
        new(1250),
        new(1251, HeadStart: 1),
        new(1253),
        new(850, HeadStart: -1),
        new(10000, HeadStart: -2),
        // The ranges of first bytes hold each standard's kana, syllables and everyday characters.
        new(932, HeadStart: 1.5, FirstCommon: 0x81, LastCommon: 0x98),
        new(949, HeadStart: 1.5, FirstCommon: 0xB0, LastCommon: 0xC8),
        new(936, HeadStart: 0.5, FirstCommon: 0xB0, LastCommon: 0xD7),
        new(950, HeadStart: -0.5, FirstCommon: 0xA4, LastCommon: 0xC6),
        new(51932, HeadStart: -1, FirstCommon: 0xA4, LastCommon: 0xCF),
    ];

    public static Encoding Western => Pages[0].Encoding;

    /// <returns>The likeliest encoding, and a sentence for the user if another is nearly as likely.</returns>
    public static (Encoding Encoding, Message? Warning) Choose(byte[] start, string file)
    {
        byte[] sample = LinesBeyondAscii(start);
        // Code pages that agree on every letter of the sample are one candidate.
        List<Decoded> readings =
        [
            .. Pages
                .Select(page => new Decoded(page, page.Encoding.GetString(sample)))
                .DistinctBy(reading => reading.Text),
        ];
        var ranking = new Ranking<Decoded>(readings, Points);
        (Decoded best, List<Decoded> rivals) = (ranking.Best, ranking.Rivals);
        if (rivals.Count == 0)
            return (best.Page.Encoding, null);
        Decoded rival = rivals.MaxBy(Points)!;
        string both = $"{best.Example} in {best.Name}, or {rival.Example} in {rival.Name}";
        // Below the header only names are at stake, and a wrong one shows.
        bool inHeader =
            start.AsSpan().IndexOfAnyExceptInRange((byte)0, (byte)127)
            < start.AsSpan().IndexOfAny((byte)'\n', (byte)'\r');
        Mention other = Option.Encoding.Set(rival.Name);
        if (ranking.Confidence == Confidence.TossUp && inHeader)
        {
            throw new InputException(
                $"The encoding of '{file}' is in doubt: it reads {both}. Give {Option.Encoding.Set(best.Name)} or "
                    + $"{other}, or save it as UTF-8."
            );
        }
        return (
            best.Page.Encoding,
            Message.Of($"The file reads {both}. The first is taken; if names look wrong, give {other}.")
        );
    }

    private static byte[] LinesBeyondAscii(ReadOnlySpan<byte> start)
    {
        var sample = new MemoryStream();
        foreach (Range range in start.SplitAny("\r\n"u8))
        {
            if (sample.Length >= SampleBytes || Ascii.IsValid(start[range]))
                continue;
            sample.Write(start[range]);
            sample.WriteByte((byte)'\n');
        }
        return sample.ToArray();
    }

    private static double Points(Decoded reading)
    {
        List<string> words = reading.Words;
        List<string> wellFormed = words.FindAll(reading.Page.IsWellFormed);
        int known = wellFormed.Count(word =>
            word.Length > 1 && new Phrase(word) is { Words: > 0, UnknownWords: 0 } || IsKnownCharacter(word)
        );
        return reading.Page.HeadStart
            + AllWellFormed * (words.Count == 0 ? 1 : (double)wellFormed.Count / words.Count)
            + KnownWord * Math.Min(known, MostKnownWords);
    }

    private static bool IsKnownCharacter(string word) =>
        word is [var only] && Phrase.IsEastAsian(only) && Vocabulary.Of(word) != Meaning.None;

    private sealed record Decoded(Page Page, string Text)
    {
        /// <summary>The different words that hold anything but ASCII.</summary>
        public List<string> Words { get; } =
        [
            .. string.Concat(
                    Text.Select(letter =>
                        (letter < 128 && !char.IsLetter(letter)) || Punctuation.Contains(letter) ? ' ' : letter
                    )
                )
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Where(word => !Ascii.IsValid(word))
                .Distinct(),
        ];

        public string Name => Page.Encoding.WebName;

        public string Example => ReadLog.Quote(Words.FirstOrDefault(Text.Trim()));
    }

    private sealed record Page(int Number, double HeadStart = 0, int FirstCommon = 0, int LastCommon = 0)
    {
        private const char LastLatin = '\u024F';

        public Encoding Encoding =>
            field ??= CodePagesEncodingProvider.Instance.GetEncoding(
                Number,
                EncoderFallback.ReplacementFallback,
                new DecoderReplacementFallback("\uFFFD")
            )!;

        public bool IsWellFormed(string word)
        {
            int beyond = word.Count(letter => letter > 127);
            if (FirstCommon > 0)
            {
                // An accented letter and the next one may pass for a single character inside a Latin word.
                return (beyond > 1 || word.Length == 1)
                    && word.All(letter => letter < 128 || Phrase.IsEastAsian(letter))
                    && 4 * word.Count(IsCommon) >= 3 * beyond;
            }
            bool hasUsualCase =
                !word.Skip(1).Any(char.IsUpper)
                || !word.Any(char.IsLower)
                || Ascii.IsValid(string.Concat(word.Where(char.IsUpper)));
            // Accents are a minority in a Latin word, while Cyrillic and Greek do not mix with Latin.
            bool fitsScript = word.Any(letter => letter > LastLatin)
                ? beyond == word.Length
                : word is "à" or "é" or "è" or "À" or "É" || (beyond < word.Length && 2 * beyond <= word.Length + 2);
            return word.All(char.IsLetter) && hasUsualCase && fitsScript;
        }

        // In all but Shift-JIS and Big5, the everyday characters also have a second byte from A1 up.
        private bool IsCommon(char letter) =>
            Encoding.GetBytes([letter]) is [var first, var second]
            && first >= FirstCommon
            && first <= LastCommon
            && (second >= 0xA1 || Number is 932 or 950);
    }
}
