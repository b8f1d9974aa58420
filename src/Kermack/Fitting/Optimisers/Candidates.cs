using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// Makes starting points. Almost every random pair of rates gives an outbreak that explodes or vanishes at once, so
/// transmission is then tuned to a growth rate on the data's own time scale, and the seed to their first values.
/// </summary>
internal sealed class Candidates(FitProblem problem)
{
    private readonly Formula[] firstTargets = Array.ConvertAll(problem.Places, place => new Formula([
        place.Targets[0].Observable.Value,
    ]));

    // This is the recovery rate or its like: the first rate, other than transmission, on which growth depends.
    private readonly int banded = problem
        .Places[0]
        .Model.NextGeneration.UsedParameters.Order()
        .Except(problem.Places[0].Model.Infection.Transmission)
        .Select(problem.Places[0].Free.CoordinateOf)
        .OfType<int>()
        .FirstOrDefault(-1);

    /// <param name="band">From 0 to 1: where in its range the recovery rate is put.</param>
    /// <returns>What tunes the point and gives it. That draws nothing more, so any thread may do it.</returns>
    public Func<double[]> Random(RandomStream random, double band)
    {
        double[] x = problem.UsualStart();
        for (int k = 0; k < x.Length; k++)
        {
            Coordinate coordinate = problem.Coordinates[k];
            double share = k == banded ? band : random.NextDouble();
            bool mayBeTiny = k != banded && !coordinate.IsTransmission;
            (double lower, double upper) = coordinate.NaturalRange;
            x[k] = coordinate.Kind switch
            {
                CoordinateKind.Rate when mayBeTiny && random.NextDouble() < 0.4 => Tiny(coordinate, share),
                CoordinateKind.Rate => coordinate.FromNatural(Spread(lower, upper, share)),
                CoordinateKind.Initial when coordinate.IsStock => coordinate.FromNatural(
                    double.Lerp(lower, upper, share)
                ),
                CoordinateKind.Initial => coordinate.FromNatural(LogUniform(0.1, 1000, share)),
                CoordinateKind.Fraction => share,
                CoordinateKind.Change when coordinate.Precision == 0 => 3 * share - 1.5,
                _ => x[k],
            };
        }
        // With groups, rates are per contact, so untuned ones are wildly stiff and only slow the search.
        bool isTuned = random.NextDouble() < 0.85 || problem.Places[0].Model.Groups is not null;
        double[] growths = new double[problem.Places.Length],
            seeds = new double[problem.Places.Length];
        for (int s = 0; s < growths.Length; s++)
        {
            double growth =
                LogUniform(0.5, 100, random.NextDouble()) / Math.Max(1, problem.Places[s].Data.LastFittedTime);
            growths[s] = !isTuned || random.NextDouble() < 0.8 ? growth : -growth / 4;
            seeds[s] = LogUniform(0.01, 3, random.NextDouble());
        }
        return () =>
        {
            for (int s = 0; s < growths.Length; s++)
            {
                if (isTuned)
                    TuneGrowth(problem.Places[s], x, growths[s]);
                TuneSeed(s, x, seeds[s]);
            }
            return x;
        };
    }

    /// <summary>The model's own values, tuned so that the outbreak stays at the level of the first data.</summary>
    public double[] Level()
    {
        double[] x = problem.UsualStart();
        for (int s = 0; s < problem.Places.Length; s++)
        {
            TuneGrowth(problem.Places[s], x, 0);
            TuneSeed(s, x, 1);
        }
        foreach (PlaceModel place in problem.Places)
            place.Free.PlaceStarts(x);
        return x;
    }

    private static double LogUniform(double lower, double upper, double share) =>
        lower * Math.Pow(upper / lower, share);

    // A further rate, such as importation, may matter on any small scale or not at all, and would swamp the rest.
    private static double Tiny(Coordinate rate, double share) =>
        rate.FromNatural(share < 0.5 ? 0 : LogUniform(1e-9, 1e-2, 2 * share - 1));

    private static double Spread(double lower, double upper, double share) =>
        lower < 0 || upper <= 0
            ? lower + share * (upper - lower)
            : LogUniform(Math.Max(lower, Math.Min(upper / 100, 0.005)), upper, share);

    private void TuneGrowth(PlaceModel place, double[] x, double wanted)
    {
        int[] scaled = Array.FindAll(place.Coordinates, k => problem.Coordinates[k].IsTransmission);
        for (int iteration = 0; iteration < 8 && scaled.Length > 0; iteration++)
        {
            double growth = place.EarlyGrowth(x, -1).Value;
            if (Math.Abs(growth - wanted) < 1e-4 + 0.02 * Math.Abs(wanted))
                return;
            double[] nudged = [.. x];
            Scale(nudged, scaled, 0.99);
            double derivative = (growth - place.EarlyGrowth(nudged, -1).Value) / 0.01;
            if (!(derivative > 0))
                return;
            Scale(x, scaled, Math.Max(1 + (wanted - growth) / derivative, 0.02));
        }
    }

    private void Scale(double[] x, int[] scaled, double factor)
    {
        foreach (int k in scaled)
            x[k] = problem.Coordinates[k].FromNatural(problem.Coordinates[k].Natural(x[k]).Value * factor);
    }

    private void TuneSeed(int s, double[] x, double factor)
    {
        PlaceModel place = problem.Places[s];
        if (place.Free.CoordinateOf(place.Seed) is not { } seed)
            return;
        Target target = place.Targets[0];
        double level = 0;
        int count = Math.Min(5, target.FittedCount);
        foreach (Observation observation in target.Data.AsSpan(0, count))
            level +=
                (Math.Max(observation.Value, 0) + 0.2 / target.CasesPerUnit)
                / (target.Observable.IsFlow ? observation.End - observation.Start : 1)
                / count;

        Coordinate coordinate = problem.Coordinates[seed];
        x[seed] = coordinate.FromNatural(1);
        (Dual[] parameters, Dual[] state) = place.AtOrigin(x, -1);
        double each = (
            firstTargets[s].Evaluate(state, parameters, 0)[0]
            * parameters[place.Reporting.Share(0)]
            / coordinate.Natural(x[seed])
        ).Value;
        if (each > 0)
            x[seed] = coordinate.FromNatural(
                Math.Min(factor * level / each, 0.05 * place.Setup.Population ?? double.MaxValue)
            );
    }
}
