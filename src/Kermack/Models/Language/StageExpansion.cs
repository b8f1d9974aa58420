namespace Kermack.Models;

/// <summary>
/// Splits a compartment into equal stages in a row, so that the stay in it has an Erlang distribution with the same
/// mean. The first stage keeps the compartment's index, and the others are added after all declared compartments.
/// </summary>
internal static class StageExpansion
{
    public static void Apply(
        int compartment,
        int count,
        Token at,
        List<Compartment> compartments,
        List<Transition> flows,
        List<Observable> observables
    )
    {
        Compartment whole = compartments[compartment];
        int[] stages = [compartment, .. Enumerable.Range(compartments.Count, count - 1)];
        for (int stage = 2; stage <= count; stage++)
            compartments.Add(whole with { Name = $"{whole.Name} (stage {stage})", StageOf = compartment });

        // Wherever a formula names the compartment, it means everyone in it.
        Expr total = Expr.Sum(stages.Select(Expr.State));
        Expr InTotals(Expr formula) => formula.WithStates(i => i == compartment, total);

        Expr? leaving = null;
        for (int k = 0; k < flows.Count; k++)
        {
            if (flows[k].From != compartment)
            {
                flows[k] = flows[k] with { Rate = InTotals(flows[k].Rate) };
                continue;
            }
            Expr each = count * RatePerPerson(flows[k], whole.Name, at);
            flows[k] = new Transition(stages[^1], flows[k].To, each * Expr.State(stages[^1]));
            leaving = leaving is null ? each : leaving + each;
        }
        if (leaving is null)
            throw at.Error($"nobody leaves {whole.Name}, so it has no stay to divide. Add a flow out of it.");
        for (int stage = 1; stage < count; stage++)
            flows.Add(new Transition(stages[stage - 1], stages[stage], leaving * Expr.State(stages[stage - 1])));
        for (int i = 0; i < observables.Count; i++)
            observables[i] = Observable.Of(
                observables[i].Name,
                InTotals(observables[i].Counted ?? observables[i].Value),
                flows
            );
    }

    /// <summary>What a flow is a multiple of a compartment by; null if it is no such multiple.</summary>
    public static Expr? PerPerson(Expr rate, int compartment)
    {
        Expr each = Derivative.ByState([rate], compartment)[0],
            whenEmpty = rate.WithStates(i => i == compartment, Expr.Zero);
        return whenEmpty.IsZero && !Expr.Leaves([each], Op.State).Contains(compartment) ? each : null;
    }

    private static Expr RatePerPerson(Transition flow, string name, Token at) =>
        flow.IsInstant
            ? throw at.Error(
                $"people leave {name} at an instant, so it cannot have stages. Write its stages as "
                    + $"compartments, each with its own move."
            )
            : PerPerson(flow.Rate, flow.From!.Value)
                ?? throw at.Error(
                    $"every flow out of {name} must be a rate times {name}, as in gamma * {name}, for it to have "
                        + $"stages."
                );
}
