using Kermack.Fitting;
using Kermack.Models;

namespace Kermack.Studies;

/// <summary>Says what the steps of a guided study show.</summary>
internal static class StudyFindings
{
    // A held-out error within this many times the training error is as good as the fit itself promised.
    private const double AsPromised = 2;

    /// <summary>
    /// Both models are solved accurately, so what a comparison says of each one's solver is left out.
    /// </summary>
    public static MessageList Models(GuidedStudy study) =>
        new(MessageList.Behind(study.Models.Findings).Skip(study.Models.Fits.Count));

    public static MessageList All(GuidedStudy study) =>
        new([
            Grid(study),
            LeastSquares(study),
            HeldOut(study),
            .. MessageList.Behind(study.Solvers.Findings),
            .. MessageList.Behind(Models(study)),
            .. AgainstPublished(study),
        ]);

    public static string Grid(GuidedStudy study)
    {
        FitResult best = study.Grid;
        return $"Of {Numbers.Show(GridAxis.PointsOf(best.Options.Grid))} pairs, the best is {Rates(best)}, with an SSE "
            + $"of {Numbers.Show(best.Train.Sse)}. {Against(best, study.Guess, "the guess")}";
    }

    public static string LeastSquares(GuidedStudy study) =>
        $"Least squares gives {Rates(study.LeastSquares)}, with an SSE of "
        + $"{Numbers.Show(study.LeastSquares.Train.Sse)}. "
        + Against(study.LeastSquares, study.Grid, "the grid");

    public static string HeldOut(GuidedStudy study)
    {
        (FitScore train, FitScore test) = (study.HeldOut.Train, study.HeldOut.Test!);
        string verdict =
            !double.IsFinite(test.Rmse) ? "The solver fails on the held-out rows."
            : test.Rmse > AsPromised * train.Rmse ? "So a close fit did not make a good prediction."
            : "Judge that against the size of the held-out values, as small counts make small errors.";
        return $"Fitted to the first {train.N} values, SIR has {Rates(study.HeldOut)}. Its RMSE is "
            + $"{Numbers.Show(train.Rmse)} on those, and {Numbers.Show(test.Rmse)} on the {test.N} that were held out. "
            + $"{verdict}";
    }

    public static MessageList Literature(GuidedStudy study) => new(AgainstPublished(study));

    private static IEnumerable<Message> AgainstPublished(GuidedStudy study)
    {
        FitResult fit = study.LeastSquares;
        if (fit.R0 is not { Value: var r0 } || !double.IsFinite(r0))
        {
            yield return "Least squares finds no recovery, so it gives no R0.";
            yield break;
        }
        string found = $"Least squares gives R0 = beta / gamma = {Numbers.Show(r0)}",
            doubt = fit.R0Credibility switch
            {
                Credibility.Unreliable => " That value is not to be believed; the warnings of that step say why.",
                Credibility.Qualified => " Quote it only with the warnings of that step.",
                _ => "",
            };
        if (study.Options.Disease is not { PublishedR0: [_, ..] ranges } disease)
        {
            yield return $"{found}.{doubt} Name the {Option.Disease} to see published values beside it.";
            yield break;
        }
        string place =
            ranges.All(range => r0 < range.Lower) ? "below the published values"
            : ranges.All(range => r0 > range.Upper) ? "above the published values"
            : ranges.Any(range => r0 >= range.Lower && r0 <= range.Upper) ? "within a published range"
            : "between the published ranges";
        yield return $"{found}, which is {place} for {disease.Title}.{doubt}";
        if (!study.Options.TimeInRows && fit.GrowthRate is { Value: > 0 and var growth })
            yield return WithPublishedTiming(fit, growth, disease);
    }

    private static string WithPublishedTiming(FitResult fit, double growth, Disease disease) =>
        "In SIR, R0 is 1 plus the growth rate times the generation time, which is 1 / gamma. This fit makes that time "
        + $"{Numbers.Show(1 / fit["gamma"].Estimate.Value, 2)} days, and the literature "
        + $"{Numbers.Show(disease.GenerationDays)}. The fit's growth of {Numbers.Show(growth, 2)} a day with the "
        + $"published time would give {Numbers.Show(1 + growth * disease.GenerationDays)}.";

    private static string Rates(FitResult fit) =>
        string.Join(" and ", GuidedStudy.RatesOf(fit).Select(rate => $"{rate.Key} = {Numbers.Show(rate.Value, 4)}"));

    private static string Against(FitResult fit, FitResult other, string name) =>
        (fit.Train.Sse / other.Train.Sse) switch
        {
            < 1e-3 => $"That is less than a thousandth of the SSE of {name}.",
            < 0.995 and var share => $"That is {Words.Percent(share, 2)} of the SSE of {name}.",
            <= 1.005 => $"That is about the SSE of {name}.",
            > 1.005 => $"That is worse than {name}, so this search missed the best values.",
            _ => "",
        };
}
