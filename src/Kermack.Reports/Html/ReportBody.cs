using Kermack.Data;
using Kermack.Fitting;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>The order and the connecting words of a report, in a file or on the page.</summary>
internal sealed class ReportBody(AnalysisResult analysis, string? command, string? source)
{
    private readonly CaseSeries series = analysis.Series;
    private readonly HeadlineSection headline = new(analysis);

    // The headline does not rest on the compartmental fit, so that fit's warnings are shown beside the fit.
    private readonly Warning[] headlineWarnings = [.. analysis.Warnings.Except(analysis.Fit?.Checks.Warnings ?? [])];

    private string Title => series.Name != "" ? $"Outbreak report: {series.Name}" : "Outbreak report";

    public string ToDocument(string? assets) =>
        Document.Render(source is null ? Title : $"{Title} ({source})", Render(), assets);

    public Markup Render()
    {
        (string Id, string Title, Markup? Content) forecast = ("forecast", "What may come next", Forecast()),
            data = ("data", "What was read", Data()),
            spread = ("rt", "Spread over time", headline.Spread());
        (string Id, string Title, Markup? Content)[] sections =
        [
            .. analysis.Headline.Phase == OutbreakPhase.Finished
                ? [data, spread, forecast]
                : new[] { forecast, spread, data },
            (
                "nowcast",
                "What is still to be reported",
                analysis.Nowcast is { } nowcast ? NowcastSection.Render(nowcast) : null
            ),
            ("warnings", "Warnings", Warnings()),
            ("fit", "The compartmental model", OfFit(Fit)),
            (
                "compartments",
                "Inside the model",
                OfFit(fit =>
                    Markup.Join(ModelSection.Render(fit.Model), FigureHtml.Render(ResultFigure.Compartments(fit)))
                )
            ),
            ("parameters", "The model's parameters", OfFit(Parameters)),
            ("assumed", "Methods", Methods()),
            ("reproduce", "Reproduce this", Reproduce()),
        ];
        IReadOnlyList<Message> summary = MessageList.Behind(analysis.Summary);
        sections = Array.FindAll(sections, section => section.Content is not null);
        return Markup.Of(
            $"""
            {Blocks.Heading(Title, $"{(source is null ? "" : source + ", ")}{DataSection.Period(series)}")}
            <div class="opening">{Blocks.Paragraph(summary[0])}</div>
            {headline.Tiles()}{Caution()}
            {summary.Skip(1).Select(text => Blocks.Paragraph(text))}
            <nav class="contents" aria-label="Contents">{sections.Select(s => Blocks.Link("#" + s.Id, s.Title))}</nav>
            {sections.Select(section => Blocks.Section(section.Id, section.Title, section.Content!))}
            """
        );
    }

    private Markup? OfFit(Func<FitResult, Markup> render) => analysis.Fit is { } fit ? render(fit) : null;

    private Markup Data() =>
        analysis.Fit is { Observations.Count: > 1 } fit
            ? Markup.Of(
                $"""
                {fit.Observations.Select(one =>
                    Markup.Of($"<h3>{one.Observation}</h3>{DataSection.Render(one.Series)}")
                )}
                """
            )
            : DataSection.Render(series);

    private Markup? Caution()
    {
        int count = headlineWarnings.Length;
        Markup link = Blocks.Link("#warnings", count == 1 ? "warning" : Words.Count(count, "warning"));
        string codes = string.Join(", ", headlineWarnings.Select(warning => warning.Code).Distinct());
        return count == 0
            ? null
            : Markup.Of($"<p class=\"warning\">Before you rely on these numbers, read the {link}: {codes}.</p>");
    }

    private Markup? Methods() =>
        (headline.Method(), OfFit(Assumptions)) is var (own, ofModel) && (own ?? ofModel) is not null
            ? Markup.Join(own ?? Markup.Empty, ofModel ?? Markup.Empty)
            : null;

    private static Markup Assumptions(FitResult fit) =>
        Markup.Join(
            Blocks.Bullets(FitSection.Method(fit), fit.Assumptions),
            Blocks.Folded("The model in full", Blocks.Code(fit.Model.Text))
        );

    private Markup Fit(FitResult fit) =>
        Markup.Join(
            Blocks.Paragraph(Crossings(fit).Prepend(analysis.ChoiceText)),
            Blocks.Warnings(fit.Checks.Warnings),
            FigureHtml.Render(ResultFigure.Beside(fit, analysis.Alternative)),
            TableHtml.Render(
                "How well the model fits",
                FitTables.Scores(
                    analysis.Alternative is { } other
                        ? [(Wording.Transmission(fit) + " (chosen)", fit), (Wording.Transmission(other), other)]
                        : [("Fitted", fit)]
                )
            ),
            Blocks.Aside(
                "SSE is the sum of the squared errors and RMSE the typical error, in counts. A lower AICc is better.",
                fit.StopReasonText
            ),
            FigureHtml.Render(ResultFigure.Residuals(fit))
        );

    private static Markup Parameters(FitResult fit) =>
        Markup.Join(
            FitSection.Parameters(fit),
            fit.Options.Disease is null
                ? Blocks.Aside($"Give {Option.Disease} to see published values of R0 beside these.")
                : Markup.Empty,
            ResultFigure.Varying(fit) is { } varying ? FigureHtml.Render(varying) : Markup.Empty
        );

    private IEnumerable<Message> Crossings(FitResult fit) =>
        fit
            .RtCrossings.TakeLast(FitTables.MostCrossings)
            .Select(
                (crossing, place) =>
                {
                    string subject = place == 0 ? "In the model, Rt" : "It",
                        verb = crossing.IsFall ? "fell below" : "rose above";
                    string days = Words.WithInterval(crossing.Day, series.Axis.Label);
                    return Message.Of($"{subject} {verb} 1 around {(series.Axis.IsDated ? "" : "day ")}{days}.");
                }
            );

    private Markup? Forecast() =>
        analysis.Forecast is not { } forecast
            ? null
            : Markup.Join(
                Blocks.Paragraph(analysis.ForecastMethodText),
                ForecastSection.Render(forecast, analysis.Headline.HasWave),
                analysis.Backtest is { } past ? ForecastSection.TrackRecord(past) : Markup.Empty
            );

    private Markup Warnings()
    {
        int ofModel = analysis.Fit?.Checks.Warnings.Count() ?? 0;
        return analysis.Warnings.Count + analysis.Omissions.Count == 0
            ? Blocks.Paragraph("The checks on the data and the fit found nothing to warn of.")
            : Markup.Join(
                Blocks.Warnings(headlineWarnings),
                Blocks.Paragraph(
                    MessageList
                        .Behind(analysis.Omissions)
                        .Append(ofModel == 0 ? "" : "The compartmental model, below, has warnings of its own.")
                )
            );
    }

    private Markup? Reproduce() =>
        command is null
            ? null
            : Markup.Join(
                Blocks.Command(command),
                Blocks.Aside($"Made by Kermack {typeof(Analysis).Assembly.GetName().Version!.ToString(3)}.")
            );
}
