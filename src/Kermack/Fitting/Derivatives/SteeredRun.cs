using Kermack.Models;

namespace Kermack.Fitting;

/// <summary>
/// Follows an optimiser's step with feedback. Small errors in growth compound, so over years a sound step would miss by
/// orders of magnitude. At the start of each segment, the changes that enter there answer the gap between the state
/// that was reached and the one that was meant, as in the forward pass of differential dynamic programming.
/// </summary>
internal sealed class SteeredRun : PlaceRuns
{
    private readonly CurvatureFactor factor;
    private readonly Coordinate[] coordinates;
    private readonly double[][] intended;
    private readonly double[] x;
    private readonly int firstLink;

    // This is the local vector of the segment in hand, less what was meant.
    private double[] miss;

    /// <param name="x">The end of the step. Its changes are altered as the run reaches them.</param>
    /// <param name="intended">What the step does to each link's local vector in the linearised model.</param>
    public SteeredRun(FitProblem problem, PlaceModel place, double[] x, double[][] intended, CurvatureFactor factor)
        : base(place, place.OutputTimes, [x])
    {
        (this.x, this.intended, this.factor, coordinates) = (x, intended, factor, problem.Coordinates);
        firstLink = problem.FirstLink(place);
        miss = new double[intended[firstLink].Length];
        Restarts = Array.ConvertAll(problem.SegmentationOf(place).Segments[1..], segment => segment.First);
        if (place.Varying.Length > 0)
            Factors[0] = ChangeFactors.Pending(place, place.OutputTimes, x, null);
    }

    public override void Restart(int run, int restart, Span<Dual> state)
    {
        int n = firstLink + restart + 1;
        Link link = factor.Chain.Links[n];
        int carried = link.Carried.Length;
        miss = link.Inherit(miss);
        for (int i = 0, at = carried - state.Length; i < state.Length; i++, at++)
        {
            // Outbreaks grow by factors, so the linearised model holds best for the logarithm of a state.
            (double before, double reached) = (link.State[i], state[i].Value);
            miss[at] =
                (before > 0 && reached > 0 ? before * Math.Log(reached / before) : reached - before) - intended[n][at];
        }
        factor.Respond(n, miss);
        for (int i = 0; i < link.Entering.Length; i++)
        {
            int k = link.Entering[i];
            double steered = Math.Clamp(x[k] + miss[carried + i], coordinates[k].Lower, coordinates[k].Upper);
            (miss[carried + i], x[k]) = (steered - x[k], steered);
        }
    }
}
