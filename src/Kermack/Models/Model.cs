namespace Kermack.Models;

/// <summary>
/// A checked compartmental model, with its groups written out. Immutable and safe to share; reuse an instance, since
/// it keeps the code that was compiled for it.
/// </summary>
public sealed class Model
{
    internal const int PopulationIndex = ModelParts.PopulationIndex;

    private readonly Dictionary<object, object> derived = [];
    private readonly int?[] remainders;

    private Model(string text, string name, Groups? groups)
    {
        var bound = new Binder(Parser.Parse(text, name), name, groups);
        (Text, Name, Parts) = (text, name, bound.Parts);
        (Compartments, AllParameters) = ([.. Parts.Compartments], [.. Parts.Parameters]);
        (Transitions, Constraints) = ([.. Parts.Transitions], [.. bound.Constraints]);
        (Calendars, Moves, Written) = ([.. bound.Calendars], [.. bound.Moves], bound.Written);
        Infection = new InfectionStructure(Parts);
        remainders = new int?[Compartments.Length];
        foreach (int rest in Infection.Census.Remainder)
        {
            Compartments[rest] = Compartments[rest] with { IsRemainder = true };
            for (int i = 0; i < Compartments.Length; i++)
            {
                bool isInGroup = Compartments[rest].Group is null || Compartments[rest].Group == Compartments[i].Group;
                if (isInGroup && !Infection.Census.Uncounted.Contains(i))
                    remainders[i] = rest;
            }
        }
        Declared = Array.FindAll(Compartments, compartment => compartment.StageOf is null);
        Stages = new int[Declared.Length][];
        for (int i = 0; i < Compartments.Length; i++)
        {
            int whole = Compartments[i].StageOf ?? i;
            Stages[whole] = [.. Stages[whole] ?? [], i];
        }
        Groups = Compartments.Any(compartment => compartment.Group is not null) ? groups : null;

        Derivatives = new Expr[Compartments.Length];
        Array.Fill(Derivatives, Expr.Zero);
        foreach (Transition transition in Transitions)
        {
            if (transition.From is { } from)
                Derivatives[from] -= transition.Rate;
            if (transition.To is { } to)
                Derivatives[to] += transition.Rate;
        }
        Observables =
        [
            .. bound.Observables,
            .. Infection.UsualObservables().Where(usual => !bound.Observables.Exists(own => own.Name == usual.Name)),
        ];
        int prevalence = Array.FindIndex(Observables, seen => seen is { Name: "prevalence", IsFlow: false });
        Prevalence = prevalence >= 0 ? prevalence : null;
    }

    /// <summary>The names that <see cref="BuiltIn"/> takes, from the simplest model to the richest.</summary>
    public static IReadOnlyList<string> BuiltInNames => BuiltInModels.Names;

    /// <summary>A built-in model's name, or the name of the file.</summary>
    public string Name { get; }

    /// <summary>The source, which <see cref="Parse"/> reads back as the same model.</summary>
    public string Text { get; }

    /// <summary>The comment on the first line.</summary>
    public string Description => BuiltInModels.Describe(Text);

    /// <summary>The groups of the population, or null if the model has none.</summary>
    public Groups? Groups { get; }

    /// <summary>
    /// The compartments in their order, one for each group, as in <c>S[old]</c>. Stages are not listed.
    /// </summary>
    public IReadOnlyList<string> CompartmentNames => Array.ConvertAll(Declared, compartment => compartment.Name);

    /// <summary>
    /// The compartments from which R0 is worked out: those between infection and the end of infectiousness.
    /// </summary>
    public IReadOnlyList<string> InfectedNames =>
        Array.ConvertAll(Array.FindAll(Infection.Infected, i => i < Declared.Length), i => Compartments[i].Name);

    /// <summary>
    /// What data can be compared with. A model with infections always has <c>cases</c> and <c>prevalence</c>.
    /// </summary>
    public IReadOnlyList<string> ObservationNames => Array.ConvertAll(Observables, observable => observable.Name);

    /// <summary>
    /// The rates and shares that the model declares. Each compartment <c>X</c> also has <c>X_init</c>.
    /// </summary>
    public IReadOnlyList<ModelParameter> Parameters =>
        [
            .. AllParameters
                .Where(parameter => parameter.Role == ParameterRole.Rate)
                .Select(rate => new ModelParameter(rate)),
        ];

    /// <summary>
    /// The state variables: the declared compartments, and then the later stages of those that have some.
    /// </summary>
    internal Compartment[] Compartments { get; }

    /// <summary>The compartments that the text names. Results show each as the sum of its stages.</summary>
    internal Compartment[] Declared { get; }

    /// <summary>
    /// The state variables of each declared compartment, in the order in which people pass through them.
    /// </summary>
    internal int[][] Stages { get; }

    /// <summary>The population, the initial values and the rates, as expressions index them.</summary>
    internal Parameter[] AllParameters { get; }

    internal Transition[] Transitions { get; }

    internal Observable[] Observables { get; }

    /// <summary>Which observation counts the people who are ill, if any does.</summary>
    internal int? Prevalence { get; }

    internal Constraint[] Constraints { get; }

    internal Calendar[] Calendars { get; }

    internal TimedMove[] Moves { get; }

    /// <summary>The lists as the text gave them, before any compartment was marked as the remainder.</summary>
    internal ModelParts Parts { get; }

    internal WrittenModel Written { get; }

    /// <summary>Whether it has inputs, calendars, timed moves or measures.</summary>
    internal bool HasTimetable =>
        Array.Exists(AllParameters, parameter => parameter.Role is ParameterRole.Input or ParameterRole.Switch)
        || Array.Exists(Compartments, compartment => compartment.IsTimer);

    /// <summary>Whether it has an input that a table must give.</summary>
    internal bool HasInputs =>
        AllParameters.Count(parameter => parameter.Role == ParameterRole.Input) > Calendars.Length;

    /// <summary>The right-hand side of the differential equations.</summary>
    internal Expr[] Derivatives { get; }

    /// <summary>The least of the flows, which should never be negative.</summary>
    internal Observable LowestFlow =>
        new("(lowest flow)", Transitions.Select(flow => flow.Rate).Aggregate(Expr.Min), IsFlow: false);

    internal InfectionStructure Infection { get; }

    internal NextGeneration NextGeneration =>
        Cached(typeof(NextGeneration), () => new NextGeneration(Infection, Derivatives));

    internal NaturalHistory History => Cached(typeof(NaturalHistory), () => new NaturalHistory(Parts, Infection));

    /// <summary>Whether anything in it goes by the time since the origin.</summary>
    internal bool UsesTime =>
        Expr.Leaves([.. Derivatives, .. Observables.Select(seen => seen.Value)], Op.Time).Count > 0 || HasTimetable;

    /// <summary>Whether its rates follow the seasons, or anything else that comes round.</summary>
    internal bool IsForced =>
        Calendars.Length > 0 || Expr.InOrder(Derivatives).Exists(node => node.Op is Op.Sin or Op.Cos);

    /// <summary>
    /// Whether time enters other than through waves, so that something brief may happen after a long calm.
    /// </summary>
    internal bool MayPulse
    {
        get
        {
            HashSet<Expr> timed = [Expr.Time];
            foreach (Expr node in Expr.InOrder(Derivatives))
            {
                if (node.Op is not (Op.Sin or Op.Cos) && Array.Exists(node.Arguments, timed.Contains))
                    timed.Add(node);
            }
            return timed.Overlaps(Derivatives);
        }
    }

    /// <summary>Reads and checks a model written in the model language.</summary>
    /// <example><code>
    /// Model sis = Model.Parse("""
    ///     compartments S I
    ///     parameter beta = 0.5
    ///     parameter gamma = 0.25
    ///     S -> I : beta * S * I / N
    ///     I -> S : gamma * I
    ///     """);
    /// </code></example>
    /// <param name="name">What error messages and results call the model.</param>
    /// <exception cref="InputException">The text has a mistake; the message points at it.</exception>
    public static Model Parse(string text, string name = "model", Groups? groups = null) => new(text, name, groups);

    /// <summary>One of the <see cref="BuiltInNames"/>, in any case. A model with groups needs them given.</summary>
    /// <exception cref="InputException">No built-in model has that name, or its groups are missing.</exception>
    public static Model BuiltIn(string name, Groups? groups = null) =>
        new(BuiltInText(name), name.ToLowerInvariant(), groups);

    /// <summary>A built-in model's text, to read or to start one's own from.</summary>
    public static string BuiltInText(string name) => BuiltInModels.Text(name);

    /// <summary>The built-in model of that name, or else the model in that file.</summary>
    public static Model Load(string nameOrPath, Groups? groups = null)
    {
        if (BuiltInNames.Contains(nameOrPath.ToLowerInvariant()))
            return BuiltIn(nameOrPath, groups);
        if (!File.Exists(nameOrPath))
        {
            throw new InputException(
                $"'{nameOrPath}' is neither a file nor a built-in model. " + Spelling.Hint(nameOrPath, BuiltInNames)
            );
        }
        return Parse(TextFile.Read(nameOrPath, "model", ModelLimits.Characters), Path.GetFileName(nameOrPath), groups);
    }

    /// <summary>
    /// The same model with an initial value tied to others, such as <c>E_init</c> to <c>2 * I_init</c>.
    /// </summary>
    public Model Tie(string initialValue, string formula)
    {
        string setting = $"{initialValue}={formula}";
        if (
            !initialValue.Split('[')[0].EndsWith("_init", StringComparison.Ordinal)
            || setting.ReplaceLineEndings("") != setting
        )
            throw new InputException(
                $"{Option.Set.With(setting)}: only an initial value can follow a formula, as in E_init=2*I_init."
            );
        try
        {
            return With($"parameter {initialValue} = {formula}");
        }
        catch (InputException error)
        {
            // The mistake is in a line that the user never saw, so only its cause is passed on.
            throw new InputException($"{Option.Set.With(setting)}: {SourceLine.CauseOf(error)}", error);
        }
    }

    /// <summary>The same model with one more line.</summary>
    internal Model With(string line) => new($"{Text.TrimEnd()}\n{line}\n", Name, Groups);

    /// <summary>
    /// The compartment whose people this one's are taken from at the start. It is null for germs and counters, and for
    /// a compartment that belongs to no group in a grouped model.
    /// </summary>
    internal int? RemainderOf(int compartment) => remainders[compartment];

    /// <summary>
    /// The same model, ready for these names to be given values. If the susceptible are not declared first and their
    /// number is given, the compartment that is declared first takes the rest of the population instead.
    /// </summary>
    internal Model ReadyFor(IEnumerable<string> names)
    {
        Parameter rest = AllParameters[Compartments[Infection.Census.Remainder[0]].Initial];
        return Compartments[0].IsRemainder || !names.Any(name => name.Split('[')[0] == rest.BaseName)
            ? this
            : With($"parameter {rest.BaseName}{(rest.Name == rest.BaseName ? "" : "[i]")} = 0");
    }

    /// <summary>The people who are said to start recovered, by the model's text or by these settings.</summary>
    internal double GivenImmune(IReadOnlyDictionary<string, double> set)
    {
        double immune = 0;
        for (int i = 0; i < Declared.Length; i++)
        {
            Parameter start = AllParameters[Declared[i].Initial];
            if (Infection.IsPastInfection(i))
                immune += set.GetValueOrDefault(
                    start.Name,
                    set.GetValueOrDefault(start.BaseName, start.Fixed ? start.Value : 0)
                );
        }
        return immune;
    }

    /// <summary>Whether a parameter or initial value has this name, with or without its group.</summary>
    internal bool Has(string name) =>
        AllParameters.Skip(1).Any(parameter => parameter.Name == name || parameter.BaseName == name);

    /// <summary>Whether a parameter is a rate, other than transmission, on which R0 and growth depend.</summary>
    internal bool SetsGenerationTime(int parameter) =>
        parameter != PopulationIndex
        && NextGeneration.UsedParameters.Contains(parameter)
        && !Infection.Transmission.Contains(parameter);

    internal string Describe(int transition) => Transitions[transition].Describe(Compartments);

    /// <summary>Keeps what later stages derive from the model at some cost, such as compiled code.</summary>
    /// <param name="key">A type, or a record that holds all else on which the value depends.</param>
    internal T Cached<T>(object key, Func<T> derive)
        where T : class
    {
        lock (derived)
        {
            if (!derived.TryGetValue(key, out object? value))
                derived[key] = value = derive();
            return (T)value;
        }
    }
}
