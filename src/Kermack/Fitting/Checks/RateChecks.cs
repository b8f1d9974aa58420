using Kermack.Models;

namespace Kermack.Fitting;

/// <summary>
/// Warnings about what the rates mean: whether an illness could have them, and whether the data could tell them.
/// </summary>
internal static class RateChecks
{
    private const double ShortestDays = 1,
        LongestDays = 365;

    public static Warning? R0Mismatch(PlaceFit fitted)
    {
        (Dual[] parameters, Dual[] state) = fitted.Place.AtOrigin(fitted.X, -1);
        return SeedCheck.Run(fitted.Place.Model, state, parameters);
    }

    public static Warning? Implausible(PlaceFit fitted)
    {
        PlaceModel place = fitted.Place;
        Model model = place.Model;
        (Dual[] parameters, Dual[] state) = place.AtOrigin(fitted.X, -1);
        double[] days = Array.ConvertAll(model.NextGeneration.ExitRates(state, parameters), rate =>
            place.Clock.DaysPerUnit / rate
        );
        bool isFitted = place.Roles.Fitted.Any(model.SetsGenerationTime);

        if (OversizedSeed(place, parameters) is { } oversized)
            return oversized;

        // Stages in a row may each be brief, so it is the infectious ones together that must last.
        double[] infectious =
        [
            .. model.Infection.Infectious.Select(i => days[Array.IndexOf(model.Infection.Infected, i)]),
        ];
        if (infectious.Length == 0)
            return null;
        bool inStages = model.Transitions.Any(flow =>
            model.Infection.Infectious.Contains(flow.From ?? -1) && model.Infection.Infectious.Contains(flow.To ?? -1)
        );
        (double shortest, double longest) = (inStages ? infectious.Sum() : infectious.Min(), infectious.Max());
        double? published = isFitted ? place.Options.Disease?.GenerationDays : null;
        if (shortest < ShortestDays || shortest < published / 5)
        {
            bool isConstant = place.OutputTimes.Scheduled.Length == 0 && isFitted;
            Message advice = isConstant
                ? Message.Of(
                    $"With constant rates only a lack of susceptibles can end a wave, so the fit speeds everything up "
                        + $"to use them; more likely transmission changed. Try {place.Options.VaryBeta}, and fix gamma "
                        + $"with {Option.Disease} or {Option.Set}."
                )
                : $"Rates are per {place.Clock.Unit}: gamma is 1 over the time infectious. Check it, or use "
                    + $"{Option.Disease}.";
            return new Warning(
                WarningCodes.ImplausibleRate,
                $"The rates make people infectious for only {Span(shortest)}, which is too short for "
                    + $"{place.Options.Disease?.Title ?? "any real illness"}, so R0 is not to be believed. {advice}"
            );
        }
        return isFitted && (longest > LongestDays || longest > 5 * published)
            ? new Warning(
                WarningCodes.ImplausibleRate,
                $"The fitted rates make people infectious for "
                    + $"{(longest > 100 * LongestDays ? "ever" : Span(longest))}, far longer than an acute illness "
                    + $"lasts, so R0 is not to be believed. Fix gamma with {Option.Disease} or {Option.Set}."
            )
            : null;
    }

    /// <summary>What changing transmission hides: other rates, and changes in reporting.</summary>
    public static IEnumerable<Warning> Confounded(PlaceModel place)
    {
        if (place.Roles.AssumesGenerationTime && !place.Options.AssumeRates)
        {
            yield return new Warning(
                WarningCodes.NotIdentifiable,
                $"With transmission free to change, the data fix the growth rate but not {Held(place)}. The model's "
                    + $"own values were used, and the intervals of R allow for a generation time from half to twice as "
                    + $"long. Fix them with {Option.Disease} or {Option.Set}."
            );
        }
        if (place.Free.Pooled.Count > 0)
        {
            yield return new Warning(
                WarningCodes.NotIdentifiable,
                $"One series cannot tell so many groups' rates apart, so {Spelling.List(place.Free.Pooled)} took one "
                    + $"value in all groups. If the groups differ, R0 and its interval are wrong. Fit a series for "
                    + $"each with {Option.By}, or use {Option.Set}."
            );
        }
        int[] shares = [.. place.Targets.Select((_, i) => place.Reporting.Share(i))];
        if (shares.All(share => place.Varying.Any(varying => varying.Parameters.Contains(share))))
        {
            yield return new Warning(
                WarningCodes.NotIdentifiable,
                $"More reporting and more transmission both raise the counts, and these data cannot tell one from the "
                    + $"other: how the change is shared out comes from the model's assumptions. Add a series whose "
                    + $"reporting is steady, such as deaths, or give the change in reporting with {Option.Change}."
            );
        }
    }

    /// <summary>
    /// For a given growth rate, log R is nearly proportional to the generation time. So a time from half to twice
    /// the assumed one takes R to anywhere from its square root to its square.
    /// </summary>
    public static void AllowForGenerationTime(DerivedQuantities derived)
    {
        foreach (Quantity number in derived.Rt.Append(derived.R0))
        {
            number.Lower = number.Lower is { } lower ? Math.Min(Math.Sqrt(lower), lower * lower) : null;
            number.Upper = number.Upper is { } upper ? Math.Max(Math.Sqrt(upper), upper * upper) : null;
        }
    }

    /// <summary>The assumed rates with their values.</summary>
    public static string Held(PlaceModel place)
    {
        IEnumerable<Parameter> held = place.Roles.Assumed.Select(i => place.Setup.Parameters[i]);
        return Spelling.List([.. held.Select(rate => $"{rate.Name} ({Numbers.Show(rate.Value)})")], 6);
    }

    private static Warning? OversizedSeed(PlaceModel place, Dual[] parameters)
    {
        int seed = place.Seed;
        double counted =
            place.Targets[0].Data.Sum(observation => observation.Value) / parameters[place.Reporting.Share(0)].Value;
        bool isOfCases = place.Targets[0].Observable.Name == "cases" && place.Roles.Fitted.Contains(seed);
        return !isOfCases || !(parameters[seed].Value > 10 * counted + 100 / place.Targets[0].CasesPerUnit)
            ? null
            : new Warning(
                WarningCodes.ImplausibleRate,
                $"The fit starts with {Numbers.Show(parameters[seed].Value)} people infectious, far more than the "
                    + $"{Numbers.Show(counted)} cases in all the data, so its rates and R0 are not to be believed. Try "
                    + $"{place.Options.VaryBeta}, and fix gamma with {Option.Disease} or {Option.Set}."
            );
    }

    private static string Span(double days) =>
        days < 2 ? $"{Numbers.Show(24 * days, 2)} hours" : $"{Numbers.Show(days, 2)} days";
}
