using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>Finds the reasons to doubt a simulation, and notes how far its figures hold.</summary>
internal sealed class SimulationChecks
{
    private readonly SimulationPlan plan;
    private readonly double[][] curves;

    /// <param name="curves">The compartments, the observations, the lowest flow, and new infections.</param>
    public SimulationChecks(SimulationPlan plan, double[][] curves)
    {
        (this.plan, this.curves) = (plan, curves);
        Warnings = [.. Model.Groups?.Warnings ?? []];
        IsStable = plan.Options.Stochastic || CheckStability();
        if (IsStable && RunGuards.UncheckedGrowth(plan.Population, curves[^1].Sum()) is { } growth)
            Warnings.Add(growth);
        foreach (Change change in plan.Options.Changes)
            CheckTiming(change);
        CheckPeriods();
        if (SeedCheck.Run(Model, plan.State, plan.AtOrigin(plan.Parameters)) is { } mismatch)
            Warnings.Add(mismatch);
    }

    public List<Warning> Warnings { get; }

    public bool IsStable { get; }

    private Model Model => plan.Model;

    private string SolverName => Choices.Name(plan.Options.Solver);

    /// <param name="accurate">The same curves by rk45.</param>
    public void NoteSolverError(double[][] accurate)
    {
        int index = Model.Prevalence is { } seen ? Model.Compartments.Length + seen : 0;
        double error = curves[index].Zip(accurate[index], (rough, exact) => Math.Abs(rough - exact)).Max();
        if (error / accurate[index].Max() is > 0 and double share)
        {
            string name = Model.Prevalence is null ? Model.Compartments[0].Name : "prevalence";
            plan.Assumptions.Add(
                $"With {SolverName} and a step of {Numbers.Show(plan.Options.Step ?? 1)}, {name} is off the accurate "
                    + $"solution by up to {Words.Percent(share, 2)} of its peak."
            );
        }
    }

    public void NoteEnding(SimulationResult result)
    {
        double infected = Model.Infection.Infected.Sum(i =>
            i < Model.Declared.Length ? result.Compartments[i].Values[^1] : 0
        );
        if (!IsStable || result.PeakDay is not { } peak)
            return;
        if (result.HasSettled)
            plan.Assumptions.Add("Prevalence settles at an endemic level without a peak, and infections go on.");
        else if (peak.Value >= result.Days[^1])
            plan.Assumptions.Add(
                $"Prevalence is highest on the last day, so any peak is yet to come. Add more {Option.Days}."
            );
        else if (infected >= 1)
            plan.Assumptions.Add(
                $"{Numbers.Show(infected)} are still infected on the last day, so the final size is only that so far."
            );
    }

    private string Day(double time) => plan.Clock.Axis.Name(plan.Clock.Day(time));

    private bool CheckStability()
    {
        Warning? found = null;
        for (int at = 0; at < plan.Times.Length && found is null; at++)
        {
            double time = plan.Times[at];
            Func<string> when = () => Day(time);
            for (int i = 0; i < Model.Compartments.Length; i++)
                found ??= Stability.Check(plan.Options.Solver, Model.Compartments[i].Name, curves[i][at], when);
            found ??= RunGuards.NegativeFlow(curves[^2][at], when);
        }
        if (found is not null)
            Warnings.Add(found);
        return found is null;
    }

    // The commonest slip is to give gamma as a number of days.
    private void CheckPeriods()
    {
        double[] rates = Model.NextGeneration.ExitRates(plan.State, plan.Parameters);
        double days = Model.Infection.Infectious.Sum(i => 1 / rates[Array.IndexOf(Model.Infection.Infected, i)]);
        if (days is > 0 and < 1)
        {
            Warnings.Add(
                new Warning(
                    WarningCodes.ImplausibleRate,
                    $"The rates make people infectious for only {Numbers.Show(24 * days, 2)} hours, so the outbreak "
                        + $"runs too fast. Rates are per day: for an illness of 7 days, give "
                        + $"{Option.Set.With("gamma=1/7")}."
                )
            );
        }
    }

    private void CheckTiming(Change change)
    {
        double from = plan.Clock.Parse(change.From, atStart: true, Option.Change);
        if (from >= plan.End || (change.To is { } to && plan.Clock.Parse(to, atStart: false, Option.Change) <= 0))
        {
            Warnings.Add(
                new Warning(
                    WarningCodes.UnusedChange,
                    $"The change '{change}' falls outside the simulation, which runs from {Day(0)} to "
                        + $"{Day(plan.End)}, so it has no effect. Check its times, {Option.Origin} and {Option.Days}."
                )
            );
        }
    }
}
