namespace Kermack.Forecasting;

/// <summary>
/// The priors of the renewal model. <c>Kermack.Tools headline --ablate</c> scores each beside other values, on
/// simulated outbreaks whose R is known.
/// </summary>
internal sealed record RenewalSettings
{
    public static RenewalSettings Usual { get; } = new();

    /// <summary>The prior mean of log R where a series starts. Most files begin with a rise.</summary>
    public double FirstLogR { get; init; } = 0.6;

    /// <summary>The prior standard deviation of log R.</summary>
    public double LogRSpread { get; init; } = 0.7;

    /// <summary>The prior chance that R is constant, apart from a step and the loss of susceptibles.</summary>
    public double ChanceOfConstant { get; init; } = 0.55;

    /// <summary>The prior chance that R takes one sudden step, for each 100 days of data.</summary>
    public double ChanceOfStep { get; init; } = 0.3;

    /// <summary>The prior standard deviation of a step in log R.</summary>
    public double StepSpread { get; init; } = 1.4;

    /// <summary>The standard deviations of a week's change in log R that are tried.</summary>
    public double[] WeeklyChanges { get; init; } = [0.025, 0.05, 0.1, 0.2, 0.4];

    /// <summary>The size of a week's change beyond which larger ones become less likely beforehand.</summary>
    public double UsualWeeklyChange { get; init; } = 0.1;

    /// <summary>The weeks for which a trend in R persists. Zero is a random walk, which has no trends.</summary>
    public double[] TrendWeeks { get; init; } = [0, 2, 5];

    /// <summary>The dispersions k of the number of people that one case infects. A small k is superspreading.</summary>
    public double[] OffspringDispersions { get; init; } = [20, 2, 0.4];

    /// <summary>The share of a count's Poisson variance that is chance in transmission, and so is passed on.</summary>
    public double InheritedShare { get; init; } = 0.7;

    /// <summary>Reporting noise is larger in small counts. At this count its relative variance is doubled.</summary>
    public double ClumpCount { get; init; } = 5;

    /// <summary>The prior median of the cases a day that come from outside, unmarked.</summary>
    public double BackgroundRate { get; init; } = 0.01;

    /// <summary>
    /// The prior standard deviation of the logarithms of the index cases and the unseen earlier ones.
    /// </summary>
    public double SeedSpread { get; init; } = 1.5;

    /// <summary>The prior chance that one particular run of the last reports was unusually high or low.</summary>
    public double ChanceOfShock { get; init; } = 0.05;

    /// <summary>The prior standard deviation of the logarithm of such a shock.</summary>
    public double ShockSpread { get; init; } = 0.5;

    /// <summary>The squared coefficient of variation of the reports during a long holiday.</summary>
    public double HolidayNoise { get; init; } = 0.1;

    /// <summary>
    /// Defines R0: it is the mean of log R, with everyone susceptible, from the first case until this many cases have
    /// come and <see cref="EarlyGenerations"/> more generations have passed. A step after these cases is left out.
    /// </summary>
    /// <remarks>
    /// R on the first day cannot be measured, so R0 has to be an average over some early stretch. The offspring of n
    /// cases give R with a relative error of about 1 / √n or more, which is a fifth for 22, and it takes one more
    /// generation to see those offspring. A longer stretch would be more precise, but would take in the response to the
    /// outbreak and so read too low. The number is a compromise between the two, and follows from no theory. Changing
    /// it changes what a report means by R0.
    /// </remarks>
    public double EarlyCases { get; init; } = 22;

    /// <summary>The number of those further generations.</summary>
    public double EarlyGenerations { get; init; } = 1;
}
