namespace Kermack.Data;

/// <summary>What a series counts, as far as its file tells.</summary>
/// <param name="Noun">The plural that sentences and figures use.</param>
/// <param name="One">The singular.</param>
/// <param name="Lags">Whether the event comes a week or more after the infection.</param>
internal sealed record CountedEvent(string Noun, string One, bool Lags)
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
            Topic.IntensiveCare => new("intensive care admissions", "intensive care admission", true),
            Topic.Admissions => new("admissions", "admission", true),
            Topic.Visits => new("visits", "visit", false),
            Topic.Calls => new("calls", "call", false),
            Topic.Cases => new("cases", "case", false),
            _ => null,
        };
}
