namespace Kermack.Data;

/// <summary>What a series counts, as far as its file tells.</summary>
/// <param name="Noun">The plural that sentences and figures use.</param>
/// <param name="One">The singular.</param>
/// <param name="Lags">Whether the event comes a week or more after the infection.</param>
/// <param name="StartsStay">Whether it starts a stay in hospital, so that its prevalence counts patients.</param>
internal sealed record CountedEvent(string Noun, string One, bool Lags, bool StartsStay = false)
{
    /// <summary>The narrowest event among some topics, so that "hospital deaths" are deaths.</summary>
    public static Topic Narrowest(Topic topics) => (Topic)((int)(topics & Topic.Events) & -(int)topics);

    /// <returns>Null if the topics name no event.</returns>
    public static CountedEvent? Of(SeriesKind kind, Topic topics) =>
        Narrowest(topics) switch
        {
            Topic.Deaths => new("deaths", "death", true),
            Topic.IntensiveCare or Topic.Admissions when kind == SeriesKind.Prevalence => new(
                "patients",
                "patient",
                true
            ),
            Topic.IntensiveCare => new("intensive care admissions", "intensive care admission", true, StartsStay: true),
            Topic.Admissions => new("admissions", "admission", true, StartsStay: true),
            Topic.Visits => new("visits", "visit", false),
            Topic.Calls => new("calls", "call", false),
            Topic.Cases => new("cases", "case", false),
            _ => null,
        };

    /// <summary>What a header says without its table. It is null if any of its words could name a place.</summary>
    public static CountedEvent? Of(SeriesKind kind, string header) =>
        new Phrase(header).Topics is var topics && !topics.HasFlag(Topic.AlsoName) ? Of(kind, topics) : null;
}
