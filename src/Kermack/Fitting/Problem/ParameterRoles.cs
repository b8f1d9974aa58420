using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>Sorts one place's parameters into those that are fitted, assumed, derived and fixed.</summary>
internal sealed class ParameterRoles
{
    private readonly ModelSetup setup;
    private readonly Target[] targets;
    private readonly FreeParameters free;
    private readonly Reporting reporting;
    private readonly TimeVaryingParameter[] varying;
    private readonly int[] noises;
    private readonly bool assumesRates;
    private readonly HashSet<int> derived = [];

    public ParameterRoles(
        ModelSetup setup,
        FitOptions options,
        Target[] targets,
        FreeParameters free,
        Reporting reporting,
        TimeVaryingParameter[] varying
    )
    {
        (this.setup, this.targets, this.varying) = (setup, targets, varying);
        (this.free, this.reporting) = (free, reporting);
        assumesRates = options.AssumeRates || Array.Exists(varying, one => one.IsSmoothTransmission);
        Parameter[] parameters = setup.Parameters;
        for (int i = 1; i < parameters.Length; i++)
        {
            if (free.IsRequested(i))
                parameters[i] = parameters[i] with { Tie = null };
        }
        HashSet<int> used = reporting.Engine.System.UsedParameters;
        Model model = setup.Model;
        IEnumerable<int> solved = reporting.Engine.System.Kept.Where(i => i < model.Compartments.Length);
        used.UnionWith(solved.Select(i => model.Compartments[i].Initial));
        // Whoever starts immune is missing from the susceptible, even if no series counts them.

        for (int i = 0; i < model.Declared.Length && setup.Population is not null; i++)
        {
            if (
                parameters[model.Compartments[i].Initial].IsDeclared
                && model.RemainderOf(i) is { } rest
                && used.Contains(model.Compartments[rest].Initial)
                && model.Infection.IsSettled(i)
            )
                used.Add(model.Compartments[i].Initial);
        }
        used.UnionWith(Expr.Leaves(parameters.Select(parameter => parameter.Tie).OfType<Expr>(), Op.Parameter));
        noises = Array.ConvertAll(RateNoise.Of(setup, options.Noise), noise => noise.Intensity);
        used.UnionWith(noises);
        for (int i = 1; i < parameters.Length; i++)
            Sort(i, used.Contains(i));
        int[] competing = setup.Recovery.Length == 0 ? [] : Array.FindAll([.. Fitted], setup.Timing!.Follows);
        if (competing.Length > 0)
        {
            derived.UnionWith(setup.Recovery);
            setup.NoteCompeting(competing);
        }
        Initialiser = ChooseStart(competing);
    }

    public HashSet<int> Fitted { get; } = [];

    /// <summary>
    /// Rates held at the model's values, since changing transmission could stand in for any of theirs.
    /// </summary>
    public List<int> Assumed { get; } = [];

    /// <summary>Parameters left at the model's values, since the data do not depend on them.</summary>
    public List<int> Unused { get; } = [];

    public Initialiser Initialiser { get; }

    /// <summary>Whether reproduction numbers rest on a generation time that nobody gave.</summary>
    public bool AssumesGenerationTime => Assumed.Exists(setup.Model.NextGeneration.UsedParameters.Contains);

    public ParameterSource SourceOf(int parameter) =>
        Fitted.Contains(parameter) ? ParameterSource.Fitted
        : derived.Contains(parameter) ? ParameterSource.Derived
        : Assumed.Contains(parameter) || Unused.Contains(parameter) ? ParameterSource.Assumed
        : ParameterSource.Fixed;

    private void Sort(int i, bool isUsed)
    {
        Parameter parameter = setup.Parameters[i];
        if (free.IsRequested(i))
            Fitted.Add(i);
        else if (parameter.Tie is not null || (setup.Scaled is [var solved, ..] && solved == i))
            derived.Add(i);
        else if (parameter.Fixed || parameter is { Role: ParameterRole.Initial, IsDeclared: false })
            return;
        else if (!isUsed)
            Unused.Add(i);
        else if (IsHiddenByTransmission(i))
            Assumed.Add(i);
        else
            Fitted.Add(i);
    }

    // A free curve of transmission can give one series any shape, so that series says nothing of other rates.
    // Further series tell the rates that link them to it, but still not the generation time.
    private bool IsHiddenByTransmission(int i)
    {
        int[] transmission = setup.Model.Infection.Transmission;
        return assumesRates
            && setup.Parameters[i].Role == ParameterRole.Rate
            && !transmission.Contains(i)
            && !noises.Contains(i)
            && !varying.Any(one => one.Parameters.Contains(i))
            && (targets.Length == 1 || setup.Model.History.IsPeriod(i) || setup.Model.History.Waning.Contains(i));
    }

    private Initialiser ChooseStart(int[] competing)
    {
        Model model = setup.Model;
        if (new Initialiser(setup).Seed is not { } seed)
            return new Initialiser(setup);

        bool IsOpen(int compartment) =>
            model.Compartments[compartment].Initial is var i
            && !Fitted.Contains(i)
            && setup.Parameters[i] is { Fixed: false, Tie: null, IsDeclared: false };

        int[] followers = [.. model.Infection.Infected.Where(i => i != seed && i < model.Declared.Length && IsOpen(i))];
        derived.UnionWith(followers.Select(i => model.Compartments[i].Initial));
        (Formula, double)? anchor = null;
        if (IsOpen(seed))
        {
            Target first = targets[0];
            bool isAnchored =
                first.Data[0] is { End: 0, Value: > 0 }
                && !first.Observable.IsFlow
                && Expr.Leaves([first.Observable.Value], Op.State).Contains(seed)
                && !reporting.Used.Contains(reporting.Delay(0));
            if (isAnchored)
                anchor = (
                    new Formula([first.Observable.Value * Expr.Parameter(reporting.Share(0))]),
                    first.Data[0].Value
                );
            (isAnchored ? derived : Fitted).Add(model.Compartments[seed].Initial);
        }
        return new Initialiser(setup)
        {
            Leader = seed,
            Followers = followers,
            SpreadsStages = model.Declared.Length < model.Compartments.Length,
            Anchor = anchor,
            Competing = competing,
        };
    }
}
