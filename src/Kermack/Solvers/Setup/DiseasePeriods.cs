using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Fixes the parameters of a model's latent and infectious periods at the values that <see cref="DiseaseTiming"/>
/// finds for a disease, and tells the user which. Parameters that the user set or freed are left alone.
/// </summary>
internal sealed class DiseasePeriods
{
    // An infectious period below this share of a generation means that the other stages already fill it.
    private const double LeastInfectiousShare = 1e-3;

    private readonly ModelSetup setup;
    private readonly Model model;
    private readonly Disease disease;
    private readonly double daysPerUnit;
    private readonly List<Message> recoveryNotes;

    public DiseasePeriods(ModelSetup setup, Disease disease, double daysPerUnit)
    {
        (this.setup, model, this.disease, this.daysPerUnit) = (setup, setup.Model, disease, daysPerUnit);
        NaturalHistory history = model.History;
        if (history.Infectious.Parameters.Length == 0)
            throw new InputException(
                $"{Option.Disease} sets the latent and infectious periods, but the model '{model.Name}' has no "
                    + $"parameter for how fast infectiousness ends. Write that flow like 'I -> R : gamma * I', or "
                    + $"leave out {Option.Disease.LeaveOut()}."
            );
        Dual[] values = setup.Values();
        Timing = new DiseaseTiming(model, disease, daysPerUnit, values, setup.InitialState(values));
        Recovery = Open(history.Infectious);
        Dual[] solved = Solve();
        string source = disease.IsOwn ? "the" : "the published",
            ofRecovery = $"{HowRecoveryFollows()}{source} generation time";
        Fix(history.Latent, solved, $"{source} latent period");
        // With no latent stage the whole generation is spent infectious, or the same growth would give too low an R0.
        recoveryNotes = Fix(history.Infectious, solved, ofRecovery);
        string[] others = setup.BaseNames(history.OtherExits.Order().Where(i => setup.Parameters[i].Value != 0));
        if (Recovery.Length > 0 && others.Length > 0)
            setup.Notes.Add(
                $"The disease does not set {Spelling.List(others)}, so it changes the shares of the ill who take "
                    + $"each way out. To keep them, write each flow like 'share * gamma * I'."
            );
    }

    public DiseaseTiming Timing { get; }

    /// <summary>The parameters of the infectious period that the disease gave their values.</summary>
    public int[] Recovery { get; }

    /// <summary>Notes that recovery is not fixed after all, but follows some fitted parameters.</summary>
    public void NoteCompeting(int[] competing)
    {
        setup.Notes.RemoveAll(recoveryNotes.Contains);
        setup.Notes.Add(
            $"The disease's generation time is kept, by working out {Spelling.List(setup.BaseNames(Recovery))} from "
                + $"{Spelling.List(setup.BaseNames(competing))}."
        );
    }

    private int[] Open(Scaling scaling) => Array.FindAll(scaling.Parameters, i => !setup.IsSet(i) && !setup.IsFreed(i));

    private double Days(Dual value, Scaling scaling) =>
        scaling.Power > 0 ? daysPerUnit / value.Value : daysPerUnit * value.Value;

    private Dual[] Solve()
    {
        double shortest = LeastInfectiousShare * disease.GenerationDays;
        Dual[]? found = Timing.Solve();
        if (found is not null && !Array.Exists(Recovery, i => Days(found[i], model.History.Infectious) < shortest))
            return found;
        if (Recovery.Length == 0)
            return Timing.WithLatentPeriod;
        throw new InputException(
            $"{Option.Disease}: no value of {setup.Parameters[Recovery[0]].BaseName} gives the model '{model.Name}' a "
                + $"generation time of {Numbers.Show(disease.GenerationDays)} days, as its other rates make that too "
                + $"short or too long. Change those with {Option.Set}, or leave out {Option.Disease.LeaveOut()}."
        );
    }

    /// <returns>The notes that it added: one for each name, whatever the number of groups.</returns>
    private List<Message> Fix(Scaling scaling, Dual[] solved, string meaning)
    {
        List<Message> notes = [];
        HashSet<string> told = [];
        foreach (int i in Open(scaling))
        {
            // Rounding takes out the last digits of the search, so that a published period is met exactly.
            double days = Math.Round(Days(solved[i], scaling), 10);
            setup.Fix(i, scaling.Power > 0 ? daysPerUnit / days : days / daysPerUnit);
            string value = $"{(scaling.Power > 0 ? "one over " : "")}{Numbers.Show(days)} days";
            if (setup.Parameters[i].BaseName is var name && told.Add(name))
                notes.Add($"{name} is fixed at {value}: {meaning} of {disease.Title}.");
        }
        setup.Notes.AddRange(notes);
        return notes;
    }

    // These are the words that go before "the generation time" in the note on the infectious period.
    private string HowRecoveryFollows()
    {
        InfectionStructure infection = model.Infection;
        int stages = model
            .Stages[model.Compartments[infection.Infectious[0]].StageOf ?? infection.Infectious[0]]
            .Length;
        bool hasLatency = model.History.Latent.Parameters.Length > 0;
        bool isPlain =
            Array.TrueForAll(infection.Infected, infection.IsHost)
            && (infection.Infected.Length == infection.Infectious.Length || hasLatency);
        bool hasRivals = Enumerable
            .Range(1, model.AllParameters.Length - 1)
            .Any(i => setup.Parameters[i].Value != 0 && !infection.Transmission.Contains(i) && Timing.Follows(i));
        string fits =
            stages > 1 ? $"in {stages} stages, this fits "
            : model.Groups is null && infection.Infectious.Length > 1 ? "this fits "
            : "";
        if (hasRivals || !isPlain)
            return fits + "what the model's other rates leave of ";
        return hasLatency ? fits + "what the latent period leaves of " : fits;
    }
}
