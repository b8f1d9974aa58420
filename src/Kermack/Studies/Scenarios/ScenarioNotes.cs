using Kermack.Fitting;
using Kermack.Models;

namespace Kermack.Studies;

/// <summary>What scenarios take for granted, and the reasons to doubt them.</summary>
internal sealed class ScenarioNotes(FitResult fit, ScenarioOptions options, ScenarioOutcome[] arms)
{
    private readonly FittedModel fitted = fit.Fitted;

    public IEnumerable<Message> Assumptions(bool runsPastData, bool startsInData)
    {
        if (fitted.IsStochastic)
            yield return "Each value is the median of chance outbreaks that go on from the filtered state"
                + (
                    startsInData
                        ? " on the day that the first scenario starts. So the unchanged arm is what could have "
                            + "happened from then, not what did."
                        : " at the end of the data."
                );
        if (fit.Checks.AreRatesInDoubt)
            yield return "The scenarios rest on fitted values that are in doubt, so act on the fit's warnings first.";
        if (runsPastData && fit.Options.Vary.Count > 0)
            yield return "After the data, what was fitted as changing stays at its last level. The intervals do not "
                + "allow for further change.";
        if (options.Fatality is { } share)
            yield return $"Deaths are {Words.Percent(share)} of cases, counted on the day of the case.";
        else if (arms[0].Deaths is null)
            yield return $"Deaths are not counted. Give {Option.Fatality.With("SHARE")}, or fit them with "
                + $"{Option.Model.With("seird")} {Option.Series.With("cases=COL")} {Option.Series.With("deaths=COL")}.";
        if (fitted.ModelsReporting)
            yield return "What was fitted is counted as it is reported, but on the day that it happens. Anything "
                + "else is counted in full.";
        double Last(ScenarioOutcome arm) => arm.Curves.First(curve => curve.Name == "cases").Points[^1].Estimate.Value;
        string[] delayed =
        [
            .. arms.Where(arm => arm.Cases.Averted.Value > 0 && Last(arm) > Last(arms[0]) + 0.5)
                .Select(arm => $"'{arm.Name}'"),
        ];
        if (delayed.Length > 0)
        {
            yield return $"On the last day there are more new cases under {Spelling.List(delayed)} than with no "
                + $"change, so some of those averted are only put off. A longer {Option.Horizon} shows how many.";
        }
    }

    public IEnumerable<Warning?> Warnings() =>
        [
            .. arms.Skip(1).Select(NoEffect),
            RunGuards.UncheckedGrowth(
                fit.Population,
                arms.Max(arm => (fitted.IsStochastic ? arm.Cases.Total.Upper : null) ?? arm.Cases.Total.Value)
            ),
            AssumedDeaths(),
        ];

    // Medians of chance outbreaks can be equal although the change matters in some of them, or in none as all are over.
    private Warning? NoEffect(ScenarioOutcome arm) =>
        arm.Totals.All(total =>
            fitted.IsStochastic
                ? total is { Averted: { Lower: 0, Upper: 0 }, Total.Upper: > 0 }
                : Math.Abs(total.Averted.Value) <= 1e-7 * total.Total.Value
        )
            ? new Warning(
                WarningCodes.UnusedChange,
                $"'{arm.Name}' changes no count. Check that its times fall within the run, and that "
                    + "what it changes is in play: an efficacy does nothing while vaccination is 0."
            )
            : null;

    private Warning? AssumedDeaths()
    {
        if (
            options.Fatality is not null
            || arms[0].Deaths is null
            || fit.Observations.Any(series => series.Observation.StartsWith("deaths", StringComparison.Ordinal))
        )
        {
            return null;
        }
        Expr deaths = fitted.Model.Observables.First(seen => seen.Name == "deaths").Value;
        string[] unknown =
        [
            .. Expr.Leaves([deaths], Op.Parameter)
                .Order()
                .Where(i => i > 0 && !fitted.Setup.IsSet(i))
                .Select(i => fitted.Setup.Parameters[i].BaseName)
                .Distinct(),
        ];
        return unknown.Length == 0
            ? null
            : new Warning(
                WarningCodes.DeathsAssumed,
                $"No deaths were fitted, so those shown rest on {Spelling.List(unknown)}, which these data cannot "
                    + $"tell. Give {Option.Fatality.With("SHARE")}, fix the rates with {Option.Set}, or fit deaths too "
                    + $"with {Option.Series.With("cases=COL")} {Option.Series.With("deaths=COL")}."
            );
    }
}
