using Kermack.Data;

namespace Kermack.Reports;

/// <summary>How the counts of a series are named and scaled in figures.</summary>
internal sealed class CountUnit(CaseSeries series)
{
    /// <summary>The word for what is counted. A header such as <c>cum_conf</c> would read badly in a label.</summary>
    public string Noun { get; } = series.Counted?.Noun ?? "counts";

    /// <summary>The label of new counts, such as "New cases a week".</summary>
    public string New => $"New {Noun} {Per(series.CadenceDays)}";

    public string Level => $"Current {Noun}";

    public string Observed => series.Kind == SeriesKind.Prevalence ? Level : New;

    /// <summary>A caption's sentence about <see cref="Factor"/>; empty if it changes nothing.</summary>
    public string ScalingNote =>
        series.NewCounts.Any(count => Factor(count.Days) != 1)
            ? $"A report that covers a longer or shorter time than usual is scaled to {Noun} "
                + $"{Per(series.CadenceDays)}. "
            : "";

    public static string Per(double days) =>
        days switch
        {
            1 => "a day",
            7 => "a week",
            _ => $"in {Numbers.Show(days)} days",
        };

    /// <summary>
    /// Scales a count over so many days to the usual step, so that a long interval is not a false peak.
    /// </summary>
    public double Factor(double days) => series.CadenceDays / days;

    public string Title(string subject) => series.Name == "" ? subject : $"{subject}: {series.Name}";
}
