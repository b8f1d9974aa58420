using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>A scenario with its names and times resolved against a fit.</summary>
internal sealed class Arm
{
    private readonly List<ResolvedStep> steps = [];

    /// <param name="scenario">Null for the unchanged outbreak.</param>
    public Arm(Scenario? scenario, FittedModel fitted)
    {
        Scenario = scenario;
        foreach (ScenarioStep step in scenario?.Parsed ?? [])
        {
            Message option = $"The scenario '{scenario!.Name}'";
            double from = step.From is null ? 0 : Math.Max(0, TimeOf(step.From, atStart: true, fitted, option));
            double to = step.To is null ? double.PositiveInfinity : TimeOf(step.To, atStart: false, fitted, option);
            if (to <= from)
                throw new InputException(
                    $"{option}: '{step.Text}' ends before it starts, or before the outbreak does. Check its times."
                );
            if (step is { Parameter: "R0", Kind: StepKind.Replace })
                throw new InputException($"{option}: R0 is the value at the origin. Scale it instead, as in R0*0.5.");
            int[] parameters = fitted.Setup.FindRates(step.Parameter, $"{option} changes");
            if (step.Retimes && !parameters.Any(fitted.ChangesOverTime))
            {
                throw new InputException(
                    $"{option}: {step.Parameter} is constant in the fit, so it has no change to move or hold back. Fit "
                        + $"with {Option.Vary.Set(step.Parameter)}."
                );
            }
            foreach (int parameter in parameters)
            {
                if (!step.Retimes)
                    fitted.Setup.CheckSign(parameter, step.Amount, option);
                double amount = step.Kind == StepKind.Shift ? step.Amount / fitted.Clock.DaysPerUnit : step.Amount;
                steps.Add(new ResolvedStep(parameter, step.Kind, amount, from, to));
            }
        }
    }

    public Scenario? Scenario { get; }

    public IEnumerable<int> Parameters => steps.Select(step => step.Parameter);

    /// <summary>When the first step takes hold.</summary>
    public double Start => steps.Count == 0 ? double.PositiveInfinity : steps.Min(step => step.From);

    /// <summary>How far ahead of its own time it may read the unchanged outbreak.</summary>
    public double Lead =>
        steps
            .Where(step => step is { Kind: StepKind.Shift, Amount: > 0 })
            .GroupBy(step => step.Parameter)
            .Select(same => same.Sum(step => step.Amount))
            .DefaultIfEmpty(0)
            .Max();

    public static double TimeOf(string text, bool atStart, FittedModel fitted, Message option)
    {
        Clock clock = fitted.Clock;
        return ScenarioStep.AfterNow(text, option) is { } days
            ? clock.Time(clock.Day(fitted.LastFittedTime) + days)
            : clock.Parse(text, atStart, option);
    }

    /// <summary>The times at which this arm's values may switch, given those of the unchanged outbreak.</summary>
    public IEnumerable<double> Switches(double[] unchanged)
    {
        HashSet<double> times = [];
        foreach (IGrouping<int, ResolvedStep> same in steps.GroupBy(step => step.Parameter))
        {
            HashSet<double> own = [.. unchanged];
            foreach (ResolvedStep step in same)
            {
                if (step.Kind == StepKind.Shift)
                    own.UnionWith([.. own.Select(time => time - step.Amount).Where(time => time > step.From)]);
                own.UnionWith([step.From, step.Kind == StepKind.Shift ? step.From - step.Amount : step.To]);
            }
            times.UnionWith(own);
        }
        return times;
    }

    /// <summary>The time in the unchanged outbreak from which a parameter takes its value.</summary>
    public double SourceTime(int parameter, double time)
    {
        for (int i = steps.Count - 1; i >= 0; i--)
        {
            ResolvedStep step = steps[i];
            if (!step.Retimes || step.Parameter != parameter || time < step.From)
                continue;
            // What is held is the value just before, so that a change on that very day is held back too.
            double before = Math.Max(0, step.From - 1e-6);
            time = step.Kind == StepKind.Hold ? before : Math.Max(before, time + step.Amount);
        }
        return time;
    }

    public Dual Apply(int parameter, Dual value, double time)
    {
        foreach (ResolvedStep step in steps)
        {
            if (step.Parameter == parameter && !step.Retimes && step.From <= time && time < step.To)
                value = step.Kind == StepKind.Replace ? step.Amount : value * step.Amount;
        }
        return value;
    }

    private sealed record ResolvedStep(int Parameter, StepKind Kind, double Amount, double From, double To)
    {
        public bool Retimes => Kind is StepKind.Shift or StepKind.Hold;
    }
}
