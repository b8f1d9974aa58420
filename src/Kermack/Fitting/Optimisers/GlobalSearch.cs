using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// A multi-start search. It scores a batch of random candidates, and refines the best of them in three rounds. Each
/// round keeps fewer starts and takes them further, so that little work goes into poor ones.
/// </summary>
internal static class GlobalSearch
{
    private const int Bands = 12,
        InBand = 64;

    // A forced model can match its seasons at several phases and periods, so it has many more local optima.
    private const int EffortIfForced = 3;

    public static int CandidateCount(FitProblem problem) => Effort(problem) * Bands * InBand;

    /// <summary>The best candidate of each band of the recovery rate, best first: ridges run along that rate.</summary>
    public static List<double[]> Starts(FitProblem problem, Objective objective)
    {
        var maker = new Candidates(problem);
        var random = new RandomStream(objective.Options.Seed, 0);
        var points = new double[CandidateCount(problem)][];
        var drawn = new Func<double[]>[points.Length];
        for (int i = 0; i < points.Length; i++)
            drawn[i] = maker.Random(random, (i + 0.5) / points.Length);
        Cores.For(points.Length, i => points[i] = drawn[i]());
        double[] values = objective.Rough().ValuesAt(points, objective.FirstNoise());

        List<int> best = [];
        for (int first = 0; first < points.Length; first += InBand)
        {
            int winner = first;
            for (int i = first; i < first + InBand; i++)
                winner = values[i] < values[winner] ? i : winner;
            best.Add(winner);
        }
        best.Sort((a, b) => values[a] == values[b] ? a - b : values[a].CompareTo(values[b]));
        return [.. best.Select(i => points[i])];
    }

    /// <param name="hints">Further starts, such as the user's.</param>
    public static Optimum Run(FitProblem problem, Objective objective, IEnumerable<double[]> hints)
    {
        Noise noise = objective.FirstNoise();
        List<double[]> starts = [.. hints, new Candidates(problem).Level(), .. Starts(problem, objective)];
        int most = objective.Options.MaxIterations ?? int.MaxValue;

        Optimum[] Continue(Optimum[] field, int iterations, double tolerance) => Race(field.Length, i =>
            {
                (Evaluation at, _, int used) = field[i];
                int left = Math.Min(iterations, most - used);
                Optimum further = LevenbergMarquardt.Minimise(objective, at.X, at.Noise, left, tolerance);
                return further with { Iterations = further.Iterations + used };
            });

        Optimum[] heats = Race(starts.Count, i =>
            LevenbergMarquardt.Minimise(objective.Rough(), starts[i], noise, Math.Min(most, 12), 1e-2)
        );
        Optimum[] semifinal = Continue(Distinct(heats, 5 * Effort(problem)), 40, 1e-4);
        Optimum[] final = Continue(
            Distinct(semifinal, 2),
            LevenbergMarquardt.UsualIterations,
            LevenbergMarquardt.Tight
        );
        return final[0] with { Others = [.. final.Skip(1).Concat(semifinal).Concat(heats).Select(other => other.At)] };
    }

    /// <summary>Runs searches side by side, and returns them best first.</summary>
    public static Optimum[] Race(int count, Func<int, Optimum> run)
    {
        var results = new Optimum[count];
        Cores.For(count, i => results[i] = run(i));
        return
        [
            .. results.OrderBy(result => result, Comparer<Optimum>.Create((a, b) => a.At.Value.CompareTo(b.At.Value))),
        ];
    }

    private static int Effort(FitProblem problem) => problem.Places[0].Model.IsForced ? EffortIfForced : 1;

    // Searches that have met in one minimum take up only one place.
    private static Optimum[] Distinct(Optimum[] ranked, int keep)
    {
        bool IsNew(Optimum one, int i) =>
            i == 0 || one.Termination != Termination.Converged || one.At.Value - ranked[i - 1].At.Value > 0.02;
        return [.. ranked.Where(IsNew).Take(keep)];
    }
}
