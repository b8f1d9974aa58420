using Kermack.Data;
using Kermack.Fitting;
using Kermack.Solvers;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>Lays out each step of a guided study. A step does only the fits that it shows.</summary>
internal sealed class StudyChapters(GuidedStudy study)
{
    private CaseSeries Series => study.Series;

    public StudyChapter Of(StudyStep step) =>
        step switch
        {
            StudyStep.Data => new StudyChapter("The data")
                .Add(DataSection.Facts(Series))
                .Draw("data", ResultFigure.Of(Series))
                .Add(Blocks.Bullets(Series.Notes), Blocks.Warnings(Series.Warnings))
                .Attach("data", SeriesTables.Counts(Series)),
            StudyStep.Compartments => Compartments(),
            StudyStep.Guess => Fitted("A guess", "guess", study.Guess, ResultFigure.Guess(study.Guess))
                .Add(Blocks.Aside(Method(study.Guess)), Blocks.Warnings(study.GuessWarnings)),
            StudyStep.Grid => Grid(),
            StudyStep.LeastSquares => LeastSquares(),
            StudyStep.HeldOut => Fitted(
                    "Predicting the held-out rows",
                    "held-out",
                    study.HeldOut,
                    ResultFigure.Plain(study.HeldOut, "The prediction")
                )
                .Add(
                    Blocks.Paragraph(StudyFindings.HeldOut(study)),
                    Doubts(Shown(study.HeldOut.Warnings, study.HeldOut))
                ),
            StudyStep.Solvers => Compared(
                new StudyChapter("Euler beside RK45").Draw("same-rates", ResultFigure.SameRates(study.SameRates)),
                "solvers",
                study.Solvers,
                study.Solvers.Findings,
                "Each solver, fitted afresh"
            ),
            StudyStep.Richer => Compared(
                    new StudyChapter("A richer model"),
                    "models",
                    study.Models,
                    StudyFindings.Models(study),
                    "SIR and the richer model"
                )
                .Add(ModelSection.Render(study.RicherModel)),
            StudyStep.Literature => LiteratureChapter.Of(study),
            _ => Conclusion(),
        };

    private StudyChapter Compartments()
    {
        var chapter = new StudyChapter("S, I and R from the data");
        if (study.Compartments is not { } estimate)
        {
            return chapter
                .Add(
                    Blocks.Paragraph(
                        "These counts are already the number of people who are ill, so they are used as I."
                    )
                )
                .Draw("compartments", ResultFigure.Of(Series));
        }
        PrevalenceRow peak = estimate.Rows.MaxBy(row => row.Infectious),
            last = estimate.Rows[^1];
        return chapter
            .Add(
                Blocks.Facts(
                    new("Highest I", HeadlineWords.Digits(peak.Infectious, Series), Series.Axis.Name(peak.Day)),
                    new("R at the end", HeadlineWords.Digits(last.Removed, Series), "people removed"),
                    new(
                        "Ever a case",
                        1 - last.Susceptible / Series.Population is { } share ? Words.Percent(share) : "",
                        "of the population"
                    )
                )
            )
            .Draw("compartments", ResultFigure.Of(Series, estimate))
            .Attach("compartments", SeriesTables.Compartments(Series.Axis, estimate));
    }

    private StudyChapter Grid()
    {
        LossSurface surface = study.Surface;
        ResultTable losses = Enumerable
            .Range(0, surface.First.Count)
            .SelectMany(_ => Enumerable.Range(0, surface.Second.Count), (first, second) => new { first, second })
            .ToTable()
            .Number(surface.First.Parameter, null, pair => surface.First[pair.first])
            .Number(surface.Second.Parameter, null, pair => surface.Second[pair.second])
            .Number("sse", null, pair => surface[pair.first, pair.second]);
        return Fitted("A grid search", "grid", study.Grid, ResultFigure.Of(surface), "surface")
            .Add(
                Blocks.Paragraph(StudyFindings.Grid(study)),
                Blocks.Warnings(study.Grid.Checks.AtBound is { } edge ? [edge] : [])
            )
            .Draw("grid", ResultFigure.Plain(study.Grid, "The best pair of the grid"))
            .Add(Doubts(Shown(study.Grid.Warnings, study.Grid).Where(warning => warning != study.Grid.Checks.AtBound)))
            .Attach("surface", losses);
    }

    private StudyChapter LeastSquares()
    {
        FitResult fit = study.LeastSquares;
        return Fitted("Least squares", "least-squares", fit, ResultFigure.Plain(fit, "The least-squares fit"))
            .Add(
                Blocks.Paragraph(StudyFindings.LeastSquares(study)),
                Blocks.Warnings(Shown(fit.Warnings, fit)),
                Blocks.Aside(Method(fit), fit.StopReasonText)
            )
            .Draw("residuals", ResultFigure.Residuals(fit));
    }

    private StudyChapter Compared(
        StudyChapter chapter,
        string name,
        ComparisonResult comparison,
        IEnumerable<string> findings,
        string title
    ) =>
        chapter
            .Draw(name, ResultFigure.Compared(comparison, title))
            .Add(
                Blocks.Bullets(findings),
                ComparisonSection.Tables(comparison),
                Doubts(Shown(comparison.Warnings, comparison.Fits[0].Fit))
            )
            .Attach(name, ComparisonTables.Of(comparison.Fits));

    private StudyChapter Conclusion() =>
        new StudyChapter("Conclusion")
            .Add(
                TableHtml.Render("All the fits", ComparisonTables.Of(study)),
                Blocks.Aside(
                    "An SSE grows with the number of values, so compare fits to different rows by their RMSE.",
                    "The step before says how far each R0 can be believed."
                )
            )
            .Attach("fits", ComparisonTables.Of(study));

    private static StudyChapter Fitted(
        string title,
        string name,
        FitResult fit,
        Figure figure,
        string? figureName = null
    )
    {
        double gamma = fit["gamma"].Estimate.Value;
        Fact second = fit.Test is { } test
            ? new("Held-out SSE", Numbers.Show(test.Sse), $"over {test.N} values")
            : new("1 / gamma", Numbers.Show(1 / gamma), $"{fit.TimeUnit}s infectious");
        string doubt = fit.R0Credibility == Credibility.Unreliable && name != "guess" ? ", in doubt" : "";
        return new StudyChapter(title)
            .Add(
                Blocks.Facts(
                    new("SSE", Numbers.Show(fit.Train.Sse), $"over {fit.Train.N} values"),
                    second,
                    new(
                        "R0",
                        fit.R0 is { } r0 ? Numbers.Show(r0.Value) : "None",
                        $"{Numbers.Show(fit["beta"].Estimate.Value, 4)} / {Numbers.Show(gamma, 4)}{doubt}"
                    )
                )
            )
            .Draw(figureName ?? name, figure)
            .Attach(name, FitTables.Values([fit]));
    }

    private static string Method(FitResult fit) =>
        $"SIR starts from the first value of I, and is solved by {Choices.Name(fit.Options.Solver)}"
        + (fit.Options.Solver == Solver.Rk45 ? "" : $" with a step of {Numbers.Show(fit.Options.Step ?? 1)}")
        + $". Rates are per {fit.TimeUnit}.";

    // The first step shows the warnings about the data. Those about the scatter bear on intervals, which no step shows.
    private IEnumerable<Warning> Shown(IEnumerable<Warning> warnings, FitResult fit) =>
        warnings.Except([.. Series.Warnings, .. fit.Checks.Residuals]);

    // Later steps repeat most of what least squares is warned of, so theirs are folded.
    private static Markup Doubts(IEnumerable<Warning> warnings) =>
        warnings.ToArray() is [_, ..] own
            ? Blocks.Folded(Words.Count(own.Length, "warning"), Blocks.Warnings(own))
            : Markup.Empty;
}
