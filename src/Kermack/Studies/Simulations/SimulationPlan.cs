using Kermack.Data;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>A simulation's options resolved into numbers: its parameters, its initial state and its times.</summary>
internal sealed class SimulationPlan
{
    // A stand-in for an unknown population. It is so vast that years of unchecked growth leave it whole.
    public const double Unlimited = 1e100;
    private const double MostDays = 100_000,
        MostSteps = 2e7,
        MostValues = 4e6;

    // In a longer list, each empty compartment would cost a solution and add a row that nobody reads.
    private const int MostEmptyInputs = 24;

    private readonly ModelSetup setup;
    private readonly Initialiser independent;

    public SimulationPlan(SimulationOptions options)
    {
        (Options, setup) = (options, new ModelSetup(options));
        Clock = ClockOf(options);
        Schedule = new ChangeSchedule(options, setup, Clock);
        Parameters = setup.Values();
        Parameters[Model.PopulationIndex] = Population ?? Unlimited;
        State = new Dual[Model.Compartments.Length];
        var initialiser = new Initialiser(setup);
        Seed(initialiser.Seed);
        if (!initialiser.Complete(Parameters, State))
            throw initialiser.Explain(State);
        CheckConstraints();
        NoteDefaults();
        independent = new Initialiser(
            new ModelSetup(options with { Set = options.Set.Where(pair => pair.Key != "R0").ToDictionary() })
        );
        End = options.Days ?? (Population is null ? 60 : 365);
        Times = OutputTimes();
    }

    public SimulationOptions Options { get; }

    public Model Model => setup.Model;

    public RateNoise[] Noises => RateNoise.Of(setup, Options.Noise);

    public double? Population => setup.Population;

    public List<Message> Assumptions => setup.Notes;

    public Clock Clock { get; }

    public ChangeSchedule Schedule { get; }

    public Dual[] Parameters { get; }

    public Dual[] State { get; }

    public double End { get; }

    /// <summary>When results are reported: each day, or at whole numbers of a fixed step.</summary>
    public double[] Times { get; }

    /// <summary>The rates, then the initial values that neither are tied nor take the rest of the population.</summary>
    public int[] Inputs =>
        [
            .. Enumerable.Range(0, Parameters.Length).Where(i => setup.Parameters[i].Role == ParameterRole.Rate),
            .. Model
                .Declared.Where(c =>
                    !c.IsRemainder
                    && !c.IsTimer
                    && setup.Parameters[c.Initial].Tie is null
                    && (
                        Model.Groups is not null
                        || Model.Declared.Length <= MostEmptyInputs
                        || Parameters[c.Initial].Value > 0
                    )
                )
                .Select(c => c.Initial),
        ];

    /// <summary>Some parameters with any change that holds from the start.</summary>
    public Dual[] AtOrigin(Dual[] parameters) => Schedule.AtOrigin([.. parameters]);

    /// <summary>These times and the switches before the last of them, in order.</summary>
    public double[] OutputTimes(IReadOnlyList<double> times)
    {
        SortedSet<double> outputTimes = [0, .. times];
        double last = outputTimes.Max;
        outputTimes.UnionWith(Schedule.Times(last).Where(time => time > 0 && time < last));
        return [.. outputTimes];
    }

    /// <summary>
    /// The start with a unit derivative in one parameter. Ties follow it; a given R0 does not hold it back.
    /// </summary>
    public (Dual[] Parameters, Dual[] State) Along(int parameter)
    {
        Dual[] parameters = [.. Parameters],
            state = new Dual[State.Length];
        parameters[parameter] = parameters[parameter] with { Derivative = 1 };
        independent.Complete(parameters, state);
        return (parameters, state);
    }

    private static Clock ClockOf(SimulationOptions options)
    {
        if (options.Origin is null)
        {
            return options.Changes.FirstOrDefault(change => TimeText.IsDate(change.From)) is { } dated
                ? throw new InputException(
                    $"The change '{dated}' has a date, so the simulation needs one. Add {Option.Origin.With("DATE")}."
                )
                : new Clock(TimeAxis.Numbered, 0);
        }
        TimeAxis axis = TimeText.IsDay(options.Origin) ? TimeAxis.Numbered : TimeAxis.Dated;
        double origin = axis.Parse(options.Origin, $"{Option.Origin}");
        return Math.Abs(origin) < DateOnly.MaxValue.DayNumber - MostDays
            ? new Clock(axis, origin)
            : throw new InputException(
                $"{Option.Origin}: '{options.Origin}' is too far off. Give a date like 2020-03-01."
            );
    }

    private void Seed(int? seed)
    {
        if (seed is not { } first || Model.Infection.Infected.Any(i => setup.InitialValue(i).Value > 0))
            return;
        int[] open =
        [
            .. Model.Infection.Infected.Where(i =>
                setup.InitialValue(i).BaseName == setup.InitialValue(first).BaseName
                && setup.InitialValue(i) is { Fixed: false, IsDeclared: false, Tie: null }
            ),
        ];
        if (open.Length == 0)
        {
            Assumptions.Add("Nobody is infected at the start.");
            return;
        }
        Parameters[Model.Compartments[open[0]].Initial] = 1;
        Assumptions.Add(
            $"The outbreak starts with one person in {Model.Compartments[open[0]].Name}. "
                + $"For more, add {Option.Set.With(setup.InitialValue(open[0]).Name + "=10")}."
        );
    }

    private void CheckConstraints()
    {
        foreach ((int greater, int lesser) in Model.Constraints)
        {
            (double high, double low) = (Parameters[greater].Value, Parameters[lesser].Value);
            if (high < low)
            {
                throw new InputException(
                    $"The model needs {setup.Parameters[greater].Name} >= {setup.Parameters[lesser].Name}, but they "
                        + $"are {Numbers.Show(high)} and {Numbers.Show(low)}. Set both."
                );
            }
        }
    }

    private void NoteDefaults()
    {
        string[] unset = setup.BaseNames(
            Inputs.Where(i =>
                !setup.IsSet(i) && !setup.Scaled.Contains(i) && setup.Parameters[i].Role == ParameterRole.Rate
            )
        );
        if (unset.Length > 0)
            Assumptions.Add(
                $"The model's own values are used for {Spelling.List(unset)}. Give others with {Option.Set}."
            );
        string[] others =
        [
            .. Model.Infection.Infected.Where(i => !Model.Infection.IsHost(i)).Select(i => Model.Compartments[i].Name),
        ];
        if (others.Length > 0)
            Assumptions.Add(
                $"The final size leaves out {Spelling.List(others)}, taken to be vectors or a reservoir. "
                    + $"A line like 'people S I R' says otherwise."
            );
    }

    private double[] OutputTimes()
    {
        if (!(End > 0 && End <= MostDays))
            throw new InputException(
                $"{Option.Days} is {Numbers.Show(End)}, but it must be above 0 and at most {Numbers.Show(MostDays)}."
            );
        double step = Options.Step ?? 1,
            every = step * Math.Max(1, Math.Ceiling(1 / step - 1e-9));
        if (End / step > MostSteps)
            throw new InputException(
                $"That is more than {Numbers.Show(MostSteps)} steps. Use a longer {Option.Step}, or fewer "
                    + $"{Option.Days}."
            );
        if (End / every * (State.Length + Model.Observables.Length) > MostValues)
            throw new InputException(
                $"The curves would hold more than {Numbers.Show(MostValues)} values. Use fewer {Option.Days}."
            );
        int count = Math.Max(1, (int)Math.Ceiling(End / every - 1e-9));
        return [.. Enumerable.Range(0, count).Select(i => Math.Round(i * every, 10)), End];
    }
}
