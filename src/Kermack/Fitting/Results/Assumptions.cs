using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>Says in words what a fit took for granted.</summary>
internal static class Assumptions
{
    // A value with more weight than this is as good as undoubted.
    private const double NotableWeight = 0.8;

    public static MessageList Of(PlaceFit fitted) =>
        new([
            .. fitted.Place.Setup.Notes,
            .. fitted.Place.Data.Assumptions,
            .. OfChance(fitted.Place.Options),
            .. OfData(fitted.Place),
            .. OfStart(fitted.Place),
            .. OfRates(fitted),
        ]);

    private static IEnumerable<Message> OfChance(FitOptions options)
    {
        if (!options.Stochastic)
            yield break;
        yield return (
            options.Step is { } step
                ? $"People move by chance, in binomial steps of at most {Numbers.Show(step)}."
                : "People move by chance, in continuous time."
        ) + " The curves sum up outbreaks that could have given these data.";
        if (options.Step is not null)
            yield return "R0, Rt and the growth rate are those of the rates. Steps make each stay about half a step "
                + "longer, so the stepped outbreak spreads somewhat more than they say.";
        if (options.Noise.Count > 0)
            yield return $"There is gamma white noise on {Spelling.List([.. options.Noise])}. R0 and Rt are those of "
                + "the mean rate.";
    }

    private static IEnumerable<Message> OfData(PlaceModel place)
    {
        FitOptions options = place.Options;
        if (options.Window is { } window)
            yield return $"Prevalence is estimated as the cases reported within {Numbers.Show(window.Amount)} "
                + $"{(window.InDays ? "days" : "rows")}.";
        if (options.TimeInRows)
            yield return "Each row is one unit of time, whatever its date, so rates are per row.";
        if (
            place.Setup.Population is not null
            && place
                .Targets.Select((_, i) => place.Reporting.Share(i))
                .All(share => !place.Reporting.Used.Contains(share))
        )
            yield return $"Every infection is counted. If only a share is, give it with "
                + $"{Option.Set.With("reporting=SHARE")}.";
        foreach (Target target in place.Targets.Where(target => target.CasesPerUnit != 1 && options.Loss != Loss.Sse))
            yield return $"The values of '{target.Series.Column}' are not counts, so their noise is taken from their own "
                + $"scatter: as if a value of 1 were {Numbers.Show(target.CasesPerUnit, 2)} cases.";
        int doubted = place.Targets.Sum(target => target.Fitted.Count(one => one.Weight < NotableWeight));
        if (doubted > 0)
            yield return $"{Words.Count(doubted, "value")} may be at fault, and so {Words.Plural(doubted, "has", "have")} "
                + "less weight than the rest.";
        if (place.HasWeekdays)
            yield return "Reporting depends on the day of the week, by the same factors every week.";
        double[] times = place.OutputTimes.Times;
        if (
            options.Solver != Solver.Rk45
            && times.Length > 1
            && times[^1] / (times.Length - 1) < (options.Step ?? 1) * (1 - 1e-9)
        )
            yield return $"Steps of {Numbers.Show(options.Step ?? 1)} are cut short wherever an observation or a "
                + "change comes first.";
    }

    private static IEnumerable<Message> OfStart(PlaceModel place)
    {
        Initialiser start = place.Roles.Initialiser;
        string leader = place.Model.Compartments[start.Leader].Name;
        if (start.Anchor is not null)
            yield return $"The model starts at the first value, on {place.Clock.Axis.Name(place.Clock.Origin)}, which "
                + "is taken as exact.";
        if (start.Followers.Length > 0)
        {
            yield return $"{Spelling.List([.. start.Followers.Select(i => place.Model.Compartments[i].Name)], 6)} "
                + $"{Words.Plural(start.Followers.Length, "starts", "start")} in the ratio to {leader} that steady "
                + "growth would give.";
        }
        double opening = place.Targets[0].Series.OpeningTotal;
        if (!(place.Targets[0].Observable.IsFlow && opening > 0.01 * place.Setup.Population))
            yield break;
        int[] immune =
        [
            .. Enumerable
                .Range(0, place.Model.Declared.Length)
                .Where(i => place.Model.Infection.IsPastInfection(i) && place.Model.Infection.IsSettled(i))
                .Select(i => place.Model.Compartments[i].Initial),
        ];
        if (immune.Length > 0 && !immune.Any(i => place.Setup.Parameters[i].Fixed || place.Roles.Fitted.Contains(i)))
            yield return $"Nobody is immune at the origin, though {Numbers.Show(opening)} cases came before it. Use "
                + $"{Option.Set.With(place.Setup.Parameters[immune[0]].BaseName + "=N")} to count them.";
    }

    private static IEnumerable<Message> OfRates(PlaceFit fitted)
    {
        PlaceModel place = fitted.Place;
        if (place.Model.Infection.Infections.Length > 0 && double.IsNaN(place.R0(fitted.X, -1).Value))
            yield return "There is no R0 or growth rate, since new infections are not proportional to the infected "
                + "while those are few.";
        if (place.Roles.Assumed.Count > 0)
            yield return "These are held at the model's values, since the counts cannot tell them: "
                + $"{RateChecks.Held(place)}.";
        if (place.Roles.Unused.Count > 0)
        {
            yield return "These have no effect on the fitted series, so they keep the model's values: "
                + $"{Spelling.List([.. place.Roles.Unused.Select(i => place.Setup.Parameters[i].Name)], 8)}.";
        }
        foreach (TimeVaryingParameter varying in place.Varying.Where(varying => varying.Variation.IsSmooth))
        {
            double weekly = Math.Sqrt(
                1 / (fitted.Solution.Objective.Precision[varying.First] * varying.WeeksPerChange)
            );
            yield return $"{(varying.Variation.Parameter == "R0" ? "Transmission" : varying.Variation.Parameter)} "
                + "changes smoothly, "
                + $"typically by {Words.Percent(weekly, 2)} in a week; the data chose that figure.";
        }
    }
}
