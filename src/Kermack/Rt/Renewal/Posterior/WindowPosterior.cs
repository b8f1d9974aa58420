namespace Kermack.Forecasting;

/// <summary>The posterior for R in one window, by Bayesian model averaging.</summary>
/// <remarks>
/// The posterior is one mixture, whose levels nest like this:
/// <code>
/// CandidateModel               how complete the reports are, who is susceptible, and what came before
///   ObservationProcess         that model at one level of reporting noise (overdispersion)
///     LaplaceFit               its likelihood, made quadratic in log R at the posterior mode
///       Hyperparameters        the Gaussian process of log R, and the offspring dispersion
///         PriorComponent       those with no step, or with a step at one knot: one normal distribution
/// </code>
/// Each observation process gets one Laplace fit, which costs a few runs of Newton's method, so only the noise levels
/// near the best are fitted. The last two levels are normal algebra on that fit, so all of them are summed. A leaf
/// weighs its prior chance times its marginal likelihood, and every noise level has the same prior chance.
/// </remarks>
internal sealed class WindowPosterior
{
    /// <summary>The posterior is summed up by this many equally likely components.</summary>
    public const int Parts = 300;

    // Each noise level gives a typical count this many times the variance of the level below.
    private const double NoiseRatio = 1.5;

    private const double MostNoise = 4;

    // Noise levels are tried outward until one is this much less likely than the best, in log evidence.
    private const double Unlikely = 3;

    // The first search assumes a random walk that is free enough to follow most series.
    private static readonly PriorComponent FirstGuess = new(new Hyperparameters(0, 0.2 * 0.2, 0, 0), Step: 0);

    private readonly RenewalWindow window;
    private readonly RenewalSettings settings;
    private readonly RtPrior prior;
    private readonly ProjectedPrior projected;
    private readonly PosteriorMode mode;
    private readonly double typicalCount;
    private readonly List<LaplaceFit> fits = [];
    private LaplaceFit? best;

    /// <param name="models">The first is searched from scratch, and the others from its result.</param>
    public WindowPosterior(RenewalWindow window, IReadOnlyList<CandidateModel> models, RenewalSettings settings)
    {
        (this.window, this.settings) = (window, settings);
        // Imported cases can keep a series going at any R, however low.
        bool hasImports = window.Imported.AsSpan().ContainsAnyExcept(0);
        settings = hasImports ? settings with { FirstLogR = 0, LogRSpread = 3 * settings.LogRSpread } : settings;
        double meanLogR = window.Start == 0 ? settings.FirstLogR : 0;
        prior = new RtPrior(window, meanLogR, settings);
        projected = new ProjectedPrior(prior);
        mode = new PosteriorMode(window, meanLogR, settings);
        foreach (double level in window.Levels)
            typicalCount += level / window.Levels.Length;
        foreach (CandidateModel model in models)
        {
            LaplaceFit first = Fit(model, best?.NoiseStep ?? FirstNoiseStep(), best);
            Walk(first, 1);
            Walk(first, -1);
        }
    }

    /// <summary>Whether any approximation succeeded.</summary>
    public bool IsSound => best is not null;

    /// <summary>The posterior chance of the models that pass a test.</summary>
    public double ChanceOf(Func<CandidateModel, bool> test) =>
        fits.Sum(fit => test(fit.Model) ? Weight(fit) : 0) / fits.Sum(Weight);

    /// <summary>The posterior of some weighted averages of log R.</summary>
    public NormalMixture[] LogR(KnotAverage[] averages)
    {
        NormalValue[][] parts = Array.ConvertAll(averages, _ => new NormalValue[Parts]);
        double total = fits.Sum(Weight);
        var solved = new ComponentPosterior(projected, averages);

        // Systematic resampling picks the components at even steps of their running weight.
        (double running, int filled) = (0, 0);
        foreach (LaplaceFit fit in fits)
        {
            if (running + Weight(fit) / total is var after && (int)(after * Parts + 0.5) == filled)
            {
                running = after;
                continue;
            }
            foreach ((PriorComponent component, double logWeight) in fit.Marginal.Components())
            {
                running += Math.Exp(logWeight + fit.Model.LogPrior - best!.LogWeight) / total;
                int due = Math.Min(Parts, (int)(running * Parts + 0.5));
                if (due == filled)
                    continue;
                NormalValue[] values = solved.Of(fit.Marginal.Likelihood, component);
                for (int a = 0; a < values.Length; a++)
                {
                    double depletion = averages[a].Day is { } day ? Math.Log(fit.Model.Susceptible[day]) : 0;
                    parts[a].AsSpan(filled..due).Fill(values[a] with { Mean = values[a].Mean + depletion });
                }
                filled = due;
            }
        }
        return Array.ConvertAll(parts, own => new NormalMixture(own));
    }

    private double Weight(LaplaceFit fit) => Math.Exp(fit.LogWeight - best!.LogWeight);

    private void Walk(LaplaceFit from, int direction)
    {
        for (int step = from.NoiseStep + direction; step >= 0 && Noise(step) < MostNoise; step += direction)
        {
            // A model that is far behind will not be rescued by another noise level.
            if (from.Model != fits[0].Model && from.LogWeight < best?.LogWeight - 2 * Unlikely)
                return;
            LaplaceFit next = Fit(from.Model, step, from);
            if (!(next.LogWeight > Math.Min(from.LogWeight, (best?.LogWeight ?? 0) - Unlikely)))
                return;
            from = next;
        }
    }

    // The likelihood is expanded at the mode of the likeliest component, which may take a few rounds to find.
    private LaplaceFit Fit(CandidateModel model, int noiseStep, LaplaceFit? neighbour)
    {
        const int MostRounds = 4;
        var given = new ObservationProcess(window, model, Noise(noiseStep), settings);
        PriorComponent reference = neighbour?.Marginal.Best?.Component ?? FirstGuess;
        double[] x = neighbour?.Marginal.Best is null ? mode.RoughStart() : [.. neighbour.Mode];
        MarginalLikelihood marginal;
        for (int round = 1; ; round++)
        {
            marginal = new MarginalLikelihood(mode.Maximise(x, given, prior.Precision(reference)), projected);
            if (
                marginal.Best is not { } top
                || marginal.LogWeightOf(reference) > top.LogWeight - 1
                || round == MostRounds
            )
                break;
            reference = top.Component;
        }
        var fit = new LaplaceFit(model, noiseStep, x, marginal);
        fits.Add(fit);
        if (marginal.Best is not null && !(fit.LogWeight <= best?.LogWeight))
            best = fit;
        return fit;
    }

    // The lowest level adds a tenth to Poisson's variance.
    private double Noise(int step) => (Math.Pow(NoiseRatio, step) - 0.9) / (typicalCount + settings.ClumpCount);

    // Second differences remove the trend, and their variance is six times that of one count.
    private int FirstNoiseStep()
    {
        (double squares, int count) = (0, 0);
        double Root(int i) => Math.Sqrt(window.Reports[i].Count / window.Reports[i].Days + 0.375);
        for (int i = 1; i + 1 < window.Reports.Length; i++, count++)
            squares += 4 * window.Reports[i].Days * Math.Pow(Root(i - 1) - 2 * Root(i) + Root(i + 1), 2) / 6;
        int step = (int)(Math.Log(Math.Max(1, squares / Math.Max(1, count))) / Math.Log(NoiseRatio));
        while (step > 0 && Noise(step) >= MostNoise)
            step--;
        return step;
    }

    private sealed record LaplaceFit(CandidateModel Model, int NoiseStep, double[] Mode, MarginalLikelihood Marginal)
    {
        public double LogWeight => Marginal.LogEvidence + Model.LogPrior;
    }
}
