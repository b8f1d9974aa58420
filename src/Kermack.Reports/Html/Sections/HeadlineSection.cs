using Kermack.Data;
using Kermack.Studies;
using static Kermack.Studies.HeadlineWords;

namespace Kermack.Reports;

/// <summary>A headline's tiles, its curve of Rt, and the account of its method.</summary>
internal sealed class HeadlineSection(AnalysisResult analysis)
{
    private readonly Headline headline = analysis.Headline;
    private readonly CaseSeries series = analysis.Series;

    private string Level => Wording.Level(headline.Level);

    public Markup Tiles()
    {
        string latest = series.Unit.AddsUp ? "Latest count" : "Latest value";
        Fact?[] tiles =
            headline.Phase == OutbreakPhase.Finished
                ? [R0(), Quoted("Peak", headline.Counts.Peak), Total(), Rt()]
                :
                [
                    Quoted(
                        headline.Counts.LatestSoFar is null ? latest : $"{latest}, once all is in",
                        headline.Counts.Latest
                    ),
                    Trend(),
                    Rt(),
                    Forecast(),
                    headline.R0 is null ? null : R0(),
                ];
        return Blocks.Facts(tiles.OfType<Fact>());
    }

    /// <returns>Null if the data give no Rt.</returns>
    public Markup? Spread() =>
        headline.Rt is null
            ? null
            : Markup.Join(
                Blocks.Paragraph("Rt is the number of people that each case goes on to infect."),
                FigureHtml.Render(ResultFigure.Of(headline, analysis.Fit))
            );

    /// <returns>Null if the data give no Rt.</returns>
    public Markup? Method() =>
        headline is { Rt: null, R0: null }
            ? null
            : Blocks.Paragraph(
                "The headline comes from a renewal model, in which each case descends from the cases before it. It allows "
                    + "for chance, superspreading, noisy reports and the days of the week, and for an R that stays put, "
                    + "drifts or takes a sudden step. R0 is the mean over the first generations.",
                $"The generation time has a mean of {Numbers.Show(headline.GenerationDays)} days and an SD of "
                    + $"{Numbers.Show(headline.Generation.Time.Sd)}, and the intervals allow for an error of "
                    + $"{Words.Percent(headline.Generation.Time.LogMeanSd)} in that mean (one standard deviation).",
                series.Kind == SeriesKind.Prevalence
                    ? "The number ill stands in for the new cases, which it follows with a lag."
                    : ""
            );

    private Fact R0() =>
        headline.R0 is { } r0
            ? new("R0, at the start", Number(r0.Value), $"{Level} {Words.Interval(r0, Number)}{Caveat()}")
            : new("R0, at the start", "Not given", "the text says why");

    private Fact? Rt() =>
        headline.Rt is { } rt
            ? new(
                $"Rt on {series.Axis.Name(headline.Day!.Value)}",
                Number(rt.Value),
                $"{Level} {Words.Interval(rt, Number)}{Caveat()}"
            )
            : null;

    private string Caveat() =>
        headline.Generation.Source == GenerationSource.Assumed ? ", on an assumed generation time" : "";

    private Fact Trend() =>
        new(
            "Trend",
            Wording.Capital(Of(headline.Direction)),
            headline.WeeklyChange is { } change
                ? $"{Percent(change.Value)} a week; {Level} {Words.Interval(change, Percent)}"
                : ""
        );

    private Fact? Quoted(string name, QuotedCount? count)
    {
        if (count is null)
            return null;
        string what = series.Unit.AddsUp
                ? Noun(series)
                : (IsMean(count, series) ? "mean " : "") + new CountUnit(series).Inline,
            doubt = count.Backlog is null ? "" : ", probably with a backlog";
        return new(name, Large(count.Value), $"{what} {When(count, series)}{doubt}");
    }

    // A unit of several words goes under the number, where there is room for it.
    private string Large(double value) =>
        series.Unit.AddsUp || series.Judged.IsLevel && series.Unit.Words == "%"
            ? Value(value, series)
            : Digits(value, series);

    private Fact? Total() => headline.Total is { } total ? new("Size", Large(total), $"{Noun(series)} in all") : null;

    private Fact? Forecast()
    {
        if (analysis.Forecast?.QuotedStep is not { } last)
            return null;
        string unit = new CountUnit(series).Inline,
            rise = last.ChanceOfRise is { } chance ? $"; {Words.Chance(chance)} chance of a rise" : "",
            record = analysis.Backtest is { BeatsBaseline: false } ? "; it has a poor track record" : "";
        return new(
            $"Forecast for {series.Axis.Name(last.Day)}",
            Large(last.Quantiles.Median),
            $"{unit}; 95% interval {ForecastSection.Counts(last.Quantiles.Interval(0.95), series)}{rise}{record}"
        );
    }
}
