using System.Text;

namespace Kermack.Data;

/// <summary>A header or a label, taken apart into words whatever its letter case, spacing and accents.</summary>
internal sealed class Phrase
{
    private const string Accented = "àáâãäåăąçćčďèéêëěęìíîïıłñńňòóôõöøőřśšșşťțùúûüůűýźżžάέήίόύώ";
    private const string Plain = "aaaaaaaacccdeeeeeeiiiiilnnnooooooorssssttuuuuuuyzzzαεηιουω";
    private const string NewPlaces =
        " york zealand jersey mexico hampshire south brunswick caledonia guinea england delhi taipei orleans leon ";
    private const string Latest = " last past previous preceding letzte letzten derniers ultimos ultimas ultimi ";
    private const int LongestWindow = 366;

    private readonly bool codesAreNames;

    /// <param name="codesAreNames">Whether words of two letters are known to name places, and so mean nothing.</param>
    public Phrase(string text, bool codesAreNames = false)
    {
        (Text, this.codesAreNames) = (text, codesAreNames);
        string[] words = Split(text);
        for (int i = 0; i < words.Length; i++)
        {
            Meaning meaning = codesAreNames && IsCode(words[i]) ? Meaning.None : InContext(words, i);
            if (WindowAt(words, i) is > 0 and int days)
                (meaning, WindowDays) = (Meaning.Window, days);
            Meaning |= meaning;
            UnknownWords += meaning == Meaning.None ? 1 : 0;
        }
        Words = words.Length;
        Meaning |= text.AsSpan().ContainsAny('%', '％') ? Meaning.Rate : Meaning.None;
    }

    /// <summary>The days that each value sums, as in "cases in the last 21 days"; 0 if it names none.</summary>
    public int WindowDays { get; }

    public string Text { get; }

    public Meaning Meaning { get; }

    public int Words { get; }

    public int UnknownWords { get; }

    /// <summary>What its words say that the values are.</summary>
    public Topic Topics => TopicsWithout((_, _) => false);

    /// <summary>The same without the words that names of places have too, for a text that may be such a name.</summary>
    public Topic SureTopics => TopicsWithout((_, topic) => topic.HasFlag(Topic.AlsoName));

    /// <summary>
    /// The topics of a header. Beside a word that surely names an event, one that may be a name is taken for that if it
    /// is a code or stands with unknown words: "cases_DC" and "Death Valley cases", but not "ICU cases".
    /// </summary>
    public Topic LikelyTopics
    {
        get
        {
            Topic sure = SureTopics & Topic.Events;
            // "Confirmed" alone means cases, but beside another event it only describes that.
            bool holdsName = UnknownWords > 0 && !Text.Contains("conf", StringComparison.OrdinalIgnoreCase);
            return sure == Topic.None
                ? Topics
                : TopicsWithout((word, topic) => topic.HasFlag(Topic.AlsoName) && IsName(word, topic));

            bool IsName(string word, Topic topic) =>
                IsCode(word)
                    ? (topic.HasFlag(Topic.Deaths) && sure == Topic.Cases)
                        || (!topic.HasFlag(Topic.Average) && IsInCapitals(word))
                    : holdsName && topic.HasFlag(Topic.Deaths);
        }
    }

    /// <summary>Whether any word has one of these meanings.</summary>
    public bool Has(Meaning meanings) => (Meaning & meanings) != 0;

    /// <summary>Whether it has one of these meanings, and says nothing else but what is allowed.</summary>
    public bool IsOnly(Meaning meanings, Meaning allowed = Meaning.None) =>
        Has(meanings) && UnknownWords == 0 && (Meaning & ~(meanings | allowed | Meaning.Filler | Meaning.Visits)) == 0;

    /// <summary>Whether it labels a sum of other rows: "Total", "All ages", "Both sexes".</summary>
    public bool IsTotal => IsOnly(Meaning.Total | Meaning.Whole, Meaning.Place | Meaning.Age | Meaning.Stratum);

    /// <summary>Whether it holds all the words of a name in a row, or names the same event in other words.</summary>
    public bool Names(string name) =>
        $" {string.Join(' ', Split(Text))} ".Contains($" {string.Join(' ', Split(name))} ", StringComparison.Ordinal)
        || (Event != Topic.None && Event == new Phrase(name).Event);

    /// <summary>The one event that it names, if any.</summary>
    public Topic Event => CountedEvent.Narrowest(LikelyTopics);

    /// <summary>The letters and digits alone, by which two spellings of a name are compared.</summary>
    public static string Key(string text) => string.Concat(Split(text));

    /// <summary>Whether a word has two Latin letters, as the codes of countries and states do.</summary>
    public static bool IsCode(string word) => word is [>= 'a' and <= 'z', >= 'a' and <= 'z'];

    /// <summary>Whether a letter is kana, a Chinese character or a Korean syllable.</summary>
    public static bool IsEastAsian(char letter) =>
        letter is (>= '\u3040' and <= '\u9FFF') or (>= '\uAC00' and <= '\uD7A3');

    public static char Fold(char letter)
    {
        letter = char.ToLowerInvariant(FullWidth.Narrow(letter));
        return letter > 127 && Accented.IndexOf(letter) is >= 0 and int at ? Plain[at] : letter;
    }

    /// <summary>Whether a word is the "per" of a length of time, as in "per week" and "per 14 days".</summary>
    public static bool IsPerPeriod(string[] words, int i)
    {
        if (words[i] is not ("per" or "pro" or "por" or "par") || i + 1 == words.Length)
            return false;
        bool hasLength =
            i + 2 < words.Length && NumberText.IsWhole(words[i + 1], out int length) && length <= LongestWindow;
        return hasLength
            ? words[i + 2] is "d" or "w" or "h" || (Vocabulary.Of(words[i + 2]) & (Meaning.Time | Meaning.Hour)) != 0
            : (Vocabulary.Of(words[i + 1]) & Meaning.Time) != 0;
    }

    private bool IsInCapitals(string word) =>
        Text.Any(char.IsLower) && Text.Contains(word.ToUpperInvariant(), StringComparison.Ordinal);

    private Topic TopicsWithout(Func<string, Topic, bool> isUnwanted)
    {
        Topic all = Text.AsSpan().ContainsAny('%', '％') ? Topic.Percent : Topic.None,
            before = Topic.None;
        foreach (string word in Split(Text))
        {
            Topic topic = codesAreNames && IsCode(word) ? Topic.None : Vocabulary.TopicOf(word);
            all |= before == Topic.Negation || isUnwanted(word, topic) ? Topic.None : topic;
            before = topic;
        }
        return all;
    }

    private static Meaning InContext(string[] words, int i)
    {
        string before = i > 0 ? words[i - 1] : "",
            after = i + 1 < words.Length ? words[i + 1] : "";
        if (char.IsAsciiDigit(words[i][0]))
            return IsPartOfName(words, i) ? Meaning.Filler : Meaning.Digits;
        Meaning meaning = Vocabulary.Of(words[i]);
        if (words[i] is "new" or "nuevo" && after != "" && NewPlaces.Contains($" {after} ", StringComparison.Ordinal))
            return Meaning.None;
        if (words[i] is "per" or "pro" or "por" or "par")
            return IsPerPeriod(words, i) ? Meaning.New : Meaning.Rate;
        if (meaning == Meaning.Date && before is "to" or "so" && after == "")
            return Meaning.Cumulative;
        if (words[i] == "of" && before == "week" && after == "")
            return Meaning.Start;
        if (words[i] is "hospital" or "icu" && before == "in")
            return meaning | Meaning.Current;
        return words[i] == "data" && before == "pop" ? Meaning.Filler : meaning;
    }

    // A length of time is a window if it is a usual one, or follows a word for "last".
    private static int WindowAt(string[] words, int i)
    {
        if (i == 0 || !NumberText.IsWhole(words[i - 1], out int length) || length > LongestWindow)
            return 0;
        bool isLatest = i > 1 && Latest.Contains($" {words[i - 2]} ", StringComparison.Ordinal);
        return Vocabulary.Of(words[i]) switch
        {
            Meaning.Day when isLatest || length is 7 or 14 or 21 or 28 => length,
            Meaning.Week when isLatest => 7 * length,
            _ => 0,
        };
    }

    // Digits are part of a name in COVID-19, ISO3, NUTS2, admin1 and cl_age90, and do not mark an age band there.
    private static bool IsPartOfName(string[] words, int i) =>
        i > 0 && (words[i - 1] is "covid" or "iso" or "nuts" or "admin" or "level" or "code" || words[0] == "cl");

    /// <summary>The words, in lower case and without accents.</summary>
    public static string[] Split(string text)
    {
        var words = new StringBuilder();
        char previous = ' ';
        bool hasRuns = false;
        foreach (char letter in text)
        {
            // Combining accents, which macOS writes apart from their letters, are skipped.
            if (letter is >= '\u0300' and <= '\u036F')
                continue;
            hasRuns |= IsEastAsian(letter);
            if (
                IsEastAsian(letter) != IsEastAsian(previous)
                || char.IsDigit(letter) != char.IsDigit(previous)
                || (char.IsUpper(letter) && char.IsLower(previous))
            )
                words.Append(' ');
            words.Append(char.IsLetterOrDigit(letter) ? Fold(letter) : ' ');
            previous = letter;
        }
        string[] split = words
            .Replace("æ", "ae")
            .Replace("ß", "ss")
            .ToString()
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return hasRuns
            ? [.. split.SelectMany(word => IsEastAsian(word[0]) ? EastAsianWords.Split(word) : [word])]
            : split;
    }
}
