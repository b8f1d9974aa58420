using Kermack.Data;

namespace Kermack.Fitting;

/// <summary>
/// Fits models to case counts. Every method throws <see cref="InputException"/> for a mistake in the options or data.
/// </summary>
/// <remarks>
/// A fit goes through the folders in order. <see cref="FitProblem"/> turns data and options into coordinates, and a
/// <see cref="Likelihood"/> scores them. <see cref="Search"/> finds the best point, from which
/// <see cref="ParticleMcmc"/> goes on if the fit is stochastic. <see cref="IntervalEstimator"/> measures the
/// uncertainty, <see cref="FitChecks"/> judges the result, and <see cref="ResultBuilder"/> puts it together.
/// </remarks>
public static class Fitter
{
    // Finer than a figure can show.
    private const int MostSurfaceValues = 160;

    /// <summary>
    /// Finds the parameters with which a model best matches one series, with their intervals and the reasons to doubt
    /// them. By default it fits <c>sir</c> by the negative binomial likelihood, and needs no starting values.
    /// </summary>
    /// <example>
    /// <code>
    /// CaseSeries series = CaseFile.Open("cases.csv").Read(new ReadOptions { Population = 6.7e6 });
    /// var options = new FitOptions { Model = Model.BuiltIn("seir"), Disease = Disease.Named("sars") };
    /// FitResult fit = Fitter.Fit(series, options with { Vary = [Variation.Smooth("beta")] });
    /// Console.WriteLine($"R0 is {fit.R0?.Value}, and beta starts at {fit["beta"].Estimate.Value}.");
    /// </code>
    /// </example>
    public static FitResult Fit(CaseSeries series, FitOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        return Fit([new PlaceInput(series, options)], [], options, cancellation)[0];
    }

    /// <summary>One model fitted to several series of one place at once, such as cases and deaths.</summary>
    public static FitResult FitSeries(
        IReadOnlyList<ObservedSeries> series,
        FitOptions options,
        CancellationToken cancellation = default
    ) =>
        Fit(
            [new PlaceInput([.. series.Select(one => one.Series)], [.. series.Select(one => one.Observation)])],
            [],
            options,
            cancellation
        )[0];

    /// <summary>
    /// A model with groups fitted to a series for each, matched by name. A series of no group is left out, with a
    /// warning.
    /// </summary>
    public static FitResult FitGroups(
        IReadOnlyList<CaseSeries> series,
        FitOptions options,
        CancellationToken cancellation = default
    )
    {
        IReadOnlyList<string> groups = options.Model?.Groups?.Names
            ?? throw new InputException(
                $"Fitting a series for each group needs a model with groups, such as sir-age with "
                    + $"{Option.Groups.With("FILE")}."
            );
        string[] strangers = [.. series.Select(one => one.Name).Except(groups)];
        if (strangers.Length == series.Count)
            throw new InputException(
                $"The data's groups ({Spelling.List(strangers, 6)}) are not the model's "
                    + $"({Spelling.List([.. groups], 6)}). Name them alike."
            );
        ObservedSeries OfGroup(CaseSeries one) =>
            new($"{options.Observe ?? PlaceData.UsualObservation(one, options)}[{one.Name}]", one);
        FitResult fit = FitSeries(
            [.. series.Where(one => groups.Contains(one.Name)).Select(OfGroup)],
            options,
            cancellation
        );
        if (strangers.Length > 0)
        {
            string text =
                $"The model has no group {Spelling.List(strangers, 6)}, so those counts are left out and the "
                + "outbreak looks smaller by them. If they matter, add them to the groups file.";
            fit.Warnings = [.. fit.Warnings, new Warning(WarningCodes.SeriesLeftOut, text)];
        }
        return fit;
    }

    /// <summary>
    /// Several places at once, each with its own origin, population and parameters, but for those named as shared.
    /// </summary>
    /// <returns>A result for each place.</returns>
    public static IReadOnlyList<FitResult> FitPlaces(
        IReadOnlyList<CaseSeries> places,
        IReadOnlyCollection<string> shared,
        FitOptions options,
        CancellationToken cancellation = default
    ) =>
        shared.Count == 0
            ? [.. places.Select(place => Fit(place, options, cancellation))]
            : Fit([.. places.Select(place => new PlaceInput(place, options))], shared, options, cancellation);

    /// <summary>
    /// The loss over the two axes of <see cref="FitOptions.Grid"/>, each thinned to at most 160 values.
    /// </summary>
    public static LossSurface Surface(CaseSeries series, FitOptions options, CancellationToken cancellation = default)
    {
        if (options.Grid is not [var first, var second])
            throw new InputException(
                $"A loss surface needs a grid of exactly two parameters, as in {Option.Grid.With("beta=0:1:50")} "
                    + $"{Option.Grid.With("gamma=0:1:50")}."
            );
        if (options.Stochastic)
            throw new InputException(
                $"A loss surface needs a smooth likelihood. Leave out {Option.Stochastic.LeaveOut()}."
            );
        GridAxis[] axes = [Thin(first), Thin(second)];
        options = options with { Optimizer = Optimizer.Grid };
        var problem = new FitProblem([new PlaceInput(series, options)], [], options, cancellation);
        var objective = Objective.Of(problem);
        var scan = new GridScan(problem, objective, axes, Search.OffGrid(problem, objective, null));
        var losses = new double[scan.Count];
        // A variance of a half makes the misfit the SSE itself.
        scan.Score(0, losses, options.Loss == Loss.Sse ? new Noise([0.5], 0) : scan.Best().Noise);
        return new LossSurface(axes[0], axes[1], options.Loss, losses);
    }

    /// <summary>The population that a fit would take from the options or the data, in the unit of the values.</summary>
    internal static double? PopulationOf(CaseSeries series, FitOptions options) =>
        PopulationInUnit.Of([series], options).Size;

    private static FitResult[] Fit(
        IReadOnlyList<PlaceInput> places,
        IReadOnlyCollection<string> shared,
        FitOptions options,
        CancellationToken cancellation
    )
    {
        if (places.Count == 0 || places[0].Series.Length == 0)
            throw new InputException("There is no series to fit.");
        return places.Any(place => Array.Exists(place.Series, one => one.HasReportDates))
            ? NowcastFit.Run(places, options, (completed, with) => FitAsFinal(completed, shared, with, cancellation))
            : FitAsFinal(places, shared, options, cancellation);
    }

    private static FitResult[] FitAsFinal(
        IReadOnlyList<PlaceInput> places,
        IReadOnlyCollection<string> shared,
        FitOptions options,
        CancellationToken cancellation
    )
    {
        var problem = new FitProblem(places, shared, Checked(options), cancellation);
        CompileAhead(problem);
        PlaceFit[] fits = PlaceFit.Of(problem);
        Warning? notConverged = SearchChecks.NotConverged(fits[0].Solution);
        return Array.ConvertAll(fits, fit => new ResultBuilder(fit).Build(notConverged));
    }

    // Compiling is much of a small fit, and these kernels are not needed until the search is under way.
    private static void CompileAhead(FitProblem problem)
    {
        if (problem.Coordinates.Length == 0 || Environment.ProcessorCount == 1)
            return;
        Reporting reporting = problem.Places[0].Reporting;
        _ = Task.Run(() =>
        {
            reporting.Engine.CompileSensitivities();
            reporting.FullEngine.CompileSensitivities();
        });
    }

    private static GridAxis Thin(GridAxis axis) =>
        new(axis.Parameter, axis.Lower, axis.Upper, Math.Min(axis.Count, MostSurfaceValues));

    private static FitOptions Checked(FitOptions options)
    {
        GridScan.CountOf(options.Grid);
        Estimate.CheckLevel(options.Level);
        if (options is { Optimizer: Optimizer.Grid, Grid.Count: 0 })
            throw new InputException(
                $"{Option.Optimizer.With(Optimizer.Grid)} needs a grid. Add {Option.Grid.With("beta=0:1:101")} for "
                    + $"each parameter."
            );
        if (options.MaxIterations < 1)
            throw new InputException($"{Option.MaxIterations} must be at least 1.");
        if (options.Draws is < 20 or > FitLimits.Draws)
            throw new InputException($"{Option.Draws} must be from 20 to {Numbers.Show(FitLimits.Draws)}.");
        return StochasticOptions.Checked(options);
    }
}
