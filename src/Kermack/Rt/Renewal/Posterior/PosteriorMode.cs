namespace Kermack.Forecasting;

/// <summary>
/// Finds the mode of a window's posterior under one normal prior for log R, and expands the likelihood there.
/// </summary>
internal sealed class PosteriorMode
{
    private const int MostIterations = 40;

    // This gain in log density is a move of about a sixth of a standard deviation.
    private const double Tolerance = 0.015;

    private const double LongestStep = 1.5;

    private readonly RenewalWindow window;
    private readonly RenewalProcess process;
    private readonly double[] centre,
        spread,
        means;
    private readonly double[][] jacobian;

    // These are kept from one iteration to the next. The weighted Jacobian is transposed.
    private readonly double[] information,
        curvature,
        rows,
        weighted;

    public PosteriorMode(RenewalWindow window, double meanLogR, RenewalSettings settings)
    {
        double weekdaySpread = window.WeekdaySpread();
        (this.window, process) = (window, new RenewalProcess(window, hasWeekdays: weekdaySpread > 0));
        centre = new double[process.Size];
        spread = new double[process.FirstKnot];
        means = new double[window.Reports.Length];
        jacobian = Array.ConvertAll(window.Reports, _ => new double[process.Size]);
        (information, curvature) = (new double[process.Size * process.Size], new double[process.Size * process.Size]);
        (rows, weighted) = (new double[means.Length * process.Size], new double[means.Length * process.Size]);

        centre[RenewalProcess.IndexCases] = Math.Log(Math.Clamp(window.Reports[0].Count, 0.1, 2));
        centre[RenewalProcess.Background] = Math.Log(settings.BackgroundRate);
        centre.AsSpan(process.FirstKnot).Fill(meanLogR);
        spread.AsSpan().Fill(settings.SeedSpread);
        // A free background would explain a steady trickle by a low R, which would then be called a decline.
        spread[RenewalProcess.Background] = 0.5;
        spread[RenewalProcess.Completeness] = 1;
        spread.AsSpan(RenewalProcess.FirstWeekday).Fill(weekdaySpread);
    }

    /// <summary>
    /// A point from which to search: R at each knot is the ratio of the cases to the infectiousness near it.
    /// </summary>
    public double[] RoughStart()
    {
        double[] x = [.. centre],
            infectious = [.. window.Cases];
        double opening = window.MeanAround(0, window.Reports[0].End);
        for (int day = 0; day < infectious.Length; day++)
            infectious[day] += window.Imported[day] - opening;
        double[] beyondOpening = SerialInterval.Infectiousness(infectious, window.Generation.Weights),
            infectiousness = Array.ConvertAll(beyondOpening, value => Math.Max(0, value + opening));
        (double[] cases, double[] causes) = (window.AtKnots(window.Cases), window.AtKnots(infectiousness));
        x[RenewalProcess.Earlier] = Math.Log(opening);
        for (int knot = 0; knot < window.Knots; knot++)
            x[process.FirstKnot + knot] = Math.Clamp(Math.Log((cases[knot] + 3) / (causes[knot] + 3)), -1.5, 1.5);
        return x;
    }

    /// <summary>Runs Newton's method, and leaves the mode in <paramref name="x"/>.</summary>
    /// <param name="precision">The inverse of the prior covariance of log R at the knots.</param>
    public QuadraticLikelihood Maximise(double[] x, ObservationProcess given, double[] precision)
    {
        centre[RenewalProcess.Earlier] = Math.Log(given.Model.EarlierCases);
        int size = x.Length,
            first = process.FirstKnot,
            knots = window.Knots;
        for (int iteration = 0; ; iteration++)
        {
            (double value, double[] gradient) = Expand(x, given);
            double[] pull = PriorPull(x, precision, out double penalty),
                step = [.. gradient];
            information.CopyTo(curvature, 0);
            Matrix.AddScaled(step.AsSpan(first), -1, pull);
            for (int knot = 0; knot < knots; knot++)
            {
                Span<double> row = curvature.AsSpan((first + knot) * size + first, knots);
                Matrix.AddScaled(row, 1, precision.AsSpan(knot * knots));
            }
            bool isSound = Matrix.Cholesky(curvature, size);
            Matrix.SolveLower(curvature, step);
            double gain = Matrix.Dot(step, step) / 2;
            Matrix.SolveUpper(curvature, step);
            if (
                !isSound
                || !(gain > Tolerance)
                || iteration == MostIterations
                || !Climb(x, step, value - penalty, given, precision)
            )
                return new QuadraticLikelihood(x, knots, value, gradient, information);
        }
    }

    // The step is halved until the density rises.
    private bool Climb(double[] x, double[] step, double density, ObservationProcess given, double[] precision)
    {
        double longest = 0;
        foreach (double move in step)
            longest = Math.Max(longest, Math.Abs(move));
        for (double length = Math.Min(1, LongestStep / longest); length > 1e-4; length /= 2)
        {
            double[] trial = [.. x];
            Matrix.AddScaled(trial, length, step);
            given.Predict(process, trial, means, null);
            PriorPull(trial, precision, out double penalty);
            if (given.LogLikelihood(means) + NuisanceLogPrior(trial) - penalty > density)
            {
                trial.CopyTo(x, 0);
                return true;
            }
        }
        return false;
    }

    // Only the lower triangle of the information is filled.
    private (double Value, double[] Gradient) Expand(double[] x, ObservationProcess given)
    {
        int size = x.Length;
        given.Predict(process, x, means, jacobian);
        double[] gradient = new double[size];
        for (int i = 0; i < means.Length; i++)
        {
            (double score, double weight) = given.Derivatives(i, means[i]);
            double[] row = jacobian[i];
            Matrix.AddScaled(gradient, score, row);
            row.CopyTo(rows, i * size);
            for (int k = 0; k < size; k++)
                weighted[k * means.Length + i] = weight * row[k];
        }
        Array.Clear(information);
        for (int k = 0; k < size; k++)
        {
            // A knot has no effect on the reports before it.
            ReadOnlySpan<double> column = weighted.AsSpan(k * means.Length, means.Length);
            int start = 0;
            while (start < column.Length && column[start] == 0)
                start++;
            Matrix.AddRows(information.AsSpan(k * size, k + 1), column[start..], rows.AsSpan(start * size), size);
        }
        for (int k = 0; k < spread.Length; k++)
        {
            gradient[k] -= (x[k] - centre[k]) / (spread[k] * spread[k]);
            information[k * size + k] += 1 / (spread[k] * spread[k]);
        }
        return (given.LogLikelihood(means) + NuisanceLogPrior(x), gradient);
    }

    private double NuisanceLogPrior(double[] x)
    {
        double sum = 0;
        for (int k = 0; k < spread.Length; k++)
            sum -= Math.Pow((x[k] - centre[k]) / spread[k], 2) / 2;
        return sum;
    }

    // This is the gradient of the penalty, which is minus the log prior of log R.
    private double[] PriorPull(double[] x, double[] precision, out double penalty)
    {
        int knots = window.Knots;
        double[] deviation = x[process.FirstKnot..],
            pull = new double[knots];
        Matrix.AddScaled(deviation, -1, centre.AsSpan(process.FirstKnot));
        for (int knot = 0; knot < knots; knot++)
            pull[knot] = Matrix.Dot(deviation, precision.AsSpan(knot * knots));
        penalty = Matrix.Dot(deviation, pull) / 2;
        return pull;
    }
}
