namespace Kermack.Data;

/// <summary>What a series counts, as far as its file tells.</summary>
/// <param name="Noun">The plural that sentences and figures use.</param>
/// <param name="Lags">Whether the event comes a week or more after the infection.</param>
/// <param name="StartsStay">Whether it starts a stay in hospital, so that its prevalence counts patients.</param>
internal sealed record CountedEvent(string Noun, bool Lags, bool StartsStay = false)
{
    // The first row with a word in the header decides, so "hospital deaths" are deaths.
    private static readonly (CountedEvent Event, string Words)[] Known =
    [
        (new("deaths", true), "death died dead fatal todes deces décès muert fallec obito óbito deced mort"),
        (new("intensive care admissions", true, StartsStay: true), "icu intensiv"),
        (new("admissions", true, StartsStay: true), "admis admit hosp hospi ricover ospedal internad ingres"),
        (new("visits", false), "visit consult attend"),
        (new("calls", false), "calls"),
        (new("cases", false), "case cases conf positiv infect onset ili fall fäll caso casi"),
    ];

    /// <param name="clues">Texts that may say, the surest first: the header, labels of rows, the file's name.</param>
    /// <returns>Null if none does.</returns>
    public static CountedEvent? Of(SeriesKind kind, params string[] clues)
    {
        foreach (string clue in clues)
        {
            string text = clue.ToLowerInvariant();
            foreach ((CountedEvent counted, string stems) in Known)
            {
                if (Array.Exists(stems.Split(' '), stem => StartsAWord(text, stem)))
                    return kind == SeriesKind.Prevalence && counted.StartsStay ? new("patients", true) : counted;
            }
        }
        return null;
    }

    // Long stems are safe anywhere, as in "newAdmissions". Short ones must start a word: "icu" is not in "curriculum".
    private static bool StartsAWord(string text, string stem) =>
        text.IndexOf(stem, StringComparison.Ordinal) is >= 0 and int at
        && (at == 0 || stem.Length > 4 || !char.IsLetter(text[at - 1]));
}
