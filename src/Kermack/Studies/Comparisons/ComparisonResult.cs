using Kermack.Data;
using Kermack.Fitting;

namespace Kermack.Studies;

/// <summary>Models by solvers, fitted to the same rows and scored on the same held-out rows.</summary>
public sealed class ComparisonResult
{
    internal ComparisonResult(CaseSeries series) => Series = series;

    /// <summary>The series to which every model was fitted.</summary>
    public CaseSeries Series { get; }

    /// <summary>Each model in turn, with each solver.</summary>
    public IReadOnlyList<ComparedFit> Fits { get; internal init; } = [];

    /// <summary>The day of the last fitted value, or null if none was held out.</summary>
    public double? SplitDay =>
        Fits[0].Fit.Test is null ? null : Fits[0].Fit.Observations[0].Points.Last(point => !point.IsHeldOut).Day;

    /// <summary>Whether the solver or the model matters, and which model does best; a sentence or two each.</summary>
    public IReadOnlyList<string> Findings { get; internal init; } = [];

    /// <summary>The loss of the first fit whose grid has two parameters; null if there is none.</summary>
    public LossSurface? Surface { get; internal init; }

    /// <summary>The fit to which <see cref="Surface"/> belongs.</summary>
    public ComparedFit? SurfaceOf { get; internal init; }

    /// <summary>The warnings about the data, and then those about each fit, which name it.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];
}

/// <summary>One model fitted with one solver.</summary>
public sealed class ComparedFit
{
    internal ComparedFit(FitResult fit, double solverError, double accurateRmse) =>
        (Fit, SolverError, AccurateRmse) = (fit, solverError, accurateRmse);

    /// <summary>Such as <c>sir, euler</c>.</summary>
    public string Name => $"{Fit.Model.Name}, {Choices.Name(Fit.Options.Solver)}";

    /// <summary>The fit, whose <see cref="FitResult.Test"/> is its score on the held-out rows.</summary>
    public FitResult Fit { get; }

    /// <summary>
    /// The root mean square, over the fitted rows, of the gap between this solver's curve and an accurate solution
    /// at the same parameters.
    /// </summary>
    public double SolverError { get; }

    /// <summary>The RMSE of that accurate solution on the fitted rows.</summary>
    public double AccurateRmse { get; }
}
