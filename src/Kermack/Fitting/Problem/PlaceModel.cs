using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// One place in a fit: its data, its copy of the model, and how the coordinates make a run of that model.
/// </summary>
internal sealed class PlaceModel(ModelSetup setup)
{
    private readonly Dual[] values = setup.Values();
    private int[]? varyingOf;

    public required FitOptions Options { get; init; }

    public Model Model => Options.Model!;

    public required PlaceData Data { get; init; }

    public Clock Clock => Data.Clock;

    public Target[] Targets => Data.Targets;

    public ModelSetup Setup => setup;

    public required ChangeSchedule Changes { get; init; }

    public required TimeVaryingParameter[] Varying { get; init; }

    public required FreeParameters Free { get; init; }

    public required ParameterRoles Roles { get; init; }

    public required Reporting Reporting { get; init; }

    /// <summary>The weekday effect of each target, or null where it has none.</summary>
    public required WeekdayEffect?[] Weekdays { get; init; }

    public bool HasWeekdays => Array.Exists(Weekdays, effect => effect is not null);

    public bool HasSmoothCurve => Array.Exists(Varying, varying => varying.Variation.IsSmooth);

    /// <summary>Whether transmission is a free curve, which can give a series any shape.</summary>
    public bool HasSmoothTransmission => Array.Exists(Varying, varying => varying.IsSmoothTransmission);

    /// <summary>The parameter that holds the first infectious people.</summary>
    public int Seed => Model.Compartments[Roles.Initialiser.Leader].Initial;

    /// <summary>The coordinates that affect this place.</summary>
    public required int[] Coordinates { get; init; }

    /// <summary>The output times that cover the fitted data and no more.</summary>
    public required OutputTimes OutputTimes { get; init; }

    /// <summary>The index in <see cref="Varying"/> of what moves a parameter, or -1.</summary>
    public int VaryingOf(int parameter) => (varyingOf ??= FindVarying())[parameter];

    /// <summary>The output times of the data together with some more.</summary>
    public OutputTimes OutputTimesWith(IEnumerable<double> further, bool withHeldOut = false) =>
        new(Data, Changes, Varying, HasWeekdays, withHeldOut, further);

    /// <summary>The parameters and the initial state at a point, before any change over time.</summary>
    /// <param name="direction">The coordinate along which derivatives are taken, or -1.</param>
    /// <returns>False if the point is impossible.</returns>
    public bool Start(double[] x, int direction, Span<Dual> parameters, Span<Dual> state)
    {
        values.CopyTo(parameters);
        Free.Fill(x, direction, parameters);
        if (!Roles.Initialiser.Complete(parameters, state[..Model.Compartments.Length]))
            return false;
        Reporting.FillDelays(parameters, state);
        return true;
    }

    /// <summary>
    /// The parameters, with any change that holds from the start, and the compartments at the origin.
    /// </summary>
    public (Dual[] Parameters, Dual[] State) AtOrigin(double[] x, int direction)
    {
        Dual[] parameters = new Dual[values.Length],
            state = new Dual[Reporting.StateCount];
        Start(x, direction, parameters, state);
        return (Changes.AtOrigin(parameters), state[..Model.Compartments.Length]);
    }

    /// <summary>The parameters before any change over time.</summary>
    public Dual[] Unchanged(double[] x, int direction)
    {
        var parameters = new Dual[values.Length];
        Start(x, direction, parameters, stackalloc Dual[Reporting.StateCount]);
        return parameters;
    }

    public Dual R0(double[] x, int direction)
    {
        (Dual[] parameters, Dual[] state) = AtOrigin(x, direction);
        return Model.NextGeneration.BasicNumber(state, parameters);
    }

    public Dual EarlyGrowth(double[] x, int direction)
    {
        (Dual[] parameters, Dual[] state) = AtOrigin(x, direction);
        return Model.NextGeneration.EarlyGrowth(state, parameters, new Dual[Model.Infection.Infected.Length]);
    }

    /// <summary>A target's weekday factors; empty if it has none.</summary>
    public Span<Dual> WeekdayFactors(int target, double[] x, int direction, Span<Dual> buffer)
    {
        Weekdays[target]?.Factors(x, direction, buffer);
        return Weekdays[target] is null ? [] : buffer;
    }

    private int[] FindVarying()
    {
        var found = new int[values.Length];
        for (int i = 0; i < found.Length; i++)
            found[i] = Array.FindIndex(Varying, varying => Array.IndexOf(varying.Parameters, i) >= 0);
        return found;
    }
}
