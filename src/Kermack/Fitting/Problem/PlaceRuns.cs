using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>Runs of one place's model, one at each of some points.</summary>
internal class PlaceRuns(PlaceModel place, OutputTimes outputTimes, IReadOnlyList<double[]> points)
    : Runs(points.Count, outputTimes.Times, outputTimes.Scheduled)
{
    /// <summary>
    /// The changes after the data, indexed by point and time-varying parameter. Without them a smooth curve stays
    /// level.
    /// </summary>
    public double[][][]? Drift { get; init; }

    /// <summary>The factors on the rates of each run that has started.</summary>
    protected ChangeFactors[]?[] Factors { get; } = new ChangeFactors[place.Varying.Length == 0 ? 0 : points.Count][];

    public override bool Start(int run, Span<Dual> parameters, Span<Dual> state)
    {
        if (place.Varying.Length > 0)
            Factors[run] ??= ChangeFactors.Of(place, outputTimes, points[run], Drift?[run]);
        return place.Start(points[run], -1, parameters, state);
    }

    public override Dual ValueFrom(int run, int parameter, int timeIndex, Dual initial)
    {
        if (place.VaryingOf(parameter) is >= 0 and int curve)
            initial = TimeVaryingParameter.Move(
                place.Setup.Parameters[parameter],
                initial,
                Factors[run]![curve][timeIndex]
            );
        return outputTimes.Changes.Apply(parameter, initial, Times[timeIndex]);
    }
}
