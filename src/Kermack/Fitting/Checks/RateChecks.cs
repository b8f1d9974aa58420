using Kermack.Models;

namespace Kermack.Fitting;

/// <summary>
/// Warnings about what the rates mean: whether an illness could have them, and whether the data could tell them.
/// </summary>
internal static class RateChecks
{
    private const double ShortestDays = 1,
        LongestDays = 365;
    private const double ShortestDoublingDays = 1.75,
        CasesOfALargeOutbreak = 5000;
    private const double CasesOfATrickle = 100,
        DaysOfATrickle = 14;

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

    /// <summary>
    /// Whether an outbreak of this size is too large to have doubled this fast by transmission alone.
    /// </summary>
    public static bool IsJumpInReporting(double doublingDays, double cases) =>
        cases > CasesOfALargeOutbreak && doublingDays is > 0 and < ShortestDoublingDays;

    /// <summary>A jump in reporting near the origin reads as explosive growth, and so as a vast R0.</summary>
    public static Warning? FastStart(PlaceModel place, double growth)
    {
        double doublingDays = Math.Log(2) / growth * place.Clock.DaysPerUnit;
        double cases = place.Targets[0].Observable.IsFlow
            ? place.Targets[0].Data.Sum(observation => observation.Value)
            : 0;
        return !place.HasSmoothTransmission || !IsJumpInReporting(doublingDays, cases)
            ? null
            : new Warning(
                WarningCodes.FastStart,
                $"At the origin the counts double every {Span(doublingDays)}. Outside a school or a ship, so fast a "
                    + $"rise usually means that testing or reporting was catching up, and then R0 is too high. Start "
                    + $"after the jump with {Option.From}."
            );
    }

    /// <summary>
    /// A trickle of imported cases before an outbreak takes hold makes R0, which is read at the origin, too low.
    /// </summary>
    public static Warning? SlowStart(PlaceModel place, Estimate? r0, IReadOnlyList<CurvePoint> rt)
    {
        Target target = place.Targets[0];
        if (
            !place.HasSmoothTransmission
            || !target.Observable.IsFlow
            || r0 is not { Value: var start }
            || rt.Count == 0
        )
            return null;
        double counted = 0;
        Observation? established = Array.Find(target.Fitted, observation =>
            (counted += observation.Value) >= CasesOfATrickle
        );
        if (established is null || established.Day - place.Clock.Origin < DaysOfATrickle)
            return null;
        CurvePoint top = rt.Where(point => point.Day <= established.Day + DaysOfATrickle)
            .MaxBy(point => point.Estimate.Value);
        return top.Estimate.Value < 1.5 * start || !(top.Estimate.Lower > Math.Max(1, start))
            ? null
            : new Warning(
                WarningCodes.SlowStart,
                $"R0 ({Numbers.Show(start)}) is read at the origin, but the first weeks hold only a few cases, which "
                    + $"were probably imported or missed. Rt was {Numbers.Show(top.Estimate.Value)} on "
                    + $"{place.Clock.Axis.Name(top.Day)}, as the outbreak took hold. For an R0 to compare with "
                    + $"published ones, start near there with {Option.From}."
            );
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
        return !isOfCases || !(parameters[seed].Value > 10 * counted + 100)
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
