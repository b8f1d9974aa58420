using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// A model's inputs, calendars and timed moves, put on a clock. Each is a parameter that changes in steps.
/// </summary>
internal sealed class Timetable
{
    // Values are read just after a switch, so that rounding in its time does not matter.
    private const double JustAfter = 1e-8;

    private static readonly Mention SomeOrigin = Option.Origin.With("DATE");

    private readonly Clock clock;
    private readonly Dictionary<int, Steps> steps = [];

    public Timetable(ModelSetup setup, ModelOptions options, Clock clock)
    {
        this.clock = clock;
        Model model = setup.Model;
        CheckMethod(model, options);
        foreach (Calendar calendar in model.Calendars)
            steps[calendar.Parameter] = OfCalendar(calendar);
        foreach (TimedMove move in model.Moves)
            steps[move.Parameter] = OfMove(move, setup);
        for (int i = 0; i < model.AllParameters.Length; i++)
        {
            if (model.AllParameters[i].Role != ParameterRole.Input)
                continue;
            if (setup.IsSet(i))
                steps.Remove(i);
            else if (!steps.ContainsKey(i))
                steps[i] = OfTable(model.AllParameters[i].Name, options.Inputs, setup);
            // R0 and the first cases are worked out from the values at the origin.
            if (steps.TryGetValue(i, out Steps? own))
                setup.Parameters[i] = setup.Parameters[i] with { Value = own.ValueAt(JustAfter) };
        }
    }

    public IEnumerable<int> Parameters => steps.Keys;

    /// <summary>The times of the switches until the end, and perhaps some outside that span.</summary>
    public IEnumerable<double> Times(double end) => steps.Values.SelectMany(own => own.Switches(end));

    /// <summary>
    /// A parameter's value from this time until the next switch; null if the timetable does not give it.
    /// </summary>
    public double? ValueFrom(int parameter, double time) =>
        steps.GetValueOrDefault(parameter)?.ValueAt(time + JustAfter);

    private static void CheckMethod(Model model, ModelOptions options)
    {
        bool hasMeasure = Array.Exists(model.Compartments, compartment => compartment.IsTimer);
        Message adaptive = options.Step is null
            ? Option.Solver.Set(Solver.Rk45)
            : Message.Of($"{Option.Solver.With(Solver.Rk45)}, and leave out {Option.Step}");
        if ((hasMeasure || model.Moves.Length > 0) && options.Solver != Solver.Rk45)
            throw new InputException(
                $"The model '{model.Name}' has {(hasMeasure ? "a measure" : "a move at an instant")}, "
                    + $"which a fixed step would miss. Use {adaptive}."
            );
        if (hasMeasure && options.IsStochastic)
            throw new InputException(
                $"The model '{model.Name}' has a measure that starts at a level, which chance outbreaks cannot "
                    + $"follow. Leave out {Option.Stochastic} and its options, or start it on a set day with "
                    + $"{Option.Change}."
            );
        if (options.IsStochastic && Array.Find(model.Moves, move => move.MovesNumber) is { } exact)
            throw exact.When.Error(
                $"with {Option.Stochastic}, each person moves by chance, so their number cannot be set. "
                    + $"Move a share, as in 0.4 * S."
            );
    }

    private static double Turn(double time, double first, double period) =>
        first + period * Math.Floor((time - first) / period);

    private DateOnly DateAt(double time) =>
        DateOnly.FromDayNumber(
            (int)Math.Clamp(Math.Floor(clock.Day(time)) + 1, 400, DateOnly.MaxValue.DayNumber - 800)
        );

    private double StartOf(DateOnly date) => clock.Time(date.DayNumber - 1);

    // These are the starts of the rounds of a repetition, from the one under way at a time until the end.
    private IEnumerable<double> Rounds(Repetition every, double first, double from, double end)
    {
        if (every.IsYearly && clock.Axis.IsDated)
        {
            DateOnly date = DateAt(first);
            double part = first - StartOf(date);
            for (int year = DateAt(from).Year - 1; year <= DateAt(end).Year; year++)
                yield return StartOf(date.AddYears(year - date.Year)) + part;
            yield break;
        }
        double period = every.IsYearly ? every.Period / clock.DaysPerUnit : every.Period;
        for (double round = Turn(from, first, period); round <= end; round += period)
            yield return round;
    }

    private double LatestRound(Repetition every, double first, double time) =>
        Rounds(every, first, time, time).Last(round => round <= time);

    private Steps OfCalendar(Calendar calendar)
    {
        Repetition every = calendar.Every;
        double first = every.IsYearly && clock.Axis.IsDated ? StartOf(new DateOnly(DateAt(0).Year, 1, 1)) : 0;
        double After(double round, double edge) => every.IsYearly ? clock.Time(clock.Day(round) + edge) : round + edge;

        return new Steps(
            end =>
                Rounds(every, first, 0, end)
                    .SelectMany(round => calendar.Edges.Select(edge => After(round, edge)).Append(round)),
            time =>
            {
                double round = LatestRound(every, first, time);
                return calendar.Edges.Count(edge => After(round, edge) <= time) % 2;
            }
        );
    }

    private Steps OfMove(TimedMove move, ModelSetup setup)
    {
        if (!clock.Axis.IsDated && TimeText.IsDate(move.When.Text))
            throw move.When.Error(
                $"this is a date, but time is in day numbers here. Give a day, or simulate with {SomeOrigin}."
            );
        double first = clock.Parse(move.When.Text, atStart: true, "The move");
        if (first < 0 && move.Every is null)
            throw move.When.Error(
                $"this comes before the model starts. Give an earlier {Option.Origin}, or initial values in "
                    + $"place of the move."
            );
        foreach (Dual share in new Formula(move.Shares).Evaluate([], setup.Values(), first))
        {
            if (share.Value is not (>= 0 and <= 1))
                throw move.When.Error(
                    $"the share that moves is {Numbers.Show(share.Value)}, but it must be from 0 to 1: 0.4, not 40."
                );
        }
        return new Steps(
            end =>
                (move.Every is { } every ? Rounds(every, first, first, end) : [first]).SelectMany(start =>
                    new[] { start, start + TimedMove.Instant }
                ),
            time =>
                time >= first
                && time - (move.Every is { } every ? LatestRound(every, first, time) : first) < TimedMove.Instant
                    ? 1 / TimedMove.Instant
                    : 0
        );
    }

    private Steps OfTable(string name, InputTable? table, ModelSetup setup)
    {
        if (table is null)
            throw new InputException(
                $"The model '{setup.Model.Name}' has the input '{name}'. Add {Option.Inputs.With("FILE")}, with a "
                    + $"column of dates or days and one named {name}, or {Option.Set} it to a constant."
            );
        IReadOnlyList<double> values = table.Column(name);
        if (!clock.Axis.IsDated && TimeText.IsDate(table.Times[0]))
            throw new InputException(
                $"'{table.Name}' has dates, but time is in day numbers here. Give it day numbers, or simulate "
                    + $"with {SomeOrigin}."
            );
        double[] times = [.. table.Times.Select(time => clock.Parse(time, atStart: true, $"'{table.Name}'"))];
        // Counts are dated by the end of their interval, so a table with the same dates starts one row after the
        // origin.
        if (times[0] > (times.Length > 1 ? times[1] - times[0] : 0) + JustAfter)
            throw new InputException(
                $"'{table.Name}' starts at {table.Times[0]}, after the model does ({clock.Axis.Name(clock.Origin)}), "
                    + $"so {name} is unknown until then. Add earlier rows, or start later with {Option.Origin}."
            );
        setup.Notes.Add(
            $"{name} follows '{table.Name}'. Each value holds until the next row, and that of {table.Times[^1]} "
                + $"holds from then on."
        );
        return new Steps(
            _ => times,
            time =>
                Array.BinarySearch(times, time) is var found && found >= 0
                    ? values[found]
                    : values[Math.Max(0, ~found - 1)]
        );
    }

    private sealed record Steps(Func<double, IEnumerable<double>> Switches, Func<double, double> ValueAt);
}
