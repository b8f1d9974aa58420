using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// Outbreaks that could have given a stochastic fit's data, each with its own draw of the parameters. A path is the
/// ancestry of a particle up to the last fitted observation, and runs on by chance from there. Its rows are the
/// targets, any further observations, and then the compartments.
/// </summary>
internal sealed class FilteredPaths
{
    // Each draw of the parameters needs a filter of its own. With fixed parameters, fewer filters give more paths each.
    private const int Filters = 200,
        FiltersAtOnePoint = 50;
    private const double MostValues = 6e7;

    // With fixed parameters no chain has weighed the filters against each other, so each must be this precise.
    private const double VarianceWithoutChains = 0.25;

    private readonly FilterPlan plan;
    private readonly int lastFitted;

    /// <param name="count">
    /// The number of paths. Those of one filter share their early history, but not their present or future.
    /// </param>
    /// <param name="drifts">Whether smooth curves go on changing after the data.</param>
    public FilteredPaths(PlaceFit fit, OutputTimes times, Observable[] further, int count, bool drifts)
    {
        plan = new FilterPlan(fit.Problem, fit.Place, times, further);
        lastFitted = plan.Stages[^1].LastTime;
        int rows = plan.System.Outputs.Length + plan.System.StateCount;
        (double[][] points, double[][] noises, ParticleLikelihood likelihood) = Draws(fit);
        int filters = points.Length,
            pathsInFilter = (int)Math.Max(1, Math.Min(count, MostValues / rows / Times.Length) / filters);
        fit.Problem.Progress?.Report("Drawing filtered paths");

        var drawn = new double[filters][][][];
        var results = new FilterResult[filters];
        Cores.For(filters, i =>
        {
            // A chain's draw gets the very filter that the chain accepted, which makes its path an exact draw too.
            ParticleLikelihood own = fit.Solution.Posterior is null
                ? likelihood.With(likelihood.Particles, i)
                : likelihood;
            drawn[i] = [.. Enumerable.Range(0, pathsInFilter).Select(_ => ParticleRuns.NewPath(rows, Times.Length))];
            results[i] = own.FilterOf(plan, points[i], noises[i]).DrawPaths(drawn[i]);
            if (results[i].UnsoundFlow >= 0)
                throw plan.System.Unsound(results[i].UnsoundFlow);
        });
        Paths = [.. drawn.SelectMany(paths => paths)];
        Points = [.. points.SelectMany(point => Enumerable.Repeat(point, pathsInFilter))];
        Noises = [.. noises.SelectMany(levels => Enumerable.Repeat(levels, pathsInFilter))];
        ChanceOver =
            fit.Place.Model.Infection.Infected.Length == 0 ? null
            : fit.Solution.Posterior is null ? fit.Solution.Measured!.Value.Of(fit.Place).Result.ChanceOver
            : results.Average(result => result.ChanceOver);
        if (lastFitted + 1 < Times.Length)
            RunsOf(new PlaceRuns(fit.Place, times, Points) { Drift = drifts ? Drift(fit) : null })
                .Continue(Paths, lastFitted);
    }

    public double[] Times => plan.Times.Times;

    /// <summary>The values, indexed by path, row and output time.</summary>
    public double[][][] Paths { get; }

    /// <summary>The coordinates of each path.</summary>
    public double[][] Points { get; }

    /// <summary>The noise levels of each path.</summary>
    public double[][] Noises { get; }

    /// <summary>The row of the first further observation.</summary>
    public int FirstFurther => plan.Place.Targets.Length;

    /// <summary>
    /// The chance that nobody is infected at the last fitted observation; null if the model has no infection.
    /// </summary>
    public double? ChanceOver { get; }

    /// <summary>
    /// The share of some paths in which nobody is infected at an output time; null if the model has no infection.
    /// </summary>
    public double? ShareOver(double[][][] paths, int timeIndex)
    {
        int[] rows = Array.ConvertAll(plan.Place.Model.Infection.Infected, i => plan.System.Outputs.Length + i);
        return rows.Length == 0
            ? null
            : paths.Average(path => Array.TrueForAll(rows, row => path[row][timeIndex] == 0) ? 1.0 : 0);
    }

    /// <summary>
    /// The same paths until a time, or until the data end if that is sooner, and then run on with other parameters.
    /// They meet the same random numbers, so after the data they stay the same until the parameters differ.
    /// </summary>
    /// <param name="runs">A run for each path, over the same output times.</param>
    public double[][][] Branch(Runs runs, double time)
    {
        double[][][] branches = Array.ConvertAll(Paths, path => Array.ConvertAll(path, row => (double[])[.. row]));
        RunsOf(runs).Continue(branches, time < Times[lastFitted] ? plan.Times.IndexOf(time) : lastFitted);
        return branches;
    }

    private static (double[][] Points, double[][] Noises, ParticleLikelihood Likelihood) Draws(PlaceFit fit)
    {
        var likelihood = fit.Solution.Measured!.Likelihood;
        return fit.Solution.Posterior is PosteriorDraws posterior
            ? (Percentiles.Evenly(posterior.Points, Filters), Percentiles.Evenly(posterior.Noises, Filters), likelihood)
            : (
                Percentiles.Evenly([fit.X], FiltersAtOnePoint),
                Percentiles.Evenly([fit.Solution.At.Noise.Levels], FiltersAtOnePoint),
                likelihood.With(fit.Solution.Measured.ParticlesFor(fit.Place, VarianceWithoutChains))
            );
    }

    private double[][][] Drift(PlaceFit fit)
    {
        var random = new RandomStream(fit.Place.Options.Seed, -2);
        double[] Changes(TimeVaryingParameter curve) =>
            [
                .. Enumerable
                    .Range(0, curve.CountBy(Times[^1]) - curve.Count)
                    .Select(_ => random.NextNormal() / Math.Sqrt(fit.Solution.Objective.Precision[curve.First])),
            ];
        return Array.ConvertAll(Points, _ => Array.ConvertAll(fit.Place.Varying, Changes));
    }

    private ParticleRuns RunsOf(Runs runs) =>
        new(plan.System, runs, LaneRandom.Key((ulong)plan.Problem.Options.Seed, -1), plan.Problem.Cancellation);
}
