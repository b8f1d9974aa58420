using Kermack.Data;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// Warnings that a fit leaves out chance that matters, or that its particle filter could not follow the data.
/// </summary>
internal static class StochasticChecks
{
    // An error in R0 below this share is less than any model's own.
    private const double LeastErrorThatMatters = 0.02;

    // Fewer effective particles than this cannot stand for the state of the outbreak.
    private const double FewestEffective = 10;

    /// <summary>
    /// Chance alone leaves the logarithm of R0 a variance of about 2 / n after n infections: 1 / n from how many each
    /// case infects, and as much again from how long each is ill. A deterministic fit that claims less is too sure.
    /// </summary>
    public static Warning? ChanceMatters(PlaceFit fitted, DerivedQuantities derived, IReadOnlyList<FittedSeries> series)
    {
        PlaceModel place = fitted.Place;
        if (place.Options.Stochastic || derived.R0 is not { Lower: > 0 and var lower, Upper: { } upper })
            return null;
        // A rate or a share does not say how many were infected.
        if (place.Targets.All(target => target.Series.Unit is { IsCounted: false } and not { AddsUp: true, Words: "" }))
            return null;
        double reach = Wald.CriticalValue(place.Options.Level),
            infections = Infections(fitted, derived),
            byChance = Math.Sqrt(2 / infections);
        if (
            !(byChance > Math.Max(Math.Log(upper / lower) / (2 * reach), LeastErrorThatMatters) && infections >= 1)
            || !Scatters(series)
        )
            return null;
        Message advice =
            place.Options.Loss == Loss.Sse || place.Options.Window is not null
                ? Message.Of($"Add {Option.Stochastic}, and fit the counts by {Option.Loss.With(Loss.Negbin)}.")
            : place.Options.Solver == Solver.Rk45
            && StochasticOptions.Fault(place.Options with { Stochastic = true }) is null
                ? Message.Of($"Add {Option.Stochastic.Set()}.")
            : $"Add {Option.Stochastic}, which has its own solver and intervals.";
        return new Warning(
            WarningCodes.ChanceMatters,
            $"With only about {Words.Whole(infections)} infections, chance in who infects whom moves R0 by "
                + $"{Words.Percent(reach * byChance, 2)} or more either way. This fit leaves that out, so its "
                + $"intervals are too narrow. {advice}"
        );
    }

    public static Warning? Collapse(FilterSummary? filter, TimeAxis axis)
    {
        CurvePoint[] lost = [.. filter?.EffectiveSizes.Where(point => point.Estimate.Value < FewestEffective) ?? []];
        if (lost is not [var first, ..])
            return null;
        string seen =
            first.Estimate.Value == 0
                ? $"none of its {Numbers.Show(filter!.Particles)} particles could have given that observation"
                : $"its {Numbers.Show(filter!.Particles)} particles were worth only "
                    + $"{Numbers.Show(first.Estimate.Value, 2)} there";
        string later = lost.Length > 1 ? $", and at {Words.Count(lost.Length - 1, "later observation")}" : "";
        return new Warning(
            WarningCodes.FilterCollapsed,
            $"The particle filter collapsed at {axis.Name(first.Day)}{later}: {seen}. The log-likelihood is then too "
                + $"low, and the estimates may be wrong. Check that count; allow more scatter with "
                + $"{Option.Loss.With(Loss.Negbin)} or {Option.Noise.With("beta")}; or raise {Option.Particles}."
        );
    }

    // Counts that lie closer to the curve than Poisson ones could were not made by chance.
    private static bool Scatters(IReadOnlyList<FittedSeries> series) =>
        series
            .SelectMany(one => one.Points)
            .Where(point => !point.IsHeldOut && point.Expected.Value >= 1)
            .Select(point => Math.Pow(point.Observed - point.Expected.Value, 2) / point.Expected.Value)
            .DefaultIfEmpty(1)
            .Average() > 0.25;

    // The fitted curves are already there, so the flow of infections is summed along them by the trapezium rule.
    private static double Infections(PlaceFit fitted, DerivedQuantities derived)
    {
        PlaceModel place = fitted.Place;
        var flow = new Formula([place.Model.Infection.NewInfections.Value]);
        (Dual[] parameters, Dual[] state) = place.AtOrigin(fitted.X, -1);
        double[] times = derived.OutputTimes.Times;
        double sum = 0,
            before = 0;
        for (int at = 0; at <= derived.OutputTimes.IndexOf(place.Data.LastFittedTime); at++)
        {
            // Infection depends only on the total of a compartment, so its first stage can stand for all.
            for (int i = 0; i < state.Length; i++)
                state[i] = i < derived.Compartments.Length ? derived.Compartments[i][at].Value : 0;
            for (int i = 0; i < derived.Varying.Length; i++)
                parameters[derived.OutputTimes.Scheduled[i]] = derived.Varying[i][at].Value;
            double rate = flow.Evaluate(state, parameters, times[at])[0].Value;
            sum += at == 0 ? 0 : (before + rate) / 2 * (times[at] - times[at - 1]);
            before = rate;
        }
        return sum;
    }
}
