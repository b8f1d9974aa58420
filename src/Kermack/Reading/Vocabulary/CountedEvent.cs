namespace Kermack.Data;

/// <summary>What a series counts, as far as its file tells.</summary>
/// <param name="Noun">The plural that sentences and figures use.</param>
/// <param name="Lags">Whether the event comes a week or more after the infection.</param>
internal sealed record CountedEvent(string Noun, bool Lags)
{
    // The first row with a word in the header decides, so "hospital deaths" are deaths.
    private static readonly (CountedEvent Event, string Words)[] Known =
    [
        (new("deaths", true), "death died dead fatal todes deces décès muert fallec obito óbito deced mort"),
        (new("intensive care admissions", true), "icu intensiv"),
        (new("admissions", true), "admis admit hosp hospi ricover ospedal internad ingres"),
        (new("visits", false), "visit consult attend"),
        (new("calls", false), "calls"),
        (new("cases", false), "case cases conf positiv infect onset ili fall fäll caso casi"),
    ];

    /// <param name="clues">Texts that may say, the surest first: the column's header, labels of rows, the file's name.</param>
    /// <returns>Null if none does.</returns>
    public static CountedEvent? Of(SeriesKind kind, params string[] clues)
    {
        foreach (string clue in clues)
        {
            string text = clue.ToLowerInvariant();
            if (
                Array.Find(Known, row => Array.Exists(row.Words.Split(' '), word => StartsAWord(text, word))).Event is
                { } found
            )
                return kind == SeriesKind.Prevalence && found.Noun.EndsWith("admissions", StringComparison.Ordinal)
                    ? found with
                    {
                        Noun = "patients",
                    }
                    : found;
        }
        return null;
    }

    // Long stems are safe anywhere, as in "newAdmissions". Short ones must start a word: "icu" is not in "curriculum".
    private static bool StartsAWord(string text, string stem) =>
        text.IndexOf(stem, StringComparison.Ordinal) is >= 0 and int at
        && (at == 0 || stem.Length > 4 || !char.IsLetter(text[at - 1]));
}
