using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>The normal approximation at a fit: the inverse of the Fisher information and the priors.</summary>
internal sealed class Covariance
{
    private readonly double[] precision;
    private readonly Curvature information;
    private readonly double[]?[] columns;
    private double[]? variances;

    public Covariance(Objective objective, Evaluation at)
        : this(objective, at.X.Length == 0 ? Curvature.Dense([], 0) : objective.Linearise(at, expected: true).Hessian)
    { }

    private Covariance(Objective objective, Curvature information)
    {
        (precision, Size, this.information) = (objective.Precision, objective.Coordinates.Length, information);
        columns = new double[Size][];
        // What the data say nothing of gets a spread well beyond its range, and not an infinite one.
        information.AddToDiagonal(
            Array.ConvertAll(objective.Coordinates, one =>
                1 / (9 * Math.Pow(Math.Max(one.Upper - one.Lower, 1e-100), 2))
            )
        );
        CurvatureFactor? factor = CurvatureFactor.Of(information, (_, entry) => entry);
        for (double jitter = 1e-14; factor is null && jitter <= 1; jitter *= 10)
            factor = CurvatureFactor.Of(information, (_, entry) => entry * (1 + jitter));
        // Derivatives that are not finite leave no information at all.
        Factor = factor ?? CurvatureFactor.Of(Curvature.Zero(information.Chain), (_, _) => 1e-12)!;
    }

    public int Size { get; }

    /// <summary>Multiplies every variance, to allow for a noise level that was estimated from few data.</summary>
    public double Inflation { get; private set; } = 1;

    /// <summary>The Cholesky factor of the inverse covariance, before inflation.</summary>
    public CurvatureFactor Factor { get; }

    /// <summary>
    /// The degrees of freedom that are left to estimate the noise levels; infinite if those are known.
    /// </summary>
    public double ResidualFreedom { get; private set; } = double.PositiveInfinity;

    public double this[int row, int column] =>
        Inflation
        * (
            row == column
                ? (variances ??= Deviations.Variances(Factor))[row]
                : (columns[column] ??= Column(column))[row]
        );

    /// <summary>
    /// The covariance of a finished fit, allowing for noise levels that were estimated from the same data.
    /// </summary>
    public static Covariance Of(Solution solution)
    {
        // A noisy likelihood has no curvature to read, so the covariance is that of the draws.
        if (solution.Posterior is { Points: var draws })
        {
            int size = solution.Coordinates.Length;
            return new Covariance(
                solution.Objective,
                Curvature.Dense(Matrix.Inverse(Matrix.Moments(draws).Covariance, size) ?? new double[size * size], size)
            );
        }
        var covariance = new Covariance(solution.Objective, solution.At);
        if (solution.Likelihood.FittedNoises.Count == 0)
            return covariance;
        int observations = solution.Likelihood.Observations;
        covariance.ResidualFreedom = Math.Max(1, observations - covariance.Freedom(0, covariance.Size));
        // A fit with p degrees of freedom leaves residuals that are too small, so variances are raised by n / (n - p).
        // Under smooth curves the noise levels allow for that already.
        if (solution.Objective.Leverage == 0)
            covariance.Inflation = observations / covariance.ResidualFreedom;
        return covariance;
    }

    /// <summary>How many times a coordinate's variance is what it would be if all others were known.</summary>
    public double Collinearity(int k) => this[k, k] / Inflation * information.Column(k)[k];

    /// <summary>The degrees of freedom that some coordinates use: one each, less what their priors supply.</summary>
    public double Freedom(int first, int count)
    {
        double freedom = count;
        for (int k = first; k < first + count; k++)
            freedom -= precision[k] == 0 ? 0 : precision[k] * this[k, k] / Inflation;
        return freedom;
    }

    /// <summary>The variance of a function with these derivatives (the delta method).</summary>
    public double Variance(ReadOnlySpan<double> gradient)
    {
        double[] solved = [.. gradient[..Size]];
        Factor.SolveLower(solved);
        return Inflation * Matrix.Dot(solved, solved);
    }

    /// <summary>A random deviation from the fit.</summary>
    public double[] Draw(RandomStream random)
    {
        var deviation = new double[Size];
        for (int k = 0; k < Size; k++)
            deviation[k] = Math.Sqrt(Inflation) * random.NextNormal();
        Factor.SolveUpper(deviation);
        return deviation;
    }

    private double[] Column(int k)
    {
        var column = new double[Size];
        column[k] = 1;
        Factor.Solve(column);
        return column;
    }
}
