using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Chooses the compartment in which an outbreak starts, by what it holds and not by where it is declared.
/// </summary>
internal static class FirstCases
{
    public static int? Choose(ModelSetup setup)
    {
        Model model = setup.Model;
        InfectionStructure infection = model.Infection;

        int[] open = Array.FindAll(infection.Infected, i =>
            i < model.Declared.Length && setup.InitialValue(i).Tie is null
        );

        void Prefer(Predicate<int> isBetter) => open = Array.FindAll(open, isBetter) is [_, ..] better ? better : open;

        Prefer(infection.IsHost);
        Prefer(infection.Infectious.Contains);
        // The groups of one compartment count alike, and the first of them leads.
        if (Array.TrueForAll(open, i => setup.InitialValue(i).BaseName == setup.InitialValue(open[0]).BaseName))
            return open.Length > 0 ? open[0] : null;
        Prefer(i => setup.InitialValue(i).Value > 0 || setup.InitialValue(i) is { IsDeclared: true, Fixed: false });
        Prefer(i => Array.Exists(infection.Homes[i], home => model.Compartments[home].IsRemainder));
        // Illness begins at its first infectious stage, and not in hospital or at a funeral.
        int[] rivals = open;
        HashSet<int> After(int i) =>
            infection.Graph.Downstream([i], flow => infection.Infected.Contains(flow.To!.Value));
        Prefer(i => !Array.Exists(rivals, other => After(other).Contains(i) && !After(i).Contains(other)));
        var force = new Formula([Expr.Sum(infection.Infections.Select(flow => flow.Rate))]);
        return open.MaxBy(i =>
        {
            Dual[] state = TrialPoint.State(model.Compartments);
            Array.ForEach(infection.Infected, ill => state[ill] = new Dual(0, ill == i ? 1 : 0));
            return force.Evaluate(state, TrialPoint.Declared(model.Parts), 0)[0].Derivative;
        });
    }
}
