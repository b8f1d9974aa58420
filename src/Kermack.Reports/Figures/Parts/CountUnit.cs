using Kermack.Data;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>How the counts of a series are named and scaled in figures.</summary>
internal sealed class CountUnit(CaseSeries series)
{
    /// <summary>The word for what is counted. A header such as <c>cum_conf</c> would read badly in a label.</summary>
    public string Noun { get; } =
        series.Unit.Kind == ValueUnit.Beds ? HeadlineWords.Noun(series) : series.Counted?.Noun ?? "counts";

    /// <summary>The label of new counts, such as "New cases a week".</summary>
    public string New =>
        series.Judged.IsLevel && !series.Unit.AddsUp ? Level : $"{Named("New")} {Per(series.CadenceDays)}";

    public string Level => Named("Current");

    public string Observed => series.Kind == SeriesKind.Prevalence ? Level : New;

    /// <summary><see cref="Observed"/> within a sentence.</summary>
    public string Inline => char.ToLowerInvariant(Observed[0]) + Observed[1..];

    /// <summary>A caption's sentence about <see cref="Factor"/>; empty if it changes none of the counts as read.</summary>
    public string ScalingNote => ScalingNoteOf(series.AsReported);

    /// <summary>The same for other counts of the series.</summary>
    public string ScalingNoteOf(IEnumerable<NewCount> counts) =>
        counts.Any(count => Factor(count.Days) != 1)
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
    public double Factor(double days) => series.Unit.Kind == ValueUnit.Share ? 1 : series.CadenceDays / days;

    public string Title(string subject) => series.Name == "" ? subject : $"{subject}: {series.Name}";

    private string Named(string adjective)
    {
        string name = series.Unit.AddsUp ? $"{adjective} {Noun}" : Wording.Capital(HeadlineWords.Measure(series));
        return series.Unit.Words switch
        {
            "" => name,
            var words when words == "%" || series.Unit.AddsUp => $"{name} ({words})",
            var words => $"{name} {words}",
        };
    }
}
