namespace Kermack.Forecasting;

/// <summary>
/// Every constant of the ensemble that was chosen by its score, but for the networks' weights. The command
/// <c>forecast tune</c> of tools/Kermack.Tools varies each and switches it off, leaving out one set of data at a
/// time.
/// </summary>
internal sealed record ForecastSettings
{
    public static ForecastSettings Usual { get; } = new();

    /// <summary>
    /// The settings that no score of single places depends on. <c>forecast peaks</c> measures them.
    /// </summary>
    public static string[] NotScored => [nameof(PlaceCorrelation), nameof(HorizonCorrelation)];

    /// <summary>The correlation between the errors of two places, until their own past shows it.</summary>
    public double PlaceCorrelation { get; init; } = 0.32;

    /// <summary>The errors at two horizons have the correlation (shorter / longer) to this power.</summary>
    public double HorizonCorrelation { get; init; } = 0.48;

    /// <summary>The weights of the members, beside 1 for the networks.</summary>
    public double PooledWeight { get; init; } = 1;

    public double SeasonalWeight { get; init; } = 0.8;

    public double LeadWeight { get; init; } = 3;

    /// <summary>The share of the members' disagreement that is added to the spread.</summary>
    public double Disagreement { get; init; } = 0.7;

    /// <summary>The factor on the networks' spread. The ensemble errs less than they do alone.</summary>
    public double Width { get; init; } = 0.88;

    /// <summary>The recent errors that it takes to move the spread of all places half way to theirs.</summary>
    public double CalibrationPrior { get; init; } = 12;

    /// <summary>The same for the errors of one place, against those of all.</summary>
    public double PlacePrior { get; init; } = 24;

    /// <summary>The errors of all places at one period are worth this many independent ones.</summary>
    public double IndependentErrors { get; init; } = 4;

    /// <summary>
    /// A calibration factor below 1 is raised to this power. Small recent errors are weaker evidence for narrowing the
    /// intervals than large ones are for widening them.
    /// </summary>
    public double Narrowing { get; init; } = 0.5;

    /// <summary>
    /// How well earlier years must have foretold change, unless the disease is known to keep a season.
    /// </summary>
    public double SeasonalSkill { get; init; } = 0.5;

    /// <summary>The share of growth that the smoother expects to go on into the next period.</summary>
    public double Persistence { get; init; } = 0.7;

    /// <summary>The standard deviation of a period's change in growth.</summary>
    public double GrowthChange { get; init; } = 0.22;

    /// <summary>The least relative noise of a total, beyond Poisson noise.</summary>
    public double LeastNoise { get; init; } = 0.03;

    /// <summary>The degrees of freedom of Student's t for the noise. The fewer, the less a backlog counts.</summary>
    public double NoiseFreedom { get; init; } = 4;

    /// <summary>The same for changes in growth.</summary>
    public double ChangeFreedom { get; init; } = 10;

    /// <summary>Growth beyond this rate seldom lasts, and is often a fault in reporting, so it is shrunk.</summary>
    public double FastGrowth { get; init; } = 0.3;

    /// <summary>A change in growth of up to this size is no jump.</summary>
    public double UsualJump { get; init; } = 0.15;

    /// <summary>The relative error that a period adds, which weighs the past against the priors.</summary>
    public double Drift { get; init; } = 0.12;

    /// <summary>Places move together, so all of them are worth only this many independent series.</summary>
    public double IndependentPlaces { get; init; } = 1.5;

    // What follows are the priors of the regressions' coefficients. TrendPredictors says how they grow with the
    // horizon.
    public CoefficientPrior Growth { get; init; } = new(1, 0.3);

    public CoefficientPrior Jump { get; init; } = new(-0.75, 0.225);

    public CoefficientPrior GrowthElsewhere { get; init; } = new(0.3, 0.3);

    public CoefficientPrior HeightAboveUsual { get; init; } = new(-0.04, 0.015);

    public CoefficientPrior GrowthAtHeight { get; init; } = new(-0.07, 0.025);

    public CoefficientPrior HeightAboveOthers { get; init; } = new(-0.075, 0.015);

    public CoefficientPrior SeasonalChange { get; init; } = new(0.3, 0.3);

    public CoefficientPrior SeasonalLevel { get; init; } = new(0.1, 0.03);

    public CoefficientPrior LeadChange { get; init; } = new(0.7, 0.3);

    public CoefficientPrior LeadJump { get; init; } = new(-0.25, 0.2);
}

/// <summary>A normal prior for a coefficient. With a standard deviation of 0 the coefficient is fixed.</summary>
internal sealed record CoefficientPrior(double Mean, double Sd)
{
    public CoefficientPrior Times(double mean, double sd) => new(Mean * mean, Sd * sd);
}
