namespace Kermack.Forecasting;

/// <summary>One account of a window's counts, apart from their noise.</summary>
/// <param name="Reports">The window's reports, each with its completeness.</param>
/// <param name="Susceptible">The share of people who are susceptible, on each day.</param>
/// <param name="EarlierCases">The prior median of the daily cases just before the window.</param>
internal sealed record Hypothesis(CountReport[] Reports, double[] Susceptible, double EarlierCases, double LogPrior);

/// <summary>The posterior for R in one window, averaged over noise levels, hypotheses and behaviours of R.</summary>
internal sealed class WindowFit
{
    /// <summary>The posterior is summed up by this many equally likely components.</summary>
    public const int Parts = 300;

    // Each noise level gives a typical count this many times the variance of the level below.
    private const double NoiseRatio = 1.5;

    private const double MostNoise = 4;

    // Noise levels are tried outward until one is this much less likely than the best, in log evidence.
    private const double Unlikely = 3;

    private readonly RenewalWindow window;
    private readonly RenewalSettings settings;
    private readonly ReproductionPrior prior;
    private readonly ObservedPrior observed;
    private readonly RenewalPosterior posterior;
    private readonly double typicalCount;
    private readonly List<Trial> trials = [];
    private Trial? best;

    /// <param name="hypotheses">The first is searched from scratch, and the others from its result.</param>
    public WindowFit(RenewalWindow window, IReadOnlyList<Hypothesis> hypotheses, RenewalSettings settings)
    {
        (this.window, this.settings) = (window, settings);
        // Imported cases can keep a series going at any R, however low.
        bool hasImports = window.Imported.AsSpan().ContainsAnyExcept(0);
        settings = hasImports ? settings with { FirstLogR = 0, LogRSpread = 3 * settings.LogRSpread } : settings;
        double meanLogR = window.Start == 0 ? settings.FirstLogR : 0;
        prior = new ReproductionPrior(window, meanLogR, settings);
        observed = new ObservedPrior(prior);
        posterior = new RenewalPosterior(window, meanLogR, settings);
        foreach (double level in window.Levels)
            typicalCount += level / window.Levels.Length;
        foreach (Hypothesis hypothesis in hypotheses)
        {
            Trial first = Try(hypothesis, best?.NoiseStep ?? FirstNoiseStep(), best);
            Walk(first, 1);
            Walk(first, -1);
        }
    }

    /// <summary>Whether any approximation succeeded.</summary>
    public bool IsSound => best is not null;

    /// <summary>The posterior chance of the hypotheses that pass a test.</summary>
    public double ChanceOf(Func<Hypothesis, bool> test) =>
        trials.Sum(trial => test(trial.Hypothesis) ? Weight(trial) : 0) / trials.Sum(Weight);

    /// <summary>The posterior of some weighted averages of log R.</summary>
    public NormalMixture[] LogR(KnotAverage[] averages)
    {
        NormalValue[][] parts = Array.ConvertAll(averages, _ => new NormalValue[Parts]);
        double total = trials.Sum(Weight);
        var solved = new AveragesPosterior(observed, averages);

        // Systematic resampling picks the components at even steps of their running weight.
        (double running, int filled) = (0, 0);
        foreach (Trial trial in trials)
        {
            if (running + Weight(trial) / total is var after && (int)(after * Parts + 0.5) == filled)
            {
                running = after;
                continue;
            }
            foreach (Component component in trial.Average.Components())
            {
                running += Math.Exp(component.LogWeight + trial.Hypothesis.LogPrior - best!.LogWeight) / total;
                int due = Math.Min(Parts, (int)(running * Parts + 0.5));
                if (due == filled)
                    continue;
                NormalValue[] values = solved.Of(trial.Average.Likelihood, component);
                for (int a = 0; a < values.Length; a++)
                {
                    double depletion = averages[a].Day is { } day ? Math.Log(trial.Hypothesis.Susceptible[day]) : 0;
                    parts[a].AsSpan(filled..due).Fill(values[a] with { Mean = values[a].Mean + depletion });
                }
                filled = due;
            }
        }
        return Array.ConvertAll(parts, own => new NormalMixture(own));
    }

    private double Weight(Trial trial) => Math.Exp(trial.LogWeight - best!.LogWeight);

    private void Walk(Trial from, int direction)
    {
        for (int step = from.NoiseStep + direction; step >= 0 && Noise(step) < MostNoise; step += direction)
        {
            // A hypothesis that is far behind will not be rescued by another noise level.
            if (from.Hypothesis != trials[0].Hypothesis && from.LogWeight < best?.LogWeight - 2 * Unlikely)
                return;
            Trial next = Try(from.Hypothesis, step, from);
            if (!(next.LogWeight > Math.Min(from.LogWeight, (best?.LogWeight ?? 0) - Unlikely)))
                return;
            from = next;
        }
    }

    // The likelihood is expanded at the mode of the likeliest component, which may take a few rounds to find.
    private Trial Try(Hypothesis hypothesis, int noiseStep, Trial? neighbour)
    {
        const int MostRounds = 4;
        var given = new Circumstances(window, hypothesis, Noise(noiseStep), settings);
        Component reference = neighbour?.Average.Best ?? new Component(new Behaviour(0, 0.2 * 0.2, 0, 0), 0, 0);
        double[] x = neighbour?.Average.Best is null ? posterior.RoughStart() : [.. neighbour.Mode];
        BehaviourAverage average;
        for (int round = 1; ; round++)
        {
            average = new BehaviourAverage(
                posterior.Maximise(x, given, prior.Precision(reference.Behaviour, reference.Step)),
                observed
            );
            if (
                average.Best is null
                || average.LogWeightOf(reference) > average.Best.LogWeight - 1
                || round == MostRounds
            )
                break;
            reference = average.Best;
        }
        var trial = new Trial(hypothesis, noiseStep, x, average);
        trials.Add(trial);
        if (average.Best is not null && !(trial.LogWeight <= best?.LogWeight))
            best = trial;
        return trial;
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

    private sealed record Trial(Hypothesis Hypothesis, int NoiseStep, double[] Mode, BehaviourAverage Average)
    {
        public double LogWeight => Average.LogEvidence + Hypothesis.LogPrior;
    }
}
