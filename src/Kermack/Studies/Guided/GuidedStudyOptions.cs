using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>The choices that a student makes in the guided study. Each has a default.</summary>
public sealed record GuidedStudyOptions
{
    /// <summary>How long a case counts as infectious. The default is a week, or one row if that is longer.</summary>
    public Duration? Window { get; init; }

    /// <summary>Make each row one unit of time, as a textbook does. Otherwise rates are per day.</summary>
    public bool TimeInRows { get; init; }

    /// <summary>The solver of the steps that come before the solvers are compared.</summary>
    public Solver Solver { get; init; } = Solver.Euler;

    /// <summary>The step of a fixed-step solver; the default is one unit of time.</summary>
    public double? Step { get; init; }

    /// <summary>Guesses of <c>beta</c> and <c>gamma</c>. One that is left out starts near the data.</summary>
    public IReadOnlyDictionary<string, double> Guess { get; init; } = new Dictionary<string, double>();

    /// <summary>
    /// The values of <c>beta</c> and <c>gamma</c> to scan. One that is left out gets 101 values from 0.
    /// </summary>
    public IReadOnlyList<GridAxis> Grid { get; init; } = [];

    /// <summary>The method of least squares. A named one starts from the guess.</summary>
    public Optimizer Optimizer { get; init; }

    /// <summary>The ranges within which least squares searches.</summary>
    public IReadOnlyDictionary<string, Bounds> Bounds { get; init; } = new Dictionary<string, Bounds>();

    /// <summary>The rows on which predictions are tested. The default is the second half.</summary>
    public Holdout Holdout { get; init; } = Holdout.Last(0.5);

    /// <summary>The model to set beside SIR. The default is <c>seir</c>.</summary>
    public Model? RicherModel { get; init; }

    /// <summary>Values that are fixed when the richer model is set beside SIR.</summary>
    public IReadOnlyDictionary<string, double> Set { get; init; } = new Dictionary<string, double>();

    /// <summary>The values over time of the richer model's <c>input</c> lines.</summary>
    public InputTable? Inputs { get; init; }

    /// <summary>The disease whose published R0 stands beside the fitted ones. It changes no fit.</summary>
    public Disease? Disease { get; init; }
}
