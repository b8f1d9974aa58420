using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>What simulating and fitting have in common: the model, what is known of it, and how it is solved.</summary>
public abstract record ModelOptions
{
    private protected ModelOptions() { }

    /// <summary>The model to use. The default is <c>sir</c>.</summary>
    public Model? Model { get; init; }

    /// <summary>
    /// Gives the latent and infectious periods their published values, unless they are set or given bounds.
    /// </summary>
    public Disease? Disease { get; init; }

    /// <summary>
    /// The population, in people. If none is given here, in the groups or in the data, susceptibles never run short.
    /// </summary>
    public double? Population { get; init; }

    /// <summary>
    /// Fixed values by name: <c>gamma</c> (in every group), <c>gamma[old]</c>, <c>I_init</c>, or <c>R0</c>, which
    /// solves for <c>beta</c>.
    /// </summary>
    public IReadOnlyDictionary<string, double> Set { get; init; } = new Dictionary<string, double>();

    /// <summary>Known changes in parameters, applied in this order.</summary>
    public IReadOnlyList<Change> Changes { get; init; } = [];

    /// <summary>The values over time of the model's <c>input</c> lines.</summary>
    public InputTable? Inputs { get; init; }

    /// <summary>When the model starts: an ISO date, or a day number where the data have no dates.</summary>
    public string? Origin { get; init; }

    /// <summary>How the equations are solved. The default is adaptive, and a stochastic model takes no other.</summary>
    public Solver Solver { get; init; }

    /// <summary>
    /// A fixed-step solver's step, in units of time; the default is 1. In a stochastic model it is the length of a
    /// binomial step, and the default is continuous time.
    /// </summary>
    public double? Step { get; init; }

    /// <summary>
    /// Rates of a stochastic model that have gamma white noise. Each adds a parameter for its intensity, such as
    /// <c>beta_noise</c>: the standard deviation of the factor on the rate over one unit of time.
    /// </summary>
    public IReadOnlyList<string> Noise { get; init; } = [];

    /// <summary>Seeds all randomness. The same seed gives the same result on any number of cores.</summary>
    public int Seed { get; init; } = 1;

    internal abstract bool IsStochastic { get; }

    /// <summary>Refuses what needs chance without it, and a solver with it.</summary>
    internal void CheckChance()
    {
        if (Noise.Count > 0 && !IsStochastic)
            throw new InputException(
                $"{Option.Noise.LeaveOut()} makes a rate change by chance. Add {Option.Stochastic.Set()}, or leave it "
                    + $"out."
            );
        if (IsStochastic && Solver != Solver.Rk45)
            throw new InputException(
                $"{Option.Stochastic} draws events, so it uses no solver. Leave out {Option.Solver.LeaveOut()}; "
                    + $"{Option.Step} alone gives binomial steps."
            );
    }

    /// <summary>Refuses a step that the solver would ignore, or that is too short ever to finish.</summary>
    internal void CheckStep()
    {
        if (Step is not { } step)
            return;
        if (Solver == Solver.Rk45 && !IsStochastic)
            throw new InputException(
                $"{Option.Step} is for fixed-step solvers; rk45 chooses its own. Add one, such as "
                    + $"{Option.Solver.Set(Solver.Rk4)}, or {Option.Stochastic.Set()}."
            );
        if (!(step >= 1e-4) || double.IsInfinity(step))
            throw new InputException($"{Option.Step} is {Numbers.Show(step)}, but it must be at least 0.0001.");
    }
}
