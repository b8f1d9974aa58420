using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Refuses, or notes, a model whose flows leave open who counts as susceptible in R0. That matters only if people
/// start in the compartments concerned, so it is checked once the initial values are known.
/// </summary>
internal static class SusceptibleCheck
{
    public static void Run(ModelSetup setup)
    {
        Model model = setup.Model;
        string Name(int compartment) => model.Compartments[compartment].Name;
        bool IsOccupied(int compartment) =>
            model.Compartments[compartment].IsRemainder
            || setup.IsFreed(model.Compartments[compartment].Initial)
            || setup.InitialValue(compartment)
                is { Value: > 0 }
                    or { Tie: not null }
                    or { IsDeclared: true, Fixed: false };

        Susceptibility found = model.Infection.Susceptibility;
        if (found.Doubtful.Find(pair => Array.TrueForAll(pair, IsOccupied)) is [int higher, int lower])
        {
            throw new InputException(
                $"In the model '{model.Name}', {Name(lower)} could be protected people from {Name(higher)}, whom "
                    + $"R0 counts as unprotected, or a group of its own at lower risk. Add the line 'susceptible "
                    + $"{Name(higher)}' for the first meaning, or 'susceptible {Name(higher)} {Name(lower)}' for "
                    + $"the second."
            );
        }
        if (
            found.Apart.Find(pair => Array.TrueForAll(pair, i => found.Naive.Contains(i) && IsOccupied(i)))
            is [int full, int partial]
        )
        {
            setup.Notes.Add(
                $"{Name(partial)} is taken for a group at lower risk than {Name(full)}, which lowers R0. If its "
                    + $"people were vaccinated, R0 should count them as unprotected: add the line "
                    + $"'susceptible {Name(full)}'."
            );
        }
        if (found.Naive.Count > 1 && !found.Naive.Any(IsOccupied))
        {
            string[] names = [.. found.Naive.Order().Select(Name)];
            throw new InputException(
                $"The model '{model.Name}' does not say how people are shared among {Spelling.List(names)}. Give "
                    + $"all but one a line like 'parameter {setup.InitialValue(found.Naive.Max()).Name} = 1000'; that "
                    + $"one starts with the rest."
            );
        }
    }
}
