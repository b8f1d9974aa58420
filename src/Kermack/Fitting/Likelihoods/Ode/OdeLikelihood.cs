using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// Observations that scatter independently around the solution of the model's differential equations.
/// </summary>
internal sealed class OdeLikelihood : Likelihood
{
    private readonly FitProblem problem;
    private readonly OdeMeans means;
    private readonly double[] observed,
        weights;
    private OdeLikelihood? rough;

    public OdeLikelihood(FitProblem problem)
        : this(problem, Accuracy.Full(problem.Options.Step), problem.Observed) { }

    private OdeLikelihood(FitProblem problem, Accuracy accuracy, double[] observed)
        : base(problem.Coordinates, observed.Length)
    {
        (this.problem, this.observed) = (problem, observed);
        (weights, means) = (problem.Weights, new OdeMeans(problem, accuracy));
        List<FittedNoise> fitted = [];
        for (int s = 0; s < problem.Slices.Length && HasNoiseLevel; s++)
        {
            if (double.IsNaN(problem.Slices[s].GivenNoise))
                fitted.Add(new FittedNoise(s, problem.Slices[s].Count));
        }
        FittedNoises = fitted;
    }

    public override IReadOnlyList<FittedNoise> FittedNoises { get; }

    public override bool RankDependsOnNoise => problem.Options.Loss == Loss.Negbin || problem.Slices.Length > 1;

    private bool HasNoiseLevel => problem.Slices[0].Scatter.HasNoiseLevel;

    public override LikelihoodValue[] At(IReadOnlyList<double[]> points, Func<int, Noise> noiseOf)
    {
        double[][] solved = means.At(points);
        var values = new LikelihoodValue[solved.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = Score(points[i], solved[i], noiseOf(i));
        return values;
    }

    public override LikelihoodValue Follow(LikelihoodValue from, double[] to, CurvatureFactor factor) =>
        Score(to, means.Steer(from.X, to, factor), from.Noise);

    public override Likelihood Rough() =>
        rough ??= new OdeLikelihood(problem, Accuracy.Rough(problem.Options.Step), observed);

    public override Noise FirstNoise() =>
        NoiseOf(
            Array.ConvertAll(problem.Slices, slice =>
                double.IsNaN(slice.GivenNoise) ? slice.Scatter.FirstNoise(slice.Of(observed)) : slice.GivenNoise
            )
        );

    public override Noise NoiseOf(double[] levels)
    {
        double constant = 0;
        for (int s = 0; s < levels.Length; s++)
        {
            SeriesSlice slice = problem.Slices[s];
            constant += slice.Scatter.Constant(slice.Of(observed), slice.Of(weights), levels[s]);
        }
        return new Noise(levels, constant);
    }

    public override double NoiseLogPrior(double logLevel) => problem.Slices[0].Scatter.NoiseLogPrior(logLevel);

    public override LikelihoodValue FitNoise(LikelihoodValue at, double leverage)
    {
        if (!HasNoiseLevel || !double.IsFinite(at.LogLikelihood))
            return at;
        double[] levels = [.. at.Noise.Levels];
        foreach ((int s, _) in FittedNoises)
        {
            SeriesSlice slice = problem.Slices[s];
            levels[s] = slice.Scatter.FitNoise(
                slice.Of(observed),
                slice.Of(weights),
                slice.Of(MeansOf(at)),
                levels[s],
                leverage
            );
        }
        return Score(at.X, MeansOf(at), NoiseOf(levels));
    }

    public override double DispersionInformation(LikelihoodValue at, int series, double leverage)
    {
        SeriesSlice slice = problem.Slices[series];
        double k = at.Noise.Levels[series];
        return slice.Scatter.DispersionInformation(
            slice.Of(observed),
            slice.Of(weights),
            slice.Of(MeansOf(at)),
            k,
            leverage
        );
    }

    public override Derivatives Differentiate(LikelihoodValue at, bool expected)
    {
        double[] mean = MeansOf(at),
            scores = new double[mean.Length],
            curvatures = new double[mean.Length];
        for (int s = 0; s < problem.Slices.Length; s++)
        {
            (SeriesSlice slice, double noise) = (problem.Slices[s], at.Noise.Levels[s]);
            ObservationModel scatter = slice.Scatter;
            // A series of zeros rules out a few counts in all, not every mean above zero.
            double least = 1.0 / slice.Count / slice.Place.Targets[slice.Target].CasesPerUnit;
            for (int i = slice.Offset; i < slice.End; i++)
            {
                scores[i] = weights[i] * scatter.Derivative(observed[i], mean[i], noise);
                curvatures[i] = expected
                    ? weights[i] / scatter.Variance(Math.Max(mean[i], least), noise)
                    : weights[i] * scatter.Curvature(observed[i], mean[i], noise);
            }
        }
        bool isLeastSquares = problem.Options.Loss == Loss.Sse;
        return new GaussNewton(mean, means.Jacobian(at.X), scores, curvatures, isLeastSquares);
    }

    public override Likelihood OfSimulatedData(LikelihoodValue at, RandomStream random) =>
        new OdeLikelihood(
            problem,
            means.Accuracy,
            ForEachObservation(at, (i, scatter, noise) => scatter.Draw(MeansOf(at)[i], noise, random))
        );

    /// <summary>
    /// Pulls a draw toward the curve that the normal approximation meant. That approximation holds for the logarithm of
    /// the fitted curve, not for the rates, whose errors compound over an outbreak.
    /// </summary>
    public override DrawAnchor Anchor(LikelihoodValue at)
    {
        const double LeastMean = 1e-9;
        Jacobian jacobian = means.Jacobian(at.X);
        double[] mean = Array.ConvertAll(MeansOf(at), value => Math.Max(value, LeastMean)),
            pulls = ForEachObservation(at, (i, scatter, noise) =>
                weights[i] * mean[i] / scatter.Variance(mean[i], noise)
            );
        return deviation =>
        {
            double[] change = jacobian.Times(deviation);
            return trial =>
            {
                double[] reached = MeansOf(trial),
                    misses = new double[mean.Length];
                for (int i = 0; i < misses.Length; i++)
                    misses[i] = pulls[i] * (change[i] / mean[i] - Math.Log(Math.Max(reached[i], LeastMean) / mean[i]));
                return jacobian.Project(misses);
            };
        };
    }

    public override Func<GridScorer>? FastGrid(GridAxis[] axes, int[][] parameters, double[] others) =>
        SseGrid.For(problem, means.Accuracy, axes, parameters, others);

    /// <summary>The means behind a value that this class made.</summary>
    public static double[] MeansOf(LikelihoodValue value) => ((Solved)value).Means;

    // The function is given each observation's index, and its series' scatter and noise level.
    private double[] ForEachObservation(LikelihoodValue at, Func<int, ObservationModel, double, double> function)
    {
        var values = new double[observed.Length];
        for (int s = 0; s < problem.Slices.Length; s++)
        {
            for (int i = problem.Slices[s].Offset; i < problem.Slices[s].End; i++)
                values[i] = function(i, problem.Slices[s].Scatter, at.Noise.Levels[s]);
        }
        return values;
    }

    private Solved Score(double[] x, double[] mean, Noise noise)
    {
        double misfit = noise.Constant;
        for (int s = 0; s < noise.Levels.Length; s++)
        {
            ObservationModel scatter = problem.Slices[s].Scatter;
            for (int i = problem.Slices[s].Offset, end = problem.Slices[s].End; i < end; i++)
                misfit += weights[i] * scatter.Misfit(observed[i], mean[i], noise.Levels[s]);
        }
        return new Solved(this, x, mean, noise, -misfit);
    }

    private double LogLikelihoodOf(PlaceModel place, Solved at)
    {
        double sum = 0;
        for (int s = 0; s < problem.Slices.Length; s++)
        {
            (SeriesSlice slice, double noise) = (problem.Slices[s], at.Noise.Levels[s]);
            for (int i = slice.Offset; i < slice.End && slice.Place == place; i++)
                sum += weights[i] * slice.Scatter.LogDensity(observed[i], at.Means[i], noise);
        }
        return sum;
    }

    private sealed class Solved(OdeLikelihood owner, double[] x, double[] means, Noise noise, double logLikelihood)
        : LikelihoodValue(x, noise, logLikelihood)
    {
        public double[] Means => means;

        public override bool ExpectsNothing => !means.AsSpan().ContainsAnyExcept(0);

        public override double LogLikelihoodOf(PlaceModel place) => owner.LogLikelihoodOf(place, this);
    }
}
