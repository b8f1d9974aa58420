namespace Kermack.Fitting;

/// <summary>
/// Each series' noise level, with the part of the negative log-likelihood that depends on them alone.
/// </summary>
internal sealed record Noise(double[] Levels, double Constant);

/// <summary>A noise level that is estimated from the data.</summary>
/// <param name="Series">Its place in <see cref="Noise.Levels"/>.</param>
/// <param name="Observations">How many observations it is estimated from.</param>
internal sealed record FittedNoise(int Series, int Observations);

/// <summary>
/// Writes, for a run of a grid's points, numbers that rank them as the negative log-likelihood would.
/// </summary>
/// <param name="toBeat">A number that is sure to end above this may be left unfinished, though still above it.</param>
internal delegate void GridScorer(long first, Span<double> values, double toBeat);

/// <summary>
/// For a deviation from the fit, gives the function that finds the pull on each coordinate at a trial point. The pull
/// is zero once the trial gives the curve that the deviation would give in the linearised model.
/// </summary>
internal delegate Func<LikelihoodValue, double[]> DrawAnchor(double[] deviation);

/// <summary>
/// The probability of the data, as a smooth function of the coordinates and the noise levels. Optimisers, profiles and
/// MCMC know the model only through this class. A likelihood must give its value and its derivatives; all else has a
/// default. A particle filter's estimate is not smooth, so it is a type of its own that only particle MCMC uses.
/// </summary>
internal abstract class Likelihood(Coordinate[] coordinates, int observations)
{
    public Coordinate[] Coordinates => coordinates;

    public int Observations => observations;

    public virtual IReadOnlyList<FittedNoise> FittedNoises => [];

    /// <summary>Whether points can change rank when the noise levels do.</summary>
    public virtual bool RankDependsOnNoise => FittedNoises.Count > 0;

    /// <summary>Evaluates many points in one call, so that they can share the processor's vector lanes.</summary>
    /// <param name="noiseOf">Gives the noise levels for the point at each index.</param>
    public abstract LikelihoodValue[] At(IReadOnlyList<double[]> points, Func<int, Noise> noiseOf);

    public LikelihoodValue At(double[] x, Noise noise) => At([x], _ => noise)[0];

    /// <summary>
    /// The value at the end of an optimiser's step, or at a point near it that is more as the step meant.
    /// </summary>
    /// <param name="factor">The factor of the matrix from which the step came.</param>
    public virtual LikelihoodValue Follow(LikelihoodValue from, double[] to, CurvatureFactor factor) =>
        At(to, from.Noise);

    /// <summary>A cheaper approximation, good enough to rank starting points.</summary>
    public virtual Likelihood Rough() => this;

    /// <summary>Noise levels under which poor starting points can be ranked.</summary>
    public virtual Noise FirstNoise() => NoiseOf([]);

    public virtual Noise NoiseOf(double[] levels) => new(levels, 0);

    /// <summary>The log prior density of a noise level's logarithm, up to a constant.</summary>
    public virtual double NoiseLogPrior(double logLevel) => 0;

    /// <summary>The same point with the noise levels that suit it best.</summary>
    /// <param name="leverage">The share of the observations' degrees of freedom that the fit has used up.</param>
    public virtual LikelihoodValue FitNoise(LikelihoodValue at, double leverage) => at;

    /// <summary>The observed information about the logarithm of a dispersion; NaN if it is unknown.</summary>
    public virtual double DispersionInformation(LikelihoodValue at, int series, double leverage) => double.NaN;

    /// <summary>The gradient and Hessian of the negative log-likelihood.</summary>
    /// <param name="expected">
    /// Whether the Hessian is the Fisher information, or the one that suits an optimiser.
    /// </param>
    public abstract Derivatives Differentiate(LikelihoodValue at, bool expected);

    /// <summary>
    /// The likelihood of a new set of data, simulated at this point; null if the model cannot simulate.
    /// </summary>
    public virtual Likelihood? OfSimulatedData(LikelihoodValue at, Solvers.RandomStream random) => null;

    /// <summary>What keeps normal draws around a fit near the data; null if plain draws will do.</summary>
    public virtual DrawAnchor? Anchor(LikelihoodValue at) => null;

    /// <summary>Makes, for each thread, a faster way to score this grid; null if there is none.</summary>
    /// <param name="parameters">The parameters that each axis sets.</param>
    /// <param name="others">Gives the coordinates that are not on the grid.</param>
    public virtual Func<GridScorer>? FastGrid(GridAxis[] axes, int[][] parameters, double[] others) => null;
}
