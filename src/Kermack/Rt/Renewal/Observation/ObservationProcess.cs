using MathNet.Numerics;

namespace Kermack.Forecasting;

/// <summary>One of the alternative accounts of a window's counts that are averaged, apart from their noise.</summary>
/// <param name="Reports">The window's reports, each with its completeness.</param>
/// <param name="Susceptible">The share of people who are susceptible, on each day.</param>
/// <param name="EarlierCases">The prior median of the daily cases just before the window.</param>
internal sealed record CandidateModel(
    CountReport[] Reports,
    double[] Susceptible,
    double EarlierCases,
    double LogPrior
);

/// <summary>
/// How infections become reports, under one candidate model and one level of noise. Each report is negative binomial
/// about the mean that is predicted from the reports before it.
/// </summary>
internal sealed class ObservationProcess
{
    // With any less, a run of zeros would say nothing of the mean.
    private const double LeastDispersion = 0.2;

    // These are the negative binomial's dispersion for each report, and the terms that do not depend on the means.
    private readonly double[] dispersions;
    private readonly double constant;

    // These are the shares of each report's surprise that are taken as real infections.
    private readonly double[] gains;

    /// <param name="noise">The squared coefficient of variation of the reporting noise in a large count.</param>
    public ObservationProcess(RenewalWindow window, CandidateModel model, double noise, RenewalSettings settings)
    {
        Model = model;
        CountReport[] reports = model.Reports;
        (dispersions, gains) = (new double[reports.Length], new double[reports.Length]);
        for (int i = 0; i < reports.Length; i++)
        {
            double level = window.Levels[i],
                count = reports[i].Count,
                relativeVariance = noise * (1 + settings.ClumpCount / level) + reports[i].ExtraNoise;
            double k = dispersions[i] = Math.Max(LeastDispersion, 1 / relativeVariance);
            constant +=
                SpecialFunctions.GammaLn(count + k) - SpecialFunctions.GammaLn(k) - SpecialFunctions.GammaLn(count + 1);
            gains[i] = Gain(level, k, Math.Exp(reports[i].LogCompleteness), settings.InheritedShare);
        }
    }

    public CandidateModel Model { get; }

    /// <summary>Runs the process at the point x, and writes the mean of each report given those before it.</summary>
    /// <param name="jacobian">Takes the derivatives of each mean's logarithm; null if they are not wanted.</param>
    public void Predict(RenewalProcess process, double[] x, double[] means, double[][]? jacobian)
    {
        bool differentiate = jacobian is not null;
        process.Seed(x, Model.Susceptible, differentiate);
        for (int i = 0, day = 0; i < Model.Reports.Length; i++)
        {
            CountReport report = Model.Reports[i];
            for (; day < report.End; day++)
                process.Infect(x, Model.Susceptible, day, differentiate);

            double[]? row = jacobian?[i];
            int weekday = process.WeekdayOf(report);
            double logSeen = report.LogCompleteness + report.CompletenessError * x[RenewalProcess.Completeness];
            means[i] = process.LocalCases(report, row) * Math.Exp(logSeen + (weekday < 0 ? 0 : x[weekday]));
            row?[RenewalProcess.Completeness] += report.CompletenessError;
            if (weekday >= 0)
                row?[weekday] += 1;
            process.Update(report, gains[i], means[i], row);
        }
    }

    /// <summary>The negative binomial log-likelihood of the reports.</summary>
    public double LogLikelihood(double[] means)
    {
        double sum = constant;
        for (int i = 0; i < means.Length; i++)
        {
            (double count, double k) = (Model.Reports[i].Count, dispersions[i]);
            sum -= k * Math.Log(1 + means[i] / k) + (count > 0 ? count * Math.Log(1 + k / means[i]) : 0);
        }
        return sum;
    }

    /// <summary>The first derivative of one report's log-likelihood in its log mean, and minus the second.</summary>
    public (double Score, double Information) Derivatives(int report, double mean)
    {
        (double count, double k) = (Model.Reports[report].Count, dispersions[report]);
        double share = k / (mean + k);
        return ((count - mean) * share, (count + k) * share * (1 - share));
    }

    /// <summary>
    /// The share g of a report's surprise that is taken as real infections, which go on to cause others.
    /// </summary>
    /// <remarks>
    /// Let a report y have the mean m = p I, where I is the expected infections and p the completeness. Being negative
    /// binomial, it has the variance V = m (1 + m / k). <see cref="RenewalProcess.Update"/> adds g (y - m) / p to the
    /// infections, which is a disturbance with the variance g² V / p². Chance in transmission disturbs them with the
    /// variance q I = q m / p, where q is the inherited share of a Poisson variance. Setting the two equal gives
    /// <code>g² = q p / (1 + m / k)</code>
    /// So the predictions wander as much as a branching process would, with no latent count to sample for each day.
    /// The gain is near √q in small counts, and near 0 in large noisy ones. Regressing one report's infections on its
    /// count would give g² in place of g, but would forget that the remaining error is inherited too; a Kalman filter
    /// of a random walk in much noise likewise settles at about the root of the ratio of the variances.
    /// The cost is an approximation: the window's rough level stands in for m, so that neither g nor k depends on the
    /// parameters.
    /// </remarks>
    private static double Gain(double level, double k, double completeness, double inheritedShare) =>
        Math.Sqrt(inheritedShare * completeness / (1 + level / k));
}
