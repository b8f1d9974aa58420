namespace Kermack.Fitting;

/// <summary>Scores every point of a grid, a chunk at a time, so that memory does not grow with its size.</summary>
internal sealed class GridScan
{
    private const int Chunk = 1 << 10;

    private readonly Objective objective;
    private readonly GridAxis[] axes;
    private readonly PlaceModel place;
    private readonly CancellationToken cancellation;
    private readonly double[] others;

    // These are the parameters that each axis sets.
    private readonly int[][] parameters;

    /// <param name="others">Gives the coordinates that are not on the grid.</param>
    public GridScan(FitProblem problem, Objective objective, IReadOnlyList<GridAxis> axes, double[] others)
    {
        (this.objective, this.axes, this.others, place) = (objective, [.. axes], others, problem.Places[0]);
        cancellation = problem.Cancellation;
        parameters = Array.ConvertAll(this.axes, axis => place.Setup.Find(axis.Parameter, Option.Grid));
        Count = CountOf(axes);
        if (problem.Places.Length > 1)
            throw new InputException(
                $"A grid cannot be used for several places at once. Leave out {Option.Grid.LeaveOut()} or "
                    + $"{Option.Share.LeaveOut()}."
            );
        if (Scanned.Distinct().Count() < Scanned.Count())
            throw new InputException($"{Option.Grid} names the same parameter twice. Keep one range for it.");
    }

    /// <summary>The parameters that the grid sets.</summary>
    public IEnumerable<int> Scanned => parameters.SelectMany(found => found);

    public long Count { get; }

    public static long CountOf(IReadOnlyList<GridAxis> axes)
    {
        double count = GridAxis.PointsOf(axes);
        return count <= FitLimits.GridPoints
            ? (long)count
            : throw new InputException(
                $"The grid has {Numbers.Show(count)} points, and the limit is {Numbers.Show(FitLimits.GridPoints)}. "
                    + $"Use a coarser one with {Option.Optimizer.With(Optimizer.Lm)}, which refines its best point."
            );
    }

    /// <summary>
    /// The best point. Noise levels are fitted to it and the scan repeated, until they pick the same point.
    /// </summary>
    public Evaluation Best()
    {
        Noise noise = objective.FirstNoise();

        for ((int round, long previous) = (1, -1); ; round++)
        {
            long best = Scan(noise);
            Evaluation at = objective.FitNoise(objective.Evaluate(Point(best) ?? others, noise));
            if (!objective.Likelihood.RankDependsOnNoise || best == previous || round == 6)
                return at;
            (noise, previous) = (at.Noise, best);
        }
    }

    /// <summary>The objective at a run of points, in which the last axis moves fastest.</summary>
    public void Score(long first, Span<double> values, Noise noise)
    {
        var points = new double[values.Length][];
        var allowed = new bool[values.Length];
        for (int i = 0; i < points.Length; i++)
            (allowed[i], points[i]) = Point(first + i) is { } point ? (true, point) : (false, others);
        double[] scored = objective.ValuesAt(points, noise);
        for (int i = 0; i < points.Length; i++)
            values[i] = allowed[i] ? scored[i] : double.PositiveInfinity;
    }

    // Ties go to the first point, whichever thread finds them.
    private long Scan(Noise noise)
    {
        Func<GridScorer>? direct = objective.Likelihood.FastGrid(axes, parameters, others);
        (double least, long best, long next) = (double.PositiveInfinity, 0, 0);
        Lock gate = new();
        using var counted = WorkCount.Begin("Grid points", Count);
        Cores.For((int)Math.Min(Environment.ProcessorCount, 1 + Count / Chunk), _ =>
        {
            GridScorer? own = direct?.Invoke();
            var values = new double[Chunk];
            for (long first; (first = Interlocked.Add(ref next, Chunk) - Chunk) < Count; )
            {
                cancellation.ThrowIfCancellationRequested();
                Span<double> some = values.AsSpan(0, (int)Math.Min(Chunk, Count - first));
                if (own is null)
                    Score(first, some, noise);
                else
                    own(first, some, Volatile.Read(ref least));
                counted.Add(some.Length);
                (double value, int index) = (double.PositiveInfinity, 0);
                for (int i = 0; i < some.Length; i++)
                {
                    if (some[i] < value)
                        (value, index) = (some[i], i);
                }
                lock (gate)
                {
                    if (value < least || (value == least && first + index < best))
                        (least, best) = (value, first + index);
                }
            }
        });
        return best;
    }

    private double[]? Point(long index)
    {
        Span<double> values = stackalloc double[place.Setup.Parameters.Length];
        values.Fill(double.NaN);
        for (int a = axes.Length - 1; a >= 0; index /= axes[a].Count, a--)
        {
            foreach (int parameter in parameters[a])
                values[parameter] = axes[a][(int)(index % axes[a].Count)];
        }
        double[] x = [.. others];
        return place.Free.Place(x, values) ? x : null;
    }
}
