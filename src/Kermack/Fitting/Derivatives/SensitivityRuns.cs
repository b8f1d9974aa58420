using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// One place's model at one point, with a direction in each lane. Where a segment ends, the lanes hand in the
/// derivatives of the state and set out along the next segment's directions.
/// </summary>
internal sealed class SensitivityRuns : Runs
{
    private readonly PlaceModel place;
    private readonly OutputTimes times;
    private readonly double[] x;
    private readonly ChangeFactors[] factors;
    private readonly Segment[] segments;

    // For each segment but the first, the state at its start, and each state's derivatives along the segment before.
    private readonly double[][] states;
    private readonly double[][][] derivatives;

    public SensitivityRuns(PlaceModel place, OutputTimes times, double[] x, Segmentation segmentation)
        : base(Math.Max(1, segmentation.MostLanes), times.Times, times.Scheduled)
    {
        (this.place, this.times, this.x) = (place, times, x);
        (Segmentation, segments) = (segmentation, segmentation.Segments);
        factors = ChangeFactors.Of(place, times, x, null);
        Restarts = Array.ConvertAll(segments[1..], segment => segment.First);
        (states, derivatives) = (new double[Restarts.Length][], new double[Restarts.Length][][]);
        for (int s = 0; s < Restarts.Length; s++)
        {
            (states[s], derivatives[s]) = (new double[segmentation.States], new double[segmentation.States][]);
            for (int i = 0; i < segmentation.States; i++)
                derivatives[s][i] = new double[segments[s].Directions.Length];
        }
    }

    public Segmentation Segmentation { get; }

    /// <summary>The chain of some places, once their runs are solved.</summary>
    public static Chain ChainOf(SensitivityRuns[] places, int size)
    {
        int[] root = Segmentation.RootOf(Array.ConvertAll(places, runs => runs.Segmentation));
        List<Link> links = [new Link(-1, [], root)];
        foreach (SensitivityRuns runs in places)
        {
            double[][] chosen = Array.ConvertAll(runs.segments[0].Directions, direction =>
            {
                var row = new double[root.Length];
                row[Array.BinarySearch(root, direction.Coordinate)] = 1;
                return row;
            });
            links.Add(new Link(0, chosen, []));
            for (int s = 1; s < runs.segments.Length; s++)
            {
                double[][] carried = [.. runs.segments[s].Carried, .. runs.derivatives[s - 1]];
                links.Add(new Link(links.Count - 1, carried, runs.segments[s].Entering) { State = runs.states[s - 1] });
            }
        }
        return new Chain([.. links], size);
    }

    /// <summary>
    /// The coordinate that a lane follows from the origin. One that is no smooth change keeps its lane throughout.
    /// </summary>
    public int Coordinate(int run) => segments[0][run].Coordinate;

    public override bool Start(int run, Span<Dual> parameters, Span<Dual> state) =>
        place.Start(x, Coordinate(run), parameters, state);

    public override Dual ValueFrom(int run, int parameter, int timeIndex, Dual initial)
    {
        if (place.VaryingOf(parameter) is >= 0 and int curve)
        {
            Tangent along = segments[Segmentation.From(timeIndex)][run];
            ChangeWeights[] weights = times.ChangeWeights[curve];
            double factor = factors[curve][timeIndex],
                weight = along.Curve != curve ? 0
                : along.Change < 0 ? 1
                : weights[timeIndex].Of(along.Change) - weights[0].Of(along.Change);
            initial = TimeVaryingParameter.Move(
                place.Setup.Parameters[parameter],
                initial,
                new(factor, factor * weight)
            );
        }
        return times.Changes.Apply(parameter, initial, Times[timeIndex]);
    }

    public override void Restart(int run, int restart, Span<Dual> state)
    {
        int moved = segments[restart + 1][run].State;
        for (int i = 0; i < state.Length; i++)
        {
            if (run == 0)
                states[restart][i] = state[i].Value;
            // A root of an empty compartment has no derivative. Any other failure also shows in the outputs.
            if (run < derivatives[restart][i].Length && double.IsFinite(state[i].Derivative))
                derivatives[restart][i][run] = state[i].Derivative;
            state[i] = new Dual(state[i].Value, i == moved ? 1 : 0);
        }
    }
}
