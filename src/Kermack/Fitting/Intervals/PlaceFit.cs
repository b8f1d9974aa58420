using Kermack.Models;

namespace Kermack.Fitting;

/// <summary>One place's share of a finished fit.</summary>
internal sealed record PlaceFit(FitProblem Problem, PlaceModel Place, Solution Solution, IntervalEstimator Intervals)
{
    public Covariance Covariance => Intervals.Covariance;

    /// <summary>The best point.</summary>
    public double[] X => Solution.At.X;

    /// <summary>Searches for the best fit and measures its uncertainty.</summary>
    /// <returns>The share of each place.</returns>
    public static PlaceFit[] Of(FitProblem problem)
    {
        // A model that cannot run by chance is refused before the search.
        ParticleLikelihood? filter = problem.Options.Stochastic ? ParticleLikelihood.Of(problem) : null;
        Solution solution = Search.Run(problem);
        if (filter is not null)
            solution = ParticleMcmc.Run(solution, filter);
        var intervals = new IntervalEstimator(solution);
        return Array.ConvertAll(problem.Places, place => new PlaceFit(problem, place, solution, intervals));
    }

    /// <summary>The index of one of this place's targets among the series of all places.</summary>
    public int SeriesOf(int target) =>
        Array.FindIndex(Problem.Slices, slice => slice.Place == Place && slice.Target == target);

    /// <summary>The mean and standard deviation of the days from one infection to the next, at the origin.</summary>
    public (double Mean, double Sd) GenerationDays
    {
        get
        {
            (Dual[] parameters, Dual[] state) = Place.AtOrigin(X, -1);
            (double mean, double sd) = Place.Model.NextGeneration.GenerationTime(state, parameters);
            return (mean * Place.Clock.DaysPerUnit, sd * Place.Clock.DaysPerUnit);
        }
    }

    public ObservationModel ScatterOf(int target) => Problem.Slices[SeriesOf(target)].Scatter;

    /// <summary>A target's noise level; see <see cref="ObservationModel"/>.</summary>
    public double NoiseOf(int target) => Solution.At.Noise.Levels[SeriesOf(target)];

    /// <summary>
    /// Plausible points, for carrying the fit's uncertainty into other runs. The same count gives the same points.
    /// </summary>
    public double[][] Draws(int count) =>
        Intervals.Samples is { } samples
            ? Percentiles.Evenly(samples, count)
            : new AnchoredDraws(Solution, Covariance).Take(count);
}
