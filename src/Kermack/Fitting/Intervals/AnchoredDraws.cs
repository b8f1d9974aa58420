using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// Draws from the normal approximation at a fit. Where the likelihood has an anchor, each draw is then moved until its
/// curve is the one that the approximation meant it to have, since a plain draw can end far from the data.
/// </summary>
internal sealed class AnchoredDraws(Solution solution, Covariance covariance)
{
    private const int MostRounds = 30;

    // This is a chi-squared distance, and is well inside the spread of the draws themselves.
    private const double CloseEnough = 0.25;
    private readonly Evaluation best = solution.At;

    public double[][] Take(int count)
    {
        double[][] deviations =
        [
            .. Enumerable.Range(0, count).Select(i => covariance.Draw(new RandomStream(solution.Options.Seed, i))),
        ];
        if (solution.Likelihood.Anchor(best.Likelihood) is not { } anchor)
            return Array.ConvertAll(deviations, deviation => Moved(best.X, 1, deviation));

        Likelihood rough = solution.Likelihood.Rough();
        Draw[] draws = Array.ConvertAll(deviations, deviation => Begin(deviation, anchor)),
            open = draws;
        for (int round = 0; round < MostRounds && open.Length > 0; round++)
        {
            LikelihoodValue[] trials = rough.At(
                Array.ConvertAll(open, draw => Moved(draw.Point, draw.Stride, draw.Step)),
                _ => best.Noise
            );
            Cores.For(open.Length, i => Judge(open[i], trials[i]));
            open = Array.FindAll(open, draw => draw.BestGap > CloseEnough || draw.Best == best.X);
        }
        return Array.ConvertAll(draws, draw => draw.Best);
    }

    // Every draw sets out from the best fit, so its first full step is the plain normal draw.
    private Draw Begin(double[] deviation, DrawAnchor anchor)
    {
        var draw = new Draw(deviation, anchor(deviation)) { Point = best.X, Best = best.X };
        Judge(draw, best.Likelihood);
        return draw;
    }

    private double[] Moved(double[] from, double stride, double[] step)
    {
        var moved = new double[from.Length];
        Coordinate[] coordinates = solution.Coordinates;
        for (int k = 0; k < moved.Length; k++)
            moved[k] = Math.Clamp(from[k] + stride * step[k], coordinates[k].Lower, coordinates[k].Upper);
        return moved;
    }

    // The Gauss-Newton step keeps the best fit's derivatives, and so its factorised information.
    private void Judge(Draw draw, LikelihoodValue reached)
    {
        double[] trial = reached.X,
            step = draw.Pull(reached);
        for (int k = 0; k < step.Length; k++)
            step[k] += solution.Objective.Precision[k] * (best.X[k] + draw.Deviation[k] - trial[k]);
        covariance.Factor.SolveLower(step);
        double gap = Matrix.Dot(step, step);
        if (gap < draw.BestGap)
            (draw.Best, draw.BestGap) = (trial, gap);
        if (!(gap < double.PositiveInfinity))
        {
            draw.Stride /= 2;
            return;
        }
        covariance.Factor.SolveUpper(step);

        // The way there is a curved valley, so a step may widen the gap for a while; but not twice running at full
        // stride.
        bool widens = gap > draw.Gap;
        draw.Stride =
            widens && draw.Widened ? draw.Stride / 2
            : widens ? draw.Stride
            : Math.Min(1, 1.2 * draw.Stride);
        (draw.Point, draw.Step, draw.Gap, draw.Widened) = (trial, step, gap, widens);
    }

    private sealed record Draw(double[] Deviation, Func<LikelihoodValue, double[]> Pull)
    {
        public required double[] Point { get; set; }

        public double[] Step { get; set; } = new double[Deviation.Length];

        public double Gap { get; set; } = double.PositiveInfinity;

        public bool Widened { get; set; }

        public double[] Best { get; set; } = [];

        public double BestGap { get; set; } = double.PositiveInfinity;

        public double Stride { get; set; } = 1;
    }
}
