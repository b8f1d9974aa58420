using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>How to fit a model to data. The defaults need no starting values.</summary>
public sealed record FitOptions : ModelOptions
{
    /// <summary>
    /// Which of the model's observations the series is: by default <c>cases</c>, or <c>prevalence</c>.
    /// </summary>
    public string? Observe { get; init; }

    /// <summary>Fit prevalence, estimated as the cases reported within this window.</summary>
    public Duration? Window { get; init; }

    /// <summary>Make each row one unit of time, as a textbook does. Otherwise rates are per day.</summary>
    public bool TimeInRows { get; init; }

    /// <summary>Where a search begins. A named optimiser then uses no other start.</summary>
    public IReadOnlyDictionary<string, double> Start { get; init; } = new Dictionary<string, double>();

    /// <summary>Parameters to fit, and within what, even if the model fixes them.</summary>
    public IReadOnlyDictionary<string, Bounds> Bounds { get; init; } = new Dictionary<string, Bounds>();

    /// <summary>Log-normal priors, each given by the range that holds 95% of it.</summary>
    public IReadOnlyDictionary<string, Bounds> Priors { get; init; } = new Dictionary<string, Bounds>();

    /// <summary>Normal, beta, uniform and exponential priors.</summary>
    public IReadOnlyDictionary<string, Prior> PriorDistributions { get; init; } = new Dictionary<string, Prior>();

    /// <summary>
    /// Whether people move one by one, by chance. The likelihood then comes from a particle filter, and the estimates
    /// and intervals from particle MCMC.
    /// </summary>
    public bool Stochastic { get; init; }

    /// <summary>The size of the particle filter. If null, it is chosen from the noise in the log-likelihood.</summary>
    public int? Particles { get; init; }

    /// <summary>Told how a stochastic fit is getting on, from any thread.</summary>
    public IProgress<string>? Progress { get; init; }

    /// <summary>Parameters that change over time in a way that is fitted.</summary>
    public IReadOnlyList<Variation> Vary { get; init; } = [];

    /// <summary>Keeps an analysis or a scenario from choosing changing transmission where that fits better.</summary>
    public bool ConstantTransmission { get; init; }

    /// <summary>
    /// Whether daily counts depend on the day of the week. If null they do where a parameter varies smoothly and
    /// the data show a weekly pattern, which would otherwise be taken for changes in that parameter.
    /// </summary>
    public bool? Weekday { get; init; }

    /// <summary>How the model is compared with the data. The default is the negative binomial likelihood.</summary>
    public Loss Loss { get; init; }

    /// <summary>How the best fit is found. The default is a global search, which needs no start.</summary>
    public Optimizer Optimizer { get; init; }

    /// <summary>Scanned in full. With an optimiser other than the grid, its best point is the start.</summary>
    public IReadOnlyList<GridAxis> Grid { get; init; } = [];

    /// <summary>The most iterations that a local optimiser takes from each start.</summary>
    public int? MaxIterations { get; init; }

    /// <summary>How intervals are made. The default is Wald's method, or MCMC in a stochastic fit.</summary>
    public IntervalMethod Intervals { get; init; }

    /// <summary>The chance that an interval holds the truth.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>Bootstrap refits, or the least number of MCMC draws.</summary>
    public int? Draws { get; init; }

    /// <summary>The last rows, which are kept from the fit and used to score it; null to fit them all.</summary>
    public Holdout? Holdout { get; init; }

    /// <summary>
    /// Hold rates other than transmission at the model's values, and widen R's intervals to allow for it.
    /// </summary>
    internal bool AssumeRates { get; init; }

    internal override bool IsStochastic => Stochastic;

    /// <summary>
    /// The advice to let transmission change. It is only an example where it would not work as it stands.
    /// </summary>
    internal Mention VaryBeta =>
        Vary.Count == 0 && Grid.Count == 0 && Model?.Has("beta") != false
            ? Option.Vary.Set("beta")
            : Option.Vary.With("beta");
}
