using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>A model's parameters with the population, the disease and the user's fixed values filled in.</summary>
internal sealed class ModelSetup
{
    /// <summary>Stands in for an unknown population: no outbreak makes a dent in it.</summary>
    private const double Unlimited = 1e18;

    // An infectious period below this share of a generation means that the other stages already fill it.
    private const double LeastInfectiousShare = 1e-3;

    private readonly HashSet<int> given = [];

    /// <param name="population">The population from the data, which is used if the options give none.</param>
    /// <param name="extra">Parameters beyond the model's, which follow them in <see cref="Parameters"/>.</param>
    /// <param name="freed">Names that the user wants fitted, which the disease therefore leaves alone.</param>
    public ModelSetup(
        ModelOptions options,
        double? population = null,
        double daysPerUnit = 1,
        IEnumerable<Parameter>? extra = null,
        IReadOnlyCollection<string>? freed = null
    )
    {
        Model = options.Model ?? Model.BuiltIn("sir");
        Parameters = [.. Model.AllParameters, .. extra ?? []];
        bool isAdaptive = options is { Solver: Solver.Rk45, IsStochastic: false };
        if (options.Step is { } step && (isAdaptive || !(step >= 1e-4) || double.IsInfinity(step)))
        {
            throw new InputException(
                isAdaptive
                    ? "--step is for fixed-step solvers; rk45 chooses its own. Add --solver rk4, midpoint or euler, or --stochastic."
                    : $"--step is {Numbers.Show(step)}, but it must be at least 0.0001."
            );
        }
        SetPopulation(options.Population, population);
        // A bare name sorts before its groups' names, so one group's own value wins over the value for all.
        foreach (string name in options.Set.Keys.OrderBy(name => name, StringComparer.Ordinal))
            Set(name, options.Set[name]);
        CheckStructure(freed ?? []);
        if (options.Disease is { } disease)
            Apply(disease, daysPerUnit, freed ?? []);
        foreach ((int greater, int lesser) in Model.Constraints)
        {
            if (IsSet(greater) && IsSet(lesser) && Parameters[greater].Value < Parameters[lesser].Value)
                throw new InputException(
                    $"The model needs {Parameters[greater].Name} >= {Parameters[lesser].Name}. Swap their values."
                );
        }
        Scaled = R0 is null ? [] : [.. Model.Infection.Transmission.Where(i => !IsSet(i))];
        if (R0 is not null && Scaled.Length == 0)
        {
            throw new InputException(
                Model.Infection.Transmission.Length == 0
                    ? $"--set R0: the model '{Model.Name}' has no transmission rate to solve for. Set its rates "
                        + "instead."
                    : $"--set R0 solves for {Parameters[Model.Infection.Transmission[0]].BaseName}, so that cannot be "
                        + "set too. Keep one."
            );
        }
    }

    public Model Model { get; }

    /// <summary>
    /// The parameters, indexed as in the model's expressions. Whatever was set has its value and is marked as fixed.
    /// </summary>
    public Parameter[] Parameters { get; }

    /// <summary>The population, or null if susceptibles never run short.</summary>
    public double? Population { get; private set; }

    /// <summary>Whether infection spreads faster or slower in a larger population, as with beta * S * I.</summary>
    public bool IsDensityDependent =>
        Model.Groups is null && !(Math.Abs(GrowthIn(Unlimited) - GrowthIn(Unlimited / 1e3)) < 1e-9);

    /// <summary>The R0 that was asked for.</summary>
    public double? R0 { get; private set; }

    /// <summary>The transmission parameters that are scaled together to give <see cref="R0"/>.</summary>
    public int[] Scaled { get; }

    /// <summary>What holds the disease's generation time, if a disease was named.</summary>
    public DiseaseTiming? Timing { get; private set; }

    /// <summary>The parameters that the disease gave the pace of recovery.</summary>
    public int[] Recovery { get; private set; } = [];

    public List<string> Assumptions { get; } = [];

    /// <summary>Whether the user or the disease gave this value.</summary>
    public bool IsSet(int parameter) => given.Contains(parameter);

    public Dual[] Values() => Array.ConvertAll(Parameters, parameter => (Dual)parameter.Value);

    /// <summary>The parameters that a name stands for: one, or with a bare name one in each group.</summary>
    /// <param name="place">Where the name stood, for the message: <c>--set</c>.</param>
    public int[] Find(string name, string place)
    {
        name = name.Trim();
        int[] found =
        [
            .. Enumerable
                .Range(1, Parameters.Length - 1)
                .Where(i => Parameters[i].Name == name || Parameters[i].BaseName == name),
        ];
        int[] own = Array.FindAll(found, i => i < Model.AllParameters.Length);
        found = own.Length > 0 ? own : found;
        if (Array.Find(Model.Compartments, c => c.IsRemainder && found.Contains(c.Initial)) is { } first)
            throw new InputException(
                $"{place} {name}: {first.Name} starts with what the others leave of the population. Set those instead."
            );
        if (found.Length > 0)
            return found;

        string[] known =
        [
            .. Parameters
                .Skip(1)
                .Where(p => p.Role != ParameterRole.Switch)
                .OrderBy(p => p.Role == ParameterRole.Initial)
                .Select(p => name.Contains('[') ? p.Name : p.BaseName)
                .Distinct(),
        ];
        string initial = name.Replace("_0", "", StringComparison.Ordinal).TrimEnd('0') + "_init";
        throw new InputException(
            $"{place} {name}: "
                + name switch
                {
                    "R_0" or "r0" =>
                        "that is ambiguous. Write R0 for the reproduction number, or R_init for the number recovered "
                            + "at the start.",
                    "R0" => "R0 follows from the rates, so it can only be fixed, with --set R0=VALUE.",
                    "N" => "give the population with --population.",
                    _ when known.Contains(initial) => $"the model has no such parameter. Did you mean '{initial}'?",
                    _ => $"the model '{Model.Name}' has no such parameter. {Spelling.Hint(name, known)}",
                }
        );
    }

    /// <summary>
    /// Like <see cref="Find"/>, but only for parameters that may change over time. <c>R0</c> stands for transmission.
    /// </summary>
    public int[] FindRates(string name, string place)
    {
        int[] found =
            name == "R0" && Model.Infection.Transmission.Length > 0 ? Model.Infection.Transmission : Find(name, place);
        return Parameters[found[0]].Role != ParameterRole.Initial
            ? found
            : throw new InputException(
                $"{place}: {name} is an initial value, so it cannot change over time. Name a rate."
            );
    }

    /// <summary>Refuses a negative number for a parameter whose range has none.</summary>
    public void CheckSign(int parameter, double value, string place)
    {
        if (!double.IsFinite(value) || (value < 0 && Parameters[parameter].Lower >= 0))
            throw new InputException(
                $"{place}: {Parameters[parameter].Name} cannot be {Numbers.Show(value)}. Give zero or more."
            );
    }

    private void Set(string name, double value)
    {
        if (name == "R0")
        {
            R0 =
                value >= 0 && double.IsFinite(value)
                    ? value
                    : throw new InputException("--set R0: it cannot be negative.");
            return;
        }
        foreach (int parameter in Find(name, "--set"))
        {
            CheckSign(parameter, value, "--set");
            Fix(parameter, value);
        }
    }

    private void Fix(int parameter, double value)
    {
        Parameters[parameter] = Parameters[parameter] with { Value = value, Fixed = true, Tie = null };
        given.Add(parameter);
    }

    private void SetPopulation(double? asked, double? ofData)
    {
        double? ofModel = Model.Groups?.Populations.Sum() ?? Model.Infection.Census.StatedPopulation;
        if (asked is { } people && !(people > 0 && people < Unlimited))
            throw new InputException(
                $"The population is {Numbers.Show(people)}, but it must be a number of people above zero."
            );
        if (Math.Abs((asked / ofModel ?? 1) - 1) > 1e-3)
        {
            throw new InputException(
                $"The population is given as {Numbers.Show(asked!.Value)}, but the {(Model.Groups is null ? "model's initial values" : "groups")} add up to "
                    + $"{Numbers.Show(ofModel!.Value)}. Leave out --population."
            );
        }
        Population = ofModel ?? asked ?? ofData;
        Parameters[Model.PopulationIndex] = Parameters[Model.PopulationIndex] with { Value = Population ?? Unlimited };
        if (Population is not null)
            return;
        if (IsDensityDependent)
            throw new InputException(
                $"The model '{Model.Name}' behaves differently in populations of different sizes. Add --population N."
            );
        Assumptions.Add(
            "No population was given, so susceptibles never run short. Add --population to allow for immunity."
        );
    }

    private double GrowthIn(double population)
    {
        Dual[] values = Values(),
            state = new Dual[Model.Compartments.Length];
        values[Model.PopulationIndex] = population;
        new Initialiser(this).Fill(values, state);
        return Model.NextGeneration.EarlyGrowth(state, values, new Dual[Model.Infection.Infected.Length]).Value;
    }

    private bool IsFreed(int parameter, IReadOnlyCollection<string> freed) =>
        freed.Contains(Parameters[parameter].Name) || freed.Contains(Parameters[parameter].BaseName);

    // What the flows leave open matters only if people start in the compartments concerned.
    private void CheckStructure(IReadOnlyCollection<string> freed)
    {
        string Name(int compartment) => Model.Compartments[compartment].Name;
        bool IsOccupied(int compartment) =>
            Model.Compartments[compartment] is var own
            && (
                own.IsRemainder
                || IsFreed(own.Initial, freed)
                || Parameters[own.Initial] is { Value: > 0 } or { Tie: not null } or { IsDeclared: true, Fixed: false }
            );

        Susceptibility found = Model.Infection.Susceptibility;
        if (found.Doubtful.Find(pair => Array.TrueForAll(pair, IsOccupied)) is [int higher, int lower])
        {
            throw new InputException(
                $"In the model '{Model.Name}', {Name(lower)} could be protected people from {Name(higher)}, whom R0 counts as "
                    + $"unprotected, or a group of its own at lower risk. Add the line 'susceptible {Name(higher)}' for the "
                    + $"first meaning, or 'susceptible {Name(higher)} {Name(lower)}' for the second."
            );
        }
        if (
            found.Apart.Find(pair => Array.TrueForAll(pair, i => found.Naive.Contains(i) && IsOccupied(i)))
            is [int full, int partial]
        )
        {
            Assumptions.Add(
                $"{Name(partial)} is taken for a group at lower risk than {Name(full)}, which lowers R0. If its people were "
                    + $"vaccinated, R0 should count them as unprotected: add the line 'susceptible {Name(full)}'."
            );
        }
        if (found.Naive.Count > 1 && !found.Naive.Any(IsOccupied))
        {
            string[] names = [.. found.Naive.Order().Select(Name)];
            throw new InputException(
                $"The model '{Model.Name}' does not say how people are shared among {Spelling.List(names)}. Give all but "
                    + $"one a line like 'parameter {Parameters[Model.Compartments[found.Naive.Max()].Initial].Name} = 1000'; that one starts with the rest."
            );
        }
    }

    private void Apply(Disease disease, double daysPerUnit, IReadOnlyCollection<string> freed)
    {
        NaturalHistory history = Model.History;
        if (history.Infectious.Parameters.Length == 0)
        {
            throw new InputException(
                $"--disease sets the latent and infectious periods, but the model '{Model.Name}' has no parameter for how "
                    + "fast infectiousness ends. Write that flow like 'I -> R : gamma * I', or leave out --disease."
            );
        }
        int[] Open(Pace pace) => Array.FindAll(pace.Parameters, i => !IsSet(i) && !IsFreed(i, freed));
        Dual[] values = Values(),
            state = new Dual[Model.Compartments.Length];
        new Initialiser(this).Fill(values, state);
        (Timing, Recovery) = (new DiseaseTiming(Model, disease, daysPerUnit, values, state), Open(history.Infectious));
        double Days(Dual value, Pace pace) => pace.Power > 0 ? daysPerUnit / value.Value : daysPerUnit * value.Value;
        Dual[]? found = Timing.Solve();
        bool isInstant =
            found is not null
            && Array.Exists(Recovery, i =>
                Days(found[i], history.Infectious) < LeastInfectiousShare * disease.GenerationDays
            );
        Dual[] solved = (isInstant ? null : found)
            ?? (Recovery.Length == 0 ? Timing.WithLatentPeriod : null)
            ?? throw new InputException(
                $"--disease: no value of {Parameters[Recovery[0]].BaseName} gives the model '{Model.Name}' a generation time of "
                    + $"{Numbers.Show(disease.GenerationDays)} days, as its other rates make that too short or too long. "
                    + "Change those with --set, or leave out --disease."
            );

        void Period(Pace pace, string meaning)
        {
            string? told = null;
            foreach (int i in Open(pace))
            {
                // Rounding takes out the last digits of the search, so that a published period is met exactly.
                double days = Math.Round(Days(solved[i], pace), 10);
                Fix(i, pace.Power > 0 ? daysPerUnit / days : days / daysPerUnit);
                if (told != (told = Parameters[i].BaseName))
                    Assumptions.Add(
                        $"{told} is fixed at {(pace.Power > 0 ? "one over " : "")}{Numbers.Show(days)} days: {meaning} of {disease.Title}."
                    );
            }
        }

        string source = disease.IsOwn ? "the" : "the published";
        int stages = Model
            .Stages[Model.Compartments[Model.Infection.Infectious[0]].StageOf ?? Model.Infection.Infectious[0]]
            .Length;
        bool isPlain =
            Array.TrueForAll(Model.Infection.Infected, Model.Infection.IsHost)
            && (
                Model.Infection.Infected.Length == Model.Infection.Infectious.Length
                || history.Latent.Parameters.Length > 0
            );
        bool hasRivals = Enumerable
            .Range(1, Model.AllParameters.Length - 1)
            .Any(i => Parameters[i].Value != 0 && !Model.Infection.Transmission.Contains(i) && Timing.Follows(i));
        Period(history.Latent, $"{source} latent period");
        // With no latent stage the whole generation is spent infectious, or the same growth would give too low an R0.
        Period(
            history.Infectious,
            (
                stages > 1 ? $"in {stages} stages, this fits "
                : Model.Groups is null && Model.Infection.Infectious.Length > 1 ? "this fits "
                : ""
            )
                + (
                    hasRivals || !isPlain ? "what the model's other rates leave of "
                    : history.Latent.Parameters.Length > 0 ? "what the latent period leaves of "
                    : ""
                )
                + $"{source} generation time"
        );
        string[] others =
        [
            .. history
                .OtherExits.Order()
                .Where(i => Parameters[i].Value != 0)
                .Select(i => Parameters[i].BaseName)
                .Distinct(),
        ];
        if (Recovery.Length > 0 && others.Length > 0)
        {
            Assumptions.Add(
                $"The disease does not set {Spelling.List(others)}, so it changes the shares of the ill who take each way out. "
                    + "To keep them, write each flow like 'share * gamma * I'."
            );
        }
    }

    /// <summary>Notes that the pace of recovery is not fixed after all, but follows some fitted parameters.</summary>
    public void NoteCompeting(int[] competing)
    {
        string[] names = [.. Recovery.Select(i => Parameters[i].BaseName).Distinct()];
        Assumptions.RemoveAll(note =>
            Array.Exists(names, name => note.StartsWith($"{name} is fixed at ", StringComparison.Ordinal))
        );
        Assumptions.Add(
            $"The disease's generation time is kept, by working out {Spelling.List(names)} from "
                + $"{Spelling.List([.. competing.Select(i => Parameters[i].BaseName).Distinct()])}."
        );
    }
}
