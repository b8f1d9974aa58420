using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;

namespace Kermack.Studies;

/// <summary>Sets named futures and counterfactuals beside a fitted outbreak.</summary>
public static class ScenarioStudy
{
    private const int MostScenarios = 50;
    private const double DefaultDays = 180,
        MostDays = 3660;

    /// <summary>
    /// Fits the series, with changing transmission if the data or a scenario call for it, and runs the scenarios.
    /// </summary>
    /// <example>
    /// <code>
    /// var options = new ScenarioOptions { Scenarios = [new Scenario("Lockdown", "beta*0.4 from now to now+3w")] };
    /// ScenarioResult result = ScenarioStudy.Run(series, new FitOptions { Population = 6.7e6 }, options);
    /// Console.WriteLine($"It would avert {result.Outcomes[0].Cases.Averted.Value:0} cases.");
    /// </code>
    /// </example>
    /// <param name="fitting">
    /// With no model, the simplest built-in one that has the scenarios' parameters is taken.
    /// </param>
    /// <exception cref="InputException">An option is wrong, or a scenario does not suit the model.</exception>
    public static ScenarioResult Run(
        CaseSeries series,
        FitOptions fitting,
        ScenarioOptions options,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    ) => Run(with => Fitter.Fit(series, with, cancellation), fitting, options, progress, cancellation);

    /// <summary>The same for any way of fitting, as to several series.</summary>
    internal static ScenarioResult Run(
        Func<FitOptions, FitResult> fit,
        FitOptions fitting,
        ScenarioOptions options,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    )
    {
        progress?.Report("Fitting");
        TransmissionChoice choice = TransmissionChoice.Make(fit, Suited(fitting, options));
        return Run(choice.Chosen, options, choice.Other is null ? [] : [choice.Reason], progress, cancellation);
    }

    /// <summary>Runs the scenarios from a fit that has already been made.</summary>
    /// <param name="progress">Told the name of each arm as it starts.</param>
    /// <exception cref="InputException">An option is wrong, or a scenario does not suit the fit.</exception>
    public static ScenarioResult Run(
        FitResult fit,
        ScenarioOptions options,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    ) => Run(fit, options, [], progress, cancellation);

    /// <summary>
    /// The options of a fit, with a model if they have none, and with whatever a scenario retimes set to vary.
    /// </summary>
    private static FitOptions Suited(FitOptions fitting, ScenarioOptions options)
    {
        Check(options);
        ScenarioStep[] steps = [.. options.Scenarios.SelectMany(scenario => scenario.Parsed)];
        string[] names = Array.ConvertAll(steps, step => step.Parameter);
        Model model = fitting.Model ?? Simplest(names, fitting.Disease is not null);
        // The usual model for groups has no vaccine, so its twin takes over if a scenario needs one.
        IEnumerable<string> lacking = names.Where(name => !model.Has(name) && name is not ("R0" or "reporting"));
        if (
            lacking.Any()
            && model.Text == Model.BuiltInText("sir-age")
            && Model.BuiltIn("sirv-age", model.Groups) is var twin
            && lacking.All(twin.Has)
        )
            model = twin;
        string[] retimed =
        [
            .. steps
                .Where(step => step.Retimes && (step.Parameter == "R0" || model.Has(step.Parameter)))
                .Select(step => IsTransmission(model, step.Parameter) ? "R0" : step.Parameter)
                .Distinct(),
        ];
        if (fitting is { Vary.Count: 0, Changes.Count: 0 })
            fitting = fitting with { Vary = Array.ConvertAll(retimed, Variation.Smooth) };
        return fitting with { Model = model };
    }

    private static ScenarioResult Run(
        FitResult fit,
        ScenarioOptions options,
        Message[] notes,
        IProgress<string>? progress,
        CancellationToken cancellation
    )
    {
        Check(options);
        if (options.Scenarios.Count == 0)
        {
            options = options with { Scenarios = UsualScenarios.For(fit.Series, fit.Options) };
            notes =
            [
                $"No scenario was named with {Option.Scenario}, so these were run. "
                    + $"{string.Join(". ", options.Scenarios)}.",
                .. notes,
            ];
        }
        FittedModel fitted = fit.Fitted;
        Arm[] arms = [new Arm(null, fitted), .. options.Scenarios.Select(scenario => new Arm(scenario, fitted))];
        double now = fitted.LastFittedTime,
            end = End(fit, options),
            from = arms.Min(arm => arm.Start);
        if (from >= end - 1e-3)
        {
            throw new InputException(
                $"No scenario starts before the last day, {fit.Axis.Label(fitted.Clock.Day(end))}. Check their times, "
                    + $"or give a longer {Option.Horizon}."
            );
        }
        var solver = new ArmSolver(fit, arms, from, end, options.Fatality);
        string peakOf =
            fit.Observations[0] is { IsFlow: false, Observation: var level } && !level.Contains('[') ? level : "cases";
        var summary = new ArmSummary(solver, fitted.Clock, from, peakOf, fit.Options.Level);
        List<Warning?> warnings = [];
        ScenarioOutcome[] outcomes = Array.ConvertAll(arms, arm =>
        {
            progress?.Report($"Running {arm.Scenario?.Name ?? "the unchanged outbreak"}");
            SolvedArm solved = solver.Solve(arm, cancellation);
            ScenarioOutcome outcome = summary.Of(arm, solved);
            warnings.Add(solved.Warning?.Of(outcome.Name));
            warnings.Add(solver.Reintroduction.Check(arm, cancellation));
            return outcome;
        });

        var checks = new ScenarioNotes(fit, options, outcomes);
        return new ScenarioResult(fit)
        {
            From = fitted.Clock.Day(from),
            Now = fitted.Clock.Day(now),
            Until = fitted.Clock.Day(end),
            PeakOf = peakOf,
            Draws = solver.Draws,
            Unchanged = outcomes[0],
            Outcomes = outcomes[1..],
            Assumptions = new MessageList([
                .. checks.Assumptions(end > now, from < now),
                .. notes,
                .. MessageList.Behind(fit.Assumptions),
            ]),
            Warnings = [.. fit.Warnings, .. warnings.Concat(checks.Warnings()).OfType<Warning>()],
        };
    }

    private static void Check(ScenarioOptions options)
    {
        IReadOnlyList<Scenario> all = options.Scenarios;
        if (all.Count > MostScenarios || all.Any(one => one.Parsed.Length > 2 * MostScenarios))
            throw new InputException(
                $"The limit is {MostScenarios} scenarios of {2 * MostScenarios} steps each. Run them in parts."
            );
        if (all.Any(one => one.Parsed.Count(step => step.Kind == StepKind.Shift) > 8))
            throw new InputException("A scenario can move at most 8 changes in time. Join some.");
        HashSet<string> names = ["Unchanged"];
        if (all.FirstOrDefault(one => !names.Add(one.Name)) is { } twice)
            throw new InputException($"Two arms are called '{twice.Name}'. Give each scenario its own name.");
        if (options.Fatality is { } share && !(share is >= 0 and <= 1))
            throw new InputException($"{Option.Fatality} is {Numbers.Show(share)}, but it is a share, like 0.01.");
        if (options is { Horizon: not null, Until: not null })
            throw new InputException(
                $"{Option.Horizon.LeaveOut()} and {Option.Until.LeaveOut()} both say when to stop. Keep one."
            );
    }

    private static double End(FitResult fit, ScenarioOptions options)
    {
        FittedModel fitted = fit.Fitted;
        double now = fitted.Clock.Day(fitted.LastFittedTime);
        double days = options.Horizon is { } horizon
            ? horizon.Amount * (horizon.InDays ? 1 : fit.Series.CadenceDays)
            : DefaultDays;
        double end = options.Until is { } until
            ? Arm.TimeOf(until, atStart: false, fitted, Option.Until)
            : fitted.Clock.Time(now + days);
        if (fitted.Clock.Day(end) - now > MostDays)
            throw new InputException(
                $"Scenarios can run for at most ten years after the data. Give a shorter {Option.Horizon}."
            );
        return options.Until is null ? Math.Ceiling(end - 1e-6) : end;
    }

    private static bool IsTransmission(Model model, string name) =>
        model.Infection.Transmission.Any(i => model.AllParameters[i].BaseName == name.Split('[')[0]);

    private static Model Simplest(string[] names, bool hasLatentStage)
    {
        if (Array.Find(names, name => name.Contains('[')) is { } grouped)
            throw new InputException(
                $"A scenario changes {grouped}, which needs groups. Add {Option.Groups.With("FILE")}."
            );
        string[] candidates = hasLatentStage
            ? ["seir", "seirs", "seird", "seiqr", "seihrd", "sirv", "seiqrv"]
            : ["sir", "sirs", "sird", "sirv", "seir", "seiqr", "seihrd", "seiqrv"];
        HashSet<string> known = ["R0", "reporting"];
        string[] wanted = [.. names.Except(known)];
        foreach (Model model in candidates.Select(name => Model.BuiltIn(name)))
        {
            if (wanted.All(model.Has))
                return model;
            known.UnionWith(model.Parameters.Select(parameter => parameter.Name));
        }
        throw new InputException(
            Array.Find(wanted, name => !known.Contains(name)) is { } stranger
                ? $"A scenario changes '{stranger}', but no usual model has that rate. {Spelling.Hint(stranger, known)}"
                : Message.Of(
                    $"No built-in model has all of {Spelling.List(wanted)}. Run the scenarios apart, or write a "
                        + $"{Option.Model}."
                )
        );
    }
}
