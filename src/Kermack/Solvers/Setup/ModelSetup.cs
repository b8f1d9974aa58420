using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>A model's parameters with the population, the disease and the user's fixed values filled in.</summary>
internal sealed class ModelSetup
{
    /// <summary>Stands in for an unknown population: no outbreak makes a dent in it.</summary>
    private const double Unlimited = 1e18;

    private readonly HashSet<int> given = [];
    private readonly IReadOnlyCollection<string> freed;
    private readonly DiseasePeriods? periods;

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
        this.freed = freed ?? [];
        options.CheckStep();
        SetPopulation(options.Population, population);
        // A bare name sorts before its groups' names, so one group's own value wins over the value for all.
        foreach (string name in options.Set.Keys.OrderBy(name => name, StringComparer.Ordinal))
            Set(name, options.Set[name]);
        SusceptibleCheck.Run(this);
        if (options.Disease is { } disease)
            periods = new DiseasePeriods(this, disease, daysPerUnit);
        foreach ((int greater, int lesser) in Model.Constraints)
        {
            if (IsSet(greater) && IsSet(lesser) && Parameters[greater].Value < Parameters[lesser].Value)
                throw new InputException(
                    $"The model needs {Parameters[greater].Name} >= {Parameters[lesser].Name}. Swap their values."
                );
        }
        int[] transmission = Model.Infection.Transmission;
        Scaled = R0 is null ? [] : [.. transmission.Where(i => !IsSet(i))];
        if (R0 is not null && transmission.Length == 0)
            throw new InputException(
                $"{SetR0}: the model '{Model.Name}' has no transmission rate to solve for. Set its rates instead."
            );
        if (R0 is not null && Scaled.Length == 0)
            throw new InputException(
                $"{SetR0} solves for {Parameters[transmission[0]].BaseName}, so that cannot be set too. Keep one."
            );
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
    public DiseaseTiming? Timing => periods?.Timing;

    /// <summary>The parameters that the disease gave the rate of recovery.</summary>
    public int[] Recovery => periods?.Recovery ?? [];

    /// <summary>What was taken for granted, for the result to list as its assumptions.</summary>
    public List<Message> Notes { get; } = [];

    private static Mention SetR0 => Option.Set.With("R0");

    /// <summary>Whether the user or the disease gave this value.</summary>
    public bool IsSet(int parameter) => given.Contains(parameter);

    public Dual[] Values() => Array.ConvertAll(Parameters, parameter => (Dual)parameter.Value);

    /// <summary>Whether the user asked for this parameter to be fitted.</summary>
    public bool IsFreed(int parameter) =>
        freed.Contains(Parameters[parameter].Name) || freed.Contains(Parameters[parameter].BaseName);

    public Parameter InitialValue(int compartment) => Parameters[Model.Compartments[compartment].Initial];

    /// <summary>The names of some parameters without their groups, each once.</summary>
    public string[] BaseNames(IEnumerable<int> parameters) =>
        [.. parameters.Select(i => Parameters[i].BaseName).Distinct()];

    /// <summary>The state that these values start from. Ties among them are applied in place.</summary>
    public Dual[] InitialState(Dual[] values)
    {
        var state = new Dual[Model.Compartments.Length];
        new Initialiser(this).Fill(values, state);
        return state;
    }

    /// <inheritdoc cref="DiseasePeriods.NoteCompeting"/>
    public void NoteCompeting(int[] competing) => periods?.NoteCompeting(competing);

    /// <summary>The parameters that a name stands for: one, or with a bare name one in each group.</summary>
    /// <param name="place">Where the name stood, for the message, such as an option.</param>
    public int[] Find(string name, Message place)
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
        Message cause = name switch
        {
            "R_0" or "r0" =>
                "that is ambiguous. Write R0 for the reproduction number, or R_init for the number recovered "
                    + "at the start.",
            "R0" => Message.Of(
                $"R0 follows from the rates, so it can only be fixed, with {Option.Set.With("R0=VALUE")}."
            ),
            "N" => Message.Of($"give the population with {Option.Population}."),
            _ when known.Contains(initial) => $"the model has no such parameter. Did you mean '{initial}'?",
            _ => $"the model '{Model.Name}' has no such parameter. {Spelling.Hint(name, known)}",
        };
        throw new InputException($"{place} {name}: {cause}");
    }

    /// <summary>
    /// Like <see cref="Find"/>, but only for parameters that may change over time. <c>R0</c> stands for transmission.
    /// </summary>
    public int[] FindRates(string name, Message place)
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
    public void CheckSign(int parameter, double value, Message place)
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
                    : throw new InputException($"{SetR0}: it cannot be negative.");
            return;
        }
        foreach (int parameter in Find(name, Option.Set))
        {
            CheckSign(parameter, value, Option.Set);
            Fix(parameter, value);
        }
    }

    /// <summary>Gives a parameter a value that no fit will change.</summary>
    public void Fix(int parameter, double value)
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
                $"The population is given as {Numbers.Show(asked!.Value)}, but the "
                    + $"{(Model.Groups is null ? "model's initial values" : "groups")} add up to "
                    + $"{Numbers.Show(ofModel!.Value)}. Leave out {Option.Population.LeaveOut()}."
            );
        }
        Population = ofModel ?? asked ?? ofData;
        Parameters[Model.PopulationIndex] = Parameters[Model.PopulationIndex] with { Value = Population ?? Unlimited };
        if (Population is not null)
            return;
        if (IsDensityDependent)
            throw new InputException(
                $"The model '{Model.Name}' behaves differently in populations of different sizes. "
                    + $"Add {Option.Population.With("N")}."
            );
        Notes.Add(
            $"No population was given, so susceptibles never run short. Add {Option.Population} to allow for immunity."
        );
    }

    private double GrowthIn(double population)
    {
        Dual[] values = Values();
        values[Model.PopulationIndex] = population;
        Dual[] state = InitialState(values);
        return Model.NextGeneration.EarlyGrowth(state, values, new Dual[Model.Infection.Infected.Length]).Value;
    }
}
