using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Changes with their names and times resolved. The solver stops at every switch, so none is smeared over a step.
/// </summary>
internal sealed class ChangeSchedule
{
    private readonly List<ScheduledChange> scheduled = [];

    private readonly Timetable? timetable;
    private readonly ModelSetup setup;

    public ChangeSchedule(ModelOptions options, ModelSetup setup, Clock clock)
    {
        (this.setup, timetable) = (setup, setup.Model.HasTimetable ? new Timetable(setup, options, clock) : null);
        foreach (Change change in options.Changes)
        {
            string place = $"The change '{change}'";
            double from = clock.Parse(change.From, atStart: true, place);
            double to = change.To is null ? double.PositiveInfinity : clock.Parse(change.To, atStart: false, place);
            if (to <= from)
                throw new InputException($"{place} ends before it starts. Give the earlier time first.");
            if (change is { Parameter: "R0", Replaces: true })
                throw new InputException($"{place}: R0 is the value at the origin. Scale it instead, as in R0*0.5.");
            foreach (int parameter in setup.FindRates(change.Parameter, place))
            {
                setup.CheckSign(parameter, change.Amount, place);
                scheduled.Add(new ScheduledChange(parameter, change, from, to));
            }
        }
        Parameters = [.. scheduled.Select(one => one.Parameter).Distinct()];
        if (timetable is not null)
            Parameters = [.. Parameters.Union(timetable.Parameters)];
    }

    /// <summary>The parameters that change.</summary>
    public int[] Parameters { get; }

    /// <summary>The times of all switches until the end, in no order. Some may lie outside that span.</summary>
    public IEnumerable<double> Times(double end) =>
        scheduled.SelectMany(one => new[] { one.From, one.To }).Concat(timetable?.Times(end) ?? []);

    /// <summary>A parameter's value from <paramref name="time"/> until the next switch.</summary>
    public Dual Apply(int parameter, Dual value, double time)
    {
        if (timetable?.ValueFrom(parameter, time) is { } listed)
            value = listed;
        foreach (ScheduledChange one in scheduled)
        {
            if (one.Parameter == parameter && one.From <= time && time < one.To)
                value = one.Change.Replaces ? one.Change.Amount : value * one.Change.Amount;
        }
        return value;
    }

    /// <summary>Applies, in place, the changes that hold from the start.</summary>
    public Dual[] AtOrigin(Dual[] parameters)
    {
        foreach (int changed in Parameters)
        {
            if (setup.Parameters[changed].Role != ParameterRole.Switch)
                parameters[changed] = Apply(changed, parameters[changed], 0);
        }
        return parameters;
    }

    private sealed record ScheduledChange(int Parameter, Change Change, double From, double To);
}
