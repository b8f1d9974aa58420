using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// A multivariate Student's t distribution that stands in for the posterior. Its heavy tails cover a poor fit.
/// </summary>
internal sealed class StudentProposal
{
    private const int Freedom = 6;

    private readonly double[] scatter,
        factor;

    private StudentProposal(double[] centre, double[] scatter, double[] factor) =>
        (Centre, this.scatter, this.factor) = (centre, scatter, factor);

    public double[] Centre { get; }

    private int Size => Centre.Length;

    /// <summary>A precision that cannot be inverted is taken as the identity.</summary>
    public static StudentProposal OfPrecision(double[] centre, double[] precision)
    {
        double[] identity = Matrix.Identity(centre.Length);
        return Of(centre, Matrix.Inverse(precision, centre.Length) ?? identity) ?? Of(centre, identity)!;
    }

    /// <summary>
    /// The proposal with the moments of some weighted points, and a share of its own scatter for stability.
    /// </summary>
    /// <param name="reach">
    /// How much of the centre's move is added to the scatter. A proposal on its way to the posterior then takes ever
    /// longer strides.
    /// </param>
    public StudentProposal Refit(IReadOnlyList<double[]> points, double[]? weights, double kept, double reach = 0)
    {
        (double[] mean, double[] moments) = Matrix.Moments(points, weights);
        for (int i = 0; i < moments.Length; i++)
        {
            double move = (mean[i / Size] - Centre[i / Size]) * (mean[i % Size] - Centre[i % Size]);
            moments[i] = (1 - kept) * moments[i] + kept * scatter[i] + reach * move;
        }
        return Of(mean, moments) ?? this;
    }

    /// <summary>The log density, up to a constant.</summary>
    public double LogDensity(double[] point) => -(Freedom + Size) / 2.0 * Math.Log(Freedom + SquaredDistance(point));

    public double SquaredDistance(double[] point)
    {
        double[] white = [.. point];
        Matrix.AddScaled(white, -1, Centre);
        Matrix.SolveLower(factor, white);
        return Matrix.Dot(white, white);
    }

    public double[] Draw(RandomStream random) =>
        Scattered(Centre, Math.Sqrt(Freedom / ChiSquared(Freedom, random)), random);

    /// <summary>
    /// A Crank-Nicolson move, which is reversible with respect to this distribution. The t is a normal whose variance
    /// is random, so that variance is drawn first, given the point.
    /// </summary>
    /// <param name="stride">From near 0 for a short step to 1 for a new draw.</param>
    public double[] Move(double[] from, double stride, RandomStream random)
    {
        if (stride >= 1)
            return Draw(random);
        double variance = (Freedom + SquaredDistance(from)) / ChiSquared(Freedom + Size, random),
            kept = Math.Sqrt(1 - stride * stride);
        double[] middle = [.. from.Select((value, i) => Centre[i] + kept * (value - Centre[i]))];
        return Scattered(middle, stride * Math.Sqrt(variance), random);
    }

    private static StudentProposal? Of(double[] centre, double[] scatter)
    {
        double[] factor = [.. scatter];
        return Matrix.Cholesky(factor, centre.Length) ? new StudentProposal(centre, scatter, factor) : null;
    }

    private static double ChiSquared(int freedom, RandomStream random)
    {
        double sum = 0;
        for (int i = 0; i < freedom; i++)
            sum += Math.Pow(random.NextNormal(), 2);
        return sum;
    }

    private double[] Scattered(double[] middle, double scale, RandomStream random)
    {
        double[] white = new double[Size],
            point = new double[Size];
        for (int i = 0; i < Size; i++)
        {
            white[i] = scale * random.NextNormal();
            point[i] = middle[i] + Matrix.Dot(white.AsSpan(0, i + 1), factor.AsSpan(i * Size));
        }
        return point;
    }
}
