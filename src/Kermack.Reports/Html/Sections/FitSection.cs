using Kermack.Fitting;
using Kermack.Models;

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
            + $"{values} by {loss}."
            + (fit.Filter is null ? "" : " " + Wording.Filter(fit));
    }

    public static Fact R0(FitResult fit, string name) => Reproduction(fit, name, fit.R0, fit.R0Credibility);

    public static Fact LatestRt(FitResult fit, string name) => Reproduction(fit, name, fit.LatestRt, fit.RtCredibility);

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
                var interval => $"{Words.Percent(fit.Options.Level)} interval {interval}{caveat}",
            }
        );
    }

    public static Markup Scores(params IEnumerable<(string Name, FitResult Fit)> fits) =>
        Blocks.Table(
            "How well the model fits",
            ["", "Values", "SSE", "RMSE", "Log-likelihood", "AICc"],
            fits.SelectMany(named =>
                    new[]
                    {
                        ScoreRow(named.Name, named.Fit.Train, named.Fit.Aicc),
                        named.Fit.Test is { } test ? ScoreRow($"{named.Name}, held out", test, null) : null,
                    }
                )
                .OfType<object?[]>()
        );

    public static Markup Parameters(FitResult fit) =>
        Markup.Join(
            Blocks.Table(
                "Parameters",
                ["", "Value", $"{Words.Percent(fit.Options.Level)} interval", "Meaning"],
                [.. Derived(fit), .. fit.Parameters.Select(own => Row(own.Name, own.Estimate, Note(fit, own)))]
            ),
            fit.Options.Disease is { PublishedR0.Count: > 0 } disease ? Published(fit, disease) : Markup.Empty
        );

    /// <summary>
    /// The comment on a parameter's line in the model, or the meaning of a parameter that every model has.
    /// </summary>
    public static string Meaning(Model model, string parameter)
    {
        string name = parameter.Split('[')[0];
        foreach (string[] halves in model.Text.Split('\n').Select(line => line.Split('#', 2)))
        {
            string[] words = halves[0].Split([' ', '\t', '=', '['], StringSplitOptions.RemoveEmptyEntries);
            if (words is ["parameter", var declared, ..] && declared == name && halves is [_, var comment])
                return comment.Trim();
        }
        return model.AllParameters.Any(own => own.BaseName == name && own.Role == ParameterRole.Rate)
            ? name.Split("_noise") is [var noisy, ""]
                ? $"how much {noisy} changes by chance from day to day"
                : ""
            : name switch
            {
                "dispersion" => "the lower it is, the noisier the counts",
                "reporting" => "share of cases that is reported",
                "delay" => "time until a case is reported",
                _ when name.EndsWith("_init", StringComparison.Ordinal) => $"people in {name[..^5]} at the start",
                _ when name.StartsWith("weekday_", StringComparison.Ordinal) =>
                    "reports on this day, over an average day's",
                _ when name.EndsWith("_factor", StringComparison.Ordinal) =>
                    $"multiplies {name[..^7]} from that day on",
                _ when name.Split("_per_") is [var rate, var driver] =>
                    $"change in log {rate} for each unit of {driver}",
                _ => "",
            };
    }

    private static object?[] ScoreRow(string name, FitScore score, double? aicc) =>
        [name, score.N, score.Sse, score.Rmse, score.LogLikelihood, aicc];

    private static IEnumerable<object?[]> Derived(FitResult fit)
    {
        string unit = fit.TimeUnit,
            start = fit.Axis.Name(Math.Round(fit.Origin));
        string peak = fit.Observations[0].IsFlow ? $"{fit.Observations[0].Observation} a {unit}" : "people";
        (string Name, Estimate? Value, string Meaning)[] rows =
        [
            ("Growth rate", fit.GrowthRate, $"a {unit}, at the start ({start})"),
            ("Doubling time", fit.DoublingTime, $"{unit}s, at the start"),
            ("R0", fit.R0, "infections caused by each case at the start, with nobody immune" + Mark(fit.R0Credibility)),
            (
                "Latest Rt",
                fit.LatestRt,
                "infections caused by each case at the last fitted value" + Mark(fit.RtCredibility)
            ),
            ("Peak", fit.PeakSize, $"{peak}, around {fit.Axis.Name(Math.Round(fit.PeakDay?.Value ?? 0))}"),
        ];
        return rows.Where(row => row.Value is not null).Select(row => Row(row.Name, row.Value!.Value, row.Meaning));
    }

    private static string Mark(Credibility credibility) =>
        credibility == Credibility.Sound ? "" : " (see the warnings)";

    private static object?[] Row(string name, Estimate estimate, string meaning) =>
        [name, estimate.Value, Words.Interval(estimate), meaning];

    private static string Note(FitResult fit, ParameterEstimate parameter)
    {
        string source = parameter.Source switch
        {
            _ when fit.Varying.Any(curve => curve.Name == parameter.Name) => "at the start; it then changes",
            ParameterSource.Fitted
                when parameter.Estimate is { Lower: null, Upper: null }
                    && fit.Options.Intervals != IntervalMethod.None => "the data do not fix this value",
            ParameterSource.Fitted => "",
            ParameterSource.Derived => "follows from the rest",
            var other => $"{Choices.Name(other)}, not fitted",
        };
        string meaning = Meaning(fit.Model, parameter.Name);
        return meaning == "" || source == "" ? meaning + source : $"{meaning} ({source})";
    }

    private static Markup Published(FitResult fit, Disease disease)
    {
        Fact ours = R0(fit, "This fit");
        return Blocks.Table(
            "Published R0",
            [$"Beside published values for {disease.Name}", "R0", "Basis"],
            [
                [ours.Name, ours.Value, ours.Detail],
                .. disease.PublishedR0.Select(range =>
                    new object?[]
                    {
                        char.ToUpperInvariant(range.Setting[0]) + range.Setting[1..],
                        Words.Interval(range.Lower, range.Upper),
                        range.Source,
                    }
                ),
            ]
        );
    }
}
