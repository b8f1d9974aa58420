using Kermack.Fitting;

namespace Kermack.Reports;

/// <summary>A fitted model's numbers.</summary>
internal static class FitSection
{
    public static string Method(FitResult fit)
    {
        string values = fit.Observations is [{ IsFlow: true }]
            ? "new counts"
            : $"values of {Spelling.List([.. fit.Observations.Select(series => series.Observation)], 6)}";
        string loss = fit.Options.Loss switch
        {
            Loss.Sse => "least squares",
            Loss.Poisson => "a Poisson likelihood",
            _ => "a negative binomial likelihood, which allows for noisy reports",
        };
        string description = fit.Model.Description == "" ? "" : $" (“{fit.Model.Description.TrimEnd('.')}”)";
        return $"The model {fit.Model.Name}{description} was fitted to {Words.Whole(fit.Train.N)} "
            + $"{values} by {loss}. {Wording.Filter(fit)}".TrimEnd();
    }

    public static Fact R0(FitResult fit, string name) => Reproduction(fit, name, fit.R0, fit.R0Credibility);

    private static Fact Reproduction(FitResult fit, string name, Estimate? value, Credibility credibility)
    {
        if (value is not { } known)
            return new(name, "None", "for this model");
        if (credibility == Credibility.Unreliable)
            return new(name, "In doubt", "see the warnings");
        string caveat =
            fit.Fitted.AssumesGenerationTime ? ", on an assumed generation time"
            : credibility == Credibility.Qualified ? "; but see the warnings"
            : "";
        return new(
            name,
            Numbers.Show(known.Value),
            Words.Interval(known) switch
            {
                "" => credibility == Credibility.Qualified ? "see the warnings" : "",
                var interval => $"{Wording.Level(fit.Options.Level)} {interval}{caveat}",
            }
        );
    }

    public static Markup Parameters(FitResult fit)
    {
        Markup estimates = TableHtml.Render("Parameters", FitTables.Estimates(fit));
        if (fit.Options.Disease is not { PublishedR0.Count: > 0 } disease)
            return estimates;
        Fact ours = R0(fit, "R0 of this fit");
        return Markup.Join(
            estimates,
            TableHtml.Render("Published R0", FitTables.Published(disease)),
            Blocks.Aside($"{ours.Name}: {ours.Value}", ours.Detail == "" ? "" : $"({ours.Detail})")
        );
    }
}
