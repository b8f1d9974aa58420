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

    // A week's count beside a day's forecast would look like a fall.
    private bool PeriodsDiffer =>
        series is { Unit.AddsUp: true, Kind: not SeriesKind.Prevalence }
        && (headline.Counts.Latest, analysis.Forecast) is ({ } latest, { } forecast)
        && latest.Days > 1.5 * forecast.StepDays;

    public Markup Tiles()
    {
        string latest = series.Unit.AddsUp ? "Latest count" : "Latest value";
        Fact?[] tiles =
            headline.Phase == OutbreakPhase.Finished
                ? [R0(), Quoted("Peak", headline.Counts.Peak), Total(), Rt()]
                :
                [
                    Latest(headline.Counts.LatestSoFar is null ? latest : $"{latest}, once all is in"),
                    Trend(),
                    Rt(),
                    Forecast(),
                    headline.R0 is null ? null : R0(),
                ];
        return Blocks.Facts(tiles.OfType<Fact>());
    }

    /// <returns>Null if the data give no Rt.</returns>
    public Markup? Spread() =>
        headline.RtCurve.Count == 0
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
            headline.IsNewFlareUp ? "Too early to tell"
                : headline.IsSteady ? "About steady"
                : Wording.Capital(Of(headline.Direction)),
            headline.WeeklyChange is { } change
                ? $"{Percent(change.Value)} a week; {Level} {Words.Interval(change, Percent)}"
                : ""
        );

    private Fact? Latest(string name)
    {
        Fact? tile = Quoted(name, headline.Counts.Latest);
        if (tile is null || !PeriodsDiffer)
            return tile;
        QuotedCount count = headline.Counts.Latest!;
        (double days, double step) = (count.KnownDays ?? count.Days, analysis.Forecast!.StepDays);
        double each = count.Value * step / days;
        string pace = $"; {(each < 10 ? Numbers.Show(each, 2) : Words.Whole(each))} {CountUnit.Per(step)}";
        return tile with
        {
            Value = $"{tile.Value} {CountUnit.Per(days)}",
            Detail = tile.Detail + (each > 0 ? pace : ""),
        };
    }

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
        string name = $"Forecast for {series.Axis.Name(last.Day)}";
        if (ForecastSection.ExpectsNoReport(analysis.Forecast))
            return new(name, "Probably no report", "reports seem to have stopped, which does not mean that cases have");
        string unit = new CountUnit(series).Inline,
            rise = last.ChanceOfRise is { } chance ? $"; {Words.Chance(chance)} chance of a rise" : "",
            record = analysis.Backtest is { BeatsBaseline: false } ? "; it has a poor track record" : "";
        return new(
            name,
            Large(last.Quantiles.Median) + (PeriodsDiffer ? $" {CountUnit.Per(analysis.Forecast.StepDays)}" : ""),
            $"{unit}; 95% interval {ForecastSection.Counts(last.Quantiles.Interval(0.95), series)}{rise}{record}"
        );
    }
}
