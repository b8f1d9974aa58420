using Kermack.Data;
using Kermack.Models;

namespace Kermack.Studies;

/// <summary>
/// A simulated outbreak. For chance outbreaks, the peak and the final size are the median and the range of the runs
/// that did not die out, or of all runs if all did.
/// </summary>
public sealed record SimulationResult
{
    // Prevalence that changes by less than this share in the last tenth of a run is at its equilibrium.
    private const double SettledChange = 1e-5;

    internal SimulationResult(Model model, SimulationOptions options, TimeAxis axis) =>
        (Model, Options, Axis) = (model, options, axis);

    /// <summary>The model that was run, with a parameter added for each noise.</summary>
    public Model Model { get; }

    /// <summary>The options of the run, with that model filled in.</summary>
    public SimulationOptions Options { get; }

    /// <summary>Dated if the origin is a date.</summary>
    public TimeAxis Axis { get; }

    /// <summary>The days of the curves, on <see cref="Axis"/>. The first is the origin.</summary>
    public IReadOnlyList<double> Days { get; internal init; } = [];

    /// <summary>Null if susceptibles never run short.</summary>
    public double? Population { get; internal init; }

    /// <summary>The rates before any change, then the initial values.</summary>
    public IReadOnlyList<KeyValuePair<string, double>> Parameters { get; internal init; } = [];

    /// <summary>The people in each declared compartment, with its stages summed.</summary>
    public IReadOnlyList<SimulatedCurve> Compartments { get; internal init; } = [];

    /// <summary>The model's observations, such as <c>cases</c> and <c>prevalence</c>.</summary>
    public IReadOnlyList<SimulatedCurve> Observations { get; internal init; } = [];

    /// <summary>Null for a model without infections, as are the figures below.</summary>
    public double? R0 { get; internal init; }

    /// <summary>The growth rate per day, at the origin.</summary>
    public double? GrowthRate { get; internal init; }

    /// <summary>The share of the population, taken at random, that must be immune for infections to fall.</summary>
    public double? HerdImmunityThreshold { get; internal init; }

    /// <summary>The highest value of the observation <c>prevalence</c>.</summary>
    public Estimate? PeakSize { get; internal init; }

    /// <summary>On <see cref="Axis"/>; it need not be a whole day.</summary>
    public Estimate? PeakDay { get; internal init; }

    /// <summary>The people infected at the start, plus all infections until the last day.</summary>
    public Estimate? FinalSize { get; internal init; }

    /// <summary>Empty for chance outbreaks.</summary>
    public IReadOnlyList<Sensitivity> Sensitivities { get; internal init; } = [];

    /// <summary>Null unless the outbreaks were run by chance.</summary>
    public StochasticSummary? Stochastic { get; internal init; }

    /// <summary>What was taken for granted, and how far the figures hold.</summary>
    public IReadOnlyList<string> Assumptions { get; internal init; } = [];

    /// <summary>Reasons to doubt the result; empty if there are none.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    /// <summary>The observations of each of the first few chance outbreaks.</summary>
    internal IReadOnlyList<SimulatedCurve[]> Samples { get; init; } = [];

    /// <summary>Whether prevalence has climbed to an endemic level, and so has no peak.</summary>
    internal bool HasSettled =>
        Stochastic is null
        && PeakSize is { } peak
        && Observations.FirstOrDefault(curve => curve.Name == "prevalence") is { Values: var values }
        && values[0] < peak.Value * (1 - SettledChange)
        && values.Skip(9 * (values.Count - 1) / 10).All(value => value > peak.Value * (1 - SettledChange));
}
