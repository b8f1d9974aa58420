namespace Kermack.Fitting;

/// <summary>
/// L-BFGS-B: a quadratic model from the last few steps, its first minimum along the projected gradient (the Cauchy
/// point), a Newton step in the variables that are still free there, and a line search. Models here have few
/// parameters, so the model's matrix is written out in full.
/// </summary>
internal sealed class Lbfgsb(
    Func<double[], double> function,
    Func<double[], double[]> gradientOf,
    double[] lower,
    double[] upper
)
{
    private const int Memory = 10;
    private const double Tolerance = 1e-10;

    private readonly int size = lower.Length;

    /// <param name="start">On a scale where 1 is a large move.</param>
    public Minimum Minimise(double[] start, int mostIterations)
    {
        double[] x = start,
            gradient = gradientOf(x);
        double value = function(x);
        List<(double[] Step, double[] Change)> history = [];
        for (int iteration = 1; iteration <= mostIterations; iteration++)
        {
            double[] model = Curvature(history, gradient);
            double[] direction = NewtonStep(x, gradient, model, CauchyStep(x, gradient, model));
            double slope = Matrix.Dot(gradient, direction);
            (double[] X, double Value)? found = slope < -Tolerance ? Search(x, value, direction, slope) : null;
            if (found is not var (next, nextValue))
            {
                Termination end = slope > -1e-2 ? Termination.Converged : Termination.Stalled;
                if (history.Count == 0)
                    return new Minimum(x, value, end, iteration);
                history.Clear();
                continue;
            }
            double[] nextGradient = gradientOf(next),
                step = Difference(next, x),
                change = Difference(nextGradient, gradient);
            if (Matrix.Dot(step, change) > 1e-12 * Math.Sqrt(Matrix.Dot(step, step) * Matrix.Dot(change, change)))
                history = [.. history.TakeLast(Memory - 1), (step, change)];
            if (value - nextValue < Tolerance)
                return new Minimum(next, nextValue, Termination.Converged, iteration);
            (x, value, gradient) = (next, nextValue, nextGradient);
        }
        return new Minimum(x, value, Termination.OutOfIterations, mostIterations);
    }

    private static double[] Difference(double[] a, double[] b) => [.. a.Select((value, k) => value - b[k])];

    private double[] Times(double[] matrix, double[] vector) =>
        [.. vector.Select((_, k) => Matrix.Dot(matrix.AsSpan(k * size, size), vector))];

    // With no history, the first step is a tenth of a large move.
    private double[] Curvature(List<(double[] Step, double[] Change)> history, double[] gradient)
    {
        var model = new double[size * size];
        double scale = history is [.., var (s, y)]
            ? Matrix.Dot(y, y) / Matrix.Dot(s, y)
            : 10 * Math.Sqrt(Matrix.Dot(gradient, gradient)) + 1e-12;
        for (int k = 0; k < size; k++)
            model[k * size + k] = scale;
        foreach ((double[] step, double[] change) in history)
        {
            double[] expected = Times(model, step);
            for (int k = 0; k < size; k++)
            {
                Matrix.AddScaled(model.AsSpan(k * size, size), change[k] / Matrix.Dot(change, step), change);
                Matrix.AddScaled(model.AsSpan(k * size, size), -expected[k] / Matrix.Dot(expected, step), expected);
            }
        }
        return model;
    }

    private double[] CauchyStep(double[] x, double[] gradient, double[] model)
    {
        double[] step = new double[size],
            heading = [.. gradient.Select(slope => -slope)];
        while (true)
        {
            double[] curvature = Times(model, heading);
            double slope = Matrix.Dot(gradient, heading) + Matrix.Dot(step, curvature),
                best = -slope / Matrix.Dot(heading, curvature);
            if (!(slope < 0 && best > 0))
                return step;
            (double length, int hit) = Room(x, step, heading, best);
            Matrix.AddScaled(step, length, heading);
            if (hit < 0)
                return step;
            (step[hit], heading[hit]) = ((heading[hit] < 0 ? lower[hit] : upper[hit]) - x[hit], 0);
        }
    }

    private double[] NewtonStep(double[] x, double[] gradient, double[] model, double[] cauchy)
    {
        int[] free =
        [
            .. Enumerable.Range(0, size).Where(k => cauchy[k] > lower[k] - x[k] && cauchy[k] < upper[k] - x[k]),
        ];
        double[] curved = Times(model, cauchy),
            solution = [.. free.Select(k => -gradient[k] - curved[k])];
        double[] reduced = [.. free.SelectMany(row => free.Select(column => model[row * size + column]))],
            heading = new double[size];
        if (!Matrix.Cholesky(reduced, free.Length))
            return cauchy;
        Matrix.SolveCholesky(reduced, solution);
        for (int i = 0; i < free.Length; i++)
            heading[free[i]] = solution[i];
        Matrix.AddScaled(cauchy, Room(x, cauchy, heading, 1).Length, heading);
        return cauchy;
    }

    // How far x + step can go along a heading, up to a limit, and which bound stops it first.
    private (double Length, int Hit) Room(double[] x, double[] step, double[] heading, double most)
    {
        (double length, int hit) = (most, -1);
        for (int k = 0; k < size; k++)
        {
            double own = ((heading[k] < 0 ? lower[k] : upper[k]) - x[k] - step[k]) / heading[k];
            if (heading[k] != 0 && own < length)
                (length, hit) = (Math.Max(own, 0), k);
        }
        return (length, hit);
    }

    // Halves the step until it gains enough; a full step that does is doubled for as long as that gains more.
    private (double[] X, double Value)? Search(double[] x, double value, double[] direction, double slope)
    {
        (double[] X, double Value) At(double length)
        {
            double[] moved = [.. x.Select((at, k) => Math.Clamp(at + length * direction[k], lower[k], upper[k]))];
            return (moved, function(moved));
        }

        for (double length = 1; length > 1e-12; length /= 2)
        {
            (double[] X, double Value) best = At(length);
            if (!(best.Value <= value + 1e-4 * length * slope))
                continue;
            for (
                double longer = 2;
                length == 1 && longer < 1e9 && value - best.Value > -0.35 * longer * slope;
                longer *= 2
            )
            {
                (double[] X, double Value) further = At(longer);
                best = further.Value < best.Value ? further : best;
            }
            return best;
        }
        return null;
    }
}
