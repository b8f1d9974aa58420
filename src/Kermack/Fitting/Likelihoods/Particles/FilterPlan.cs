using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>An observation, with its series' place and its own among those of the whole fit.</summary>
internal sealed record FilterDatum(int Target, int Series, int Index, Observation Observation, Poisson Scatter);

/// <summary>
/// The output times from one weighing of the particles to the next, and the data at the last of them.
/// </summary>
/// <param name="MustGoOn">Whether later data hold a count that an outbreak which is over could not give.</param>
internal sealed record FilterStage(int FirstTime, int LastTime, FilterDatum[] Data, bool MustGoOn);

/// <summary>What a particle filter does at each output time of one place. It holds for any parameters.</summary>
internal sealed class FilterPlan
{
    private readonly bool[][] opens;

    /// <param name="further">Outputs to follow besides the targets, which come first.</param>
    public FilterPlan(FitProblem problem, PlaceModel place, OutputTimes times, Observable[] further)
    {
        (Problem, Place, Times) = (problem, place, times);
        ParticleOutput[] outputs =
        [
            .. place.Targets.Select(AsReported),
            .. further.Select(one => new ParticleOutput(one)),
        ];
        System = new ParticleSystem(
            place.Model,
            place.Options.Step,
            RateNoise.Of(place.Setup, place.Options.Noise),
            outputs,
            place.Setup.Parameters.Length
        );

        opens = Array.ConvertAll(place.Targets, _ => new bool[times.Times.Length]);
        var data = new List<FilterDatum>?[times.Times.Length];
        int lastSignOfLife = 0;
        foreach ((int series, SeriesSlice slice) in problem.Slices.Index().Where(one => one.Item.Place == place))
        {
            Observation[] fitted = place.Targets[slice.Target].Fitted;
            int[] spans = times.Spans(fitted);
            bool needsInfected = NeedsInfected(outputs[slice.Target]);
            for (int i = 0; i < fitted.Length; i++)
            {
                opens[slice.Target][spans[2 * i]] = true;
                (data[spans[2 * i + 1]] ??= []).Add(
                    new FilterDatum(slice.Target, series, slice.Offset + i, fitted[i], (Poisson)slice.Scatter)
                );
                // A doubted count may be of old cases, so an outbreak that is over loses only by its weight.
                if (needsInfected && fitted[i] is { Value: > 0, Weight: 1 })
                    lastSignOfLife = Math.Max(lastSignOfLife, spans[2 * i]);
            }
        }
        List<FilterStage> stages = [];
        for (int first = 0, last = 0; last < data.Length; last++)
        {
            if (data[last] is not { } seen)
                continue;
            stages.Add(new FilterStage(first, last, [.. seen], MustGoOn: last < lastSignOfLife));
            first = last + 1;
        }
        Stages = [.. stages];
    }

    public FitProblem Problem { get; }

    public PlaceModel Place { get; }

    public OutputTimes Times { get; }

    public ParticleSystem System { get; }

    public FilterStage[] Stages { get; }

    /// <summary>Whether a target's next observation starts its sum at this output time.</summary>
    public bool Opens(int target, int timeIndex) => opens[target][timeIndex];

    private ParticleOutput AsReported(Target target, int i)
    {
        int? IfUsed(int parameter) => Place.Reporting.Used.Contains(parameter) ? parameter : null;
        return new ParticleOutput(
            target.Observable,
            IfUsed(Place.Reporting.Delay(i)),
            IfUsed(Place.Reporting.Share(i))
        );
    }

    // With nobody infected, the output must be zero and no flow may infect anyone again.
    private bool NeedsInfected(ParticleOutput output)
    {
        int[] infected = Place.Model.Infection.Infected;
        IEnumerable<Expr> inflows = Place
            .Model.Transitions.Where(flow => infected.Contains(flow.To ?? -1))
            .Select(flow => flow.Rate);
        Expr[] whenOver = Expr.Substitute([output.Observable.Value, .. inflows], leaf =>
            leaf.Op == Op.State && infected.Contains(leaf.Index) ? 0 : leaf
        );
        return output.Delay is null && Array.TrueForAll(whenOver, value => value.IsZero);
    }
}
