using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Completes a set of parameters and makes the initial state from it: solves for a given R0, applies ties, and gives
/// the susceptible what the others leave. Derivatives are carried through every step.
/// </summary>
internal sealed class Initialiser
{
    private readonly ModelSetup setup;
    private readonly Model model;
    private readonly int[] tied;
    private readonly Formula ties;

    public Initialiser(ModelSetup setup)
    {
        (this.setup, model) = (setup, setup.Model);
        tied = [.. Enumerable.Range(0, setup.Parameters.Length).Where(i => setup.Parameters[i].Tie is not null)];
        ties = new Formula(Array.ConvertAll(tied, i => setup.Parameters[i].Tie!));
    }

    /// <summary>
    /// The compartment whose initial value sizes the outbreak: <c>I</c>, or its like. Null if none is infected.
    /// </summary>
    public int? Seed => FirstCases.Choose(setup);

    /// <summary>Infected compartments that start in proportion to <see cref="Leader"/>, as in early growth.</summary>
    public int[] Followers { get; init; } = [];

    public int Leader { get; init; }

    /// <summary>
    /// Whether the infected are spread over their stages as in early growth. Otherwise all start in the first.
    /// </summary>
    public bool SpreadsStages { get; init; }

    private bool NeedsGrowthMode => Followers.Length > 0 || SpreadsStages;

    /// <summary>If set, the leader starts at whatever makes this level equal to this value.</summary>
    public (Formula Level, double Value)? Anchor { get; init; }

    /// <summary>
    /// The fitted parameters that the rate of recovery follows, so that a disease keeps its generation time.
    /// </summary>
    public int[] Competing { get; init; } = [];

    /// <summary>Whether the rates pass through unchanged and have no effect on the initial state.</summary>
    public bool IgnoresRates =>
        setup.R0 is null
        && !NeedsGrowthMode
        && Competing.Length == 0
        && !tied.Any(i =>
            Expr.Leaves([setup.Parameters[i].Tie!], Op.Parameter)
                .Any(p => setup.Parameters[p].Role == ParameterRole.Rate)
        );

    /// <returns>False if no such state exists, as when more people start infected than there are.</returns>
    public bool Complete(Span<Dual> parameters, Span<Dual> state)
    {
        if (Competing.Length > 0 && !setup.Timing!.Hold(Competing, setup.Recovery, parameters))
            return false;
        Fill(parameters, state);
        if (setup.R0 is { } r0 && !ScaleTransmission(r0, parameters, state))
            return false;
        Span<Dual> mode = stackalloc Dual[NeedsGrowthMode ? model.Infection.Infected.Length : 0];
        if (NeedsGrowthMode && double.IsNaN(model.NextGeneration.EarlyGrowth(state, parameters, mode).Value))
            mode.Clear();
        if (Anchor is var (level, value))
        {
            Span<Dual> levels = stackalloc Dual[2];
            for (int size = 0; size < 2; size++)
            {
                Lead(size, mode, parameters, state);
                level.Evaluate(state, parameters, 0, levels[size..]);
            }
            Lead((value - levels[0]) / (levels[1] - levels[0]), mode, parameters, state);
        }
        else if (NeedsGrowthMode || setup.R0 is not null)
        {
            Lead(state[Leader], mode, parameters, state);
        }
        foreach (Dual people in state[..model.Compartments.Length])
        {
            if (!(people.Value >= 0) || double.IsInfinity(people.Value))
                return false;
        }
        return true;
    }

    /// <summary>Why <see cref="Complete"/> failed, given what it left in the state.</summary>
    public InputException Explain(Dual[] state)
    {
        int wrong = Array.FindIndex(state, people => !(people.Value >= 0));
        if (wrong < 0)
            return new InputException(
                $"No transmission rate gives R0 = {Numbers.Show(setup.R0 ?? 0)} here. Check that recovery is above "
                    + "zero."
            );
        Compartment compartment = model.Compartments[wrong];
        if (!compartment.IsRemainder)
            return new InputException(
                $"{compartment.Name} would start at {Numbers.Show(state[wrong].Value)}. Check the initial values."
            );
        double population = PopulationOf(compartment, setup.Values()).Value;
        Message orSet = Followers is [int follower, ..]
            ? Message.Of($", or {Option.Set.With(setup.InitialValue(follower).Name)}")
            : "";
        return new InputException(
            $"The initial values add up to {Numbers.Show(population - state[wrong].Value)} people, more than the "
                + $"population of {Numbers.Show(population)}. Give both in people, not in millions{orSet}."
        );
    }

    private void Lead(Dual size, ReadOnlySpan<Dual> mode, Span<Dual> parameters, Span<Dual> state)
    {
        parameters[model.Compartments[Leader].Initial] = size;
        foreach (int follower in Followers)
        {
            (Dual own, Dual leaders) = (ShareOf(follower, mode), ShareOf(Leader, mode));
            parameters[model.Compartments[follower].Initial] = leaders.Value > 1e-12 ? size * own / leaders : 0;
        }
        Fill(parameters, state);
        for (int i = 0; i < model.Declared.Length && SpreadsStages; i++)
        {
            if (
                model.Stages[i].Length == 1
                || !model.Infection.Infected.Contains(i)
                || ShareOf(i, mode) is not { Value: > 1e-12 } whole
            )
                continue;
            Dual people = state[i];
            foreach (int stage in model.Stages[i])
                state[stage] = people * mode[Array.IndexOf(model.Infection.Infected, stage)] / whole;
        }
    }

    // This is the share of the infected who are in any stage of a compartment, during early growth.
    private Dual ShareOf(int compartment, ReadOnlySpan<Dual> mode)
    {
        Dual share = 0;
        foreach (int stage in model.Stages[compartment])
            share += mode[Array.IndexOf(model.Infection.Infected, stage)];
        return share;
    }

    /// <summary>Applies the ties, and makes the state from the initial values as they stand.</summary>
    public void Fill(Span<Dual> parameters, Span<Dual> state)
    {
        Span<Dual> values = stackalloc Dual[tied.Length];
        if (tied.Length > 0)
            ties.Evaluate([], parameters, 0, values);
        for (int i = 0; i < tied.Length; i++)
            parameters[tied[i]] = values[i];

        Compartment[] compartments = model.Compartments;
        for (int i = 0; i < compartments.Length; i++)
        {
            Compartment compartment = compartments[i];
            state[i] =
                compartment.IsRemainder ? PopulationOf(compartment, parameters)
                : compartment.StageOf is not null ? 0
                : parameters[compartment.Initial];
        }
        for (int i = 0; i < compartments.Length; i++)
        {
            if (!compartments[i].IsRemainder && model.RemainderOf(i) is { } rest)
                state[rest] -= state[i];
        }
        foreach (int i in model.Infection.Census.Remainder)
            parameters[compartments[i].Initial] = state[i];
    }

    private Dual PopulationOf(Compartment first, ReadOnlySpan<Dual> parameters) =>
        first.Group is { } group ? model.Groups!.Populations[group] : parameters[Model.PopulationIndex];

    // Finds by Newton's method the factor on the transmission rates that gives R0. One step is enough where R0 is
    // proportional to that factor, as is usual.
    private bool ScaleTransmission(double r0, Span<Dual> parameters, Span<Dual> state)
    {
        Dual[] still = parameters.ToArray(),
            stillState = state.ToArray();
        foreach (ref Dual value in still.AsSpan())
            value = value.Value;
        foreach (ref Dual value in stillState.AsSpan())
            value = value.Value;
        double factor = 1;
        for (int iteration = 0; iteration < 50; iteration++)
        {
            foreach (int i in setup.Scaled)
                still[i] = new Dual(parameters[i].Value * factor, parameters[i].Value);
            Dual reached = model.NextGeneration.BasicNumber(stillState, still);
            if (r0 > 0 && !(Math.Abs(reached.Value - r0) <= 1e-12 * r0))
            {
                factor = Math.Max(factor - (reached.Value - r0) / reached.Derivative, factor / 100);
                continue;
            }
            foreach (int i in setup.Scaled)
                parameters[i] *= r0 > 0 ? factor : 0;
            // R0 is held fixed, so the factor's derivative must cancel the effect of the other parameters on R0.
            double drift =
                r0 > 0
                    ? model.NextGeneration.BasicNumber(state, parameters).Derivative / (reached.Derivative * factor)
                    : 0;
            foreach (int i in setup.Scaled)
                parameters[i] *= new Dual(1, -drift);
            return true;
        }
        return false;
    }
}
