using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>Solves the differential equations for the means of all fitted observations.</summary>
internal sealed class OdeMeans(FitProblem problem, Accuracy accuracy)
{
    // A search ends with the derivatives at its best point, which is where the next one starts.
    private Tuple<double[], Jacobian>? latest;

    public Accuracy Accuracy => accuracy;

    /// <summary>The means at each point; NaN where the model cannot be solved.</summary>
    public double[][] At(IReadOnlyList<double[]> points) =>
        Solve(points, place => new PlaceRuns(place, place.OutputTimes, points));

    /// <summary>The means at the end of a step that is followed as a <see cref="SteeredRun"/>.</summary>
    /// <param name="to">The end of the step, which is moved to where the run was steered.</param>
    public double[] Steer(double[] from, double[] to, CurvatureFactor factor)
    {
        double[] step = [.. to];
        Matrix.AddScaled(step, -1, from);
        double[][] intended = factor.Chain.Push(step);
        return Solve([to], place => new SteeredRun(problem, place, to, intended, factor))[0];
    }

    public Jacobian Jacobian(double[] x)
    {
        if (latest is { } known && known.Item1.AsSpan().SequenceEqual(x))
            return known.Item2;
        List<JacobianPart> parts = [];
        SensitivityRuns[] solved = Array.ConvertAll(problem.Places, place => Differentiate(place, x, parts));
        var jacobian = new Jacobian(SensitivityRuns.ChainOf(solved, x.Length), parts, problem.Observed.Length);
        latest = new([.. x], jacobian);
        return jacobian;
    }

    private double[][] Solve(IReadOnlyList<double[]> points, Func<PlaceModel, Runs> runsOf)
    {
        var means = new double[points.Count][];
        foreach (PlaceModel place in problem.Places)
        {
            place.Reporting.Engine.Solve(
                runsOf(place),
                accuracy,
                withSensitivities: false,
                (run, path) =>
                    Collect(place, points[run], null, path, means[run] ??= new double[problem.Observed.Length]),
                problem.Cancellation
            );
        }
        return means;
    }

    private SensitivityRuns Differentiate(PlaceModel place, double[] x, List<JacobianPart> parts)
    {
        Segmentation segmentation = problem.SegmentationOf(place);
        var runs = new SensitivityRuns(place, place.OutputTimes, x, segmentation);
        var lanes = new double[runs.Count][];
        place.Reporting.Engine.Solve(
            runs,
            accuracy,
            withSensitivities: true,
            (run, path) =>
                Collect(place, x, runs.Coordinate(run), path, lanes[run] = new double[problem.Observed.Length]),
            problem.Cancellation
        );
        int firstLink = problem.FirstLink(place);
        foreach (SeriesSlice slice in problem.Slices)
        {
            for (int first = 0, end = 0; first < slice.Count && slice.Place == place; first = end)
            {
                int segment = segmentation.Until(slice.Spans[2 * first + 1]);
                while (end < slice.Count && segmentation.Until(slice.Spans[2 * end + 1]) == segment)
                    end++;
                parts.Add(new JacobianPart(firstLink + segment, lanes, slice.Offset + first, end - first));
            }
        }
        return runs;
    }

    // Takes the derivatives of a run that has a direction, and the values of one that has none.
    private void Collect(PlaceModel place, double[] x, int? direction, Trajectory path, double[] into)
    {
        Span<Dual> buffer = stackalloc Dual[7];
        foreach (SeriesSlice slice in problem.Slices)
        {
            if (slice.Place != place)
                continue;
            ReadOnlySpan<double> values = path.Values(slice.Target),
                derivatives = direction is null ? [] : path.Sensitivities(slice.Target),
                wanted = direction is null ? values : derivatives;
            ReadOnlySpan<Dual> factors = place.WeekdayFactors(slice.Target, x, direction ?? -1, buffer);
            Span<double> own = into.AsSpan(slice.Offset, slice.Count);
            int[] spans = slice.Spans;
            for (int i = 0; i < own.Length; i++)
            {
                (int first, int last) = (spans[2 * i], spans[2 * i + 1]);
                if (first == last && factors.IsEmpty)
                {
                    own[i] = wanted[last];
                    continue;
                }
                Dual mean = place.OutputTimes.Sum(first, last, values, derivatives, factors);
                own[i] = direction is null ? mean.Value : mean.Derivative;
            }
        }
    }
}
