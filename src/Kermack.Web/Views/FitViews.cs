using Kermack.Fitting;
using Kermack.Reports;
using Kermack.Web.Server;

namespace Kermack.Web.Views;

internal static class FitViews
{
    /// <summary>
    /// Shows the curve and the SSE of the values on the sliders. It runs at every move, so it does no more.
    /// </summary>
    public static Reply Guess(Job job)
    {
        var controls = new FitControls(job);
        Slider[] sliders = controls.AllSliders();
        FitOptions options = controls.Guess(sliders);
        FitResult guess = Fitter.Fit(job.Series(), options, job.Cancel);
        Markup content = Markup.Join(
            Facts(guess, new("R0", guess.R0 is { } r0 ? Numbers.Show(r0.Value) : "None", "of your guess")),
            FigureHtml.Render(ResultFigure.Guess(guess)),
            Blocks.Aside(
                "Drag the sliders to bring the curve to the dots and the SSE down. Then press Fit for the best values.",
                guess.Population is null
                    ? Message.Of($"With no {Option.Population}, nobody becomes immune, so the curve cannot turn.")
                    : "If the wave is far too large however it grows, lower the share that is reported."
            ),
            Blocks.Warnings(guess.Checks.UnstableSolver is { } unstable ? [unstable] : [])
        );
        Reply reply = View.Result(content, "fit", controls.Quoted(options), controls.Chosen.Files);
        return controls.HasAllSliders ? reply : WithSliders(reply, guess, sliders);
    }

    public static Reply Fit(Job job)
    {
        var controls = new FitControls(job);
        Slider[] sliders = controls.AllSliders();
        FitOptions options = controls.Fit(sliders);
        job.Report("Fitting");
        FitResult fit = Fitter.Fit(job.Series(), options, job.Cancel);
        Figure?[] figures =
        [
            fit.Rt.Count > 0 ? ResultFigure.Rt(fit) : null,
            ResultFigure.Compartments(fit),
            ResultFigure.Residuals(fit),
        ];
        Markup content = Markup.Join([
            Facts(fit, FitSection.R0(fit, "R0")),
            FigureHtml.Render(ResultFigure.Of(fit)),
            job.NewWarnings(fit.Warnings),
            FitSection.Parameters(fit),
            Blocks.Bullets(
                FitSection.Method(fit),
                new MessageList([.. MessageList.Behind(fit.Assumptions), fit.StopReasonText])
            ),
            .. figures.OfType<Figure>().Select(FigureHtml.Render),
        ]);
        Download[] tables =
        [
            Download.Csv("Fitted values", "fit", text => ResultCsv.Write(text, fit)),
            Download.Csv("Parameters", "parameters", text => ResultCsv.WriteParameters(text, fit)),
        ];
        var values = fit.Parameters.ToDictionary(parameter => parameter.Name, parameter => parameter.Estimate.Value);
        return WithSliders(
            View.Result(content, "fit", controls.Quoted(options), [.. tables, .. controls.Chosen.Files]),
            fit,
            [.. sliders.Select(slider => slider with { Value = values.GetValueOrDefault(slider.Name, slider.Value) })]
        );
    }

    /// <summary>The options of the fit that the button would make.</summary>
    public static GivenOptions Options(Job job)
    {
        var controls = new FitControls(job);
        return controls.Quoted(controls.Fit(controls.Sliders()));
    }

    private static Markup Facts(FitResult fit, Fact r0) =>
        Blocks.Facts(
            new("SSE", Numbers.Show(fit.Train.Sse), $"sum of {Words.Whole(fit.Train.N)} squared errors"),
            fit.Test is { } test
                ? new("Held-out SSE", Numbers.Show(test.Sse), $"sum of {Words.Whole(test.N)} squared errors")
                : new("RMSE", Numbers.Show(fit.Train.Rmse), "the typical error"),
            r0
        );

    private static Reply WithSliders(Reply reply, FitResult fit, Slider[] sliders) =>
        reply.And(json => json.Objects("parameters", sliders, slider =>
            {
                json.WriteString("name", slider.Name);
                json.WriteString("meaning", Wording.Meaning(fit.Model, slider.Name));
                json.Number("value", slider.Value);
                json.Number("lower", slider.Given.Lower);
                json.Number("upper", slider.Given.Upper);
                json.WriteBoolean("held", slider.IsHeld);
            }));
}
