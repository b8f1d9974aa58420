using MathNet.Numerics;

namespace Kermack.Forecasting;

/// <summary>One guess at how a window's counts came about: how noisy and complete they are, and who is still susceptible.</summary>
internal sealed class Circumstances
{
    // With any less, a run of zeros would say nothing of the mean.
    private const double LeastDispersion = 0.2;

    // These are the negative binomial's dispersion for each report, and the terms that do not depend on the means.
    private readonly double[] dispersions;
    private readonly double constant;

    /// <param name="noise">The squared coefficient of variation of the reporting noise in a large count.</param>
    public Circumstances(RenewalWindow window, Hypothesis hypothesis, double noise, RenewalSettings settings)
    {
        (CountReport[] reports, Susceptible, EarlierCases, _) = hypothesis;
        Reports = reports;
        (dispersions, Gains) = (new double[reports.Length], new double[reports.Length]);
        for (int i = 0; i < reports.Length; i++)
        {
            double level = window.Levels[i],
                count = reports[i].Count,
                k =
                    dispersions[i] = Math.Max(
                        LeastDispersion,
                        1 / (noise * (1 + settings.ClumpCount / level) + reports[i].ExtraNoise)
                    );
            constant +=
                SpecialFunctions.GammaLn(count + k) - SpecialFunctions.GammaLn(k) - SpecialFunctions.GammaLn(count + 1);
            // With this gain, slow swings in the predictions have the variance that chance in transmission gives them.
            Gains[i] = Math.Sqrt(settings.InheritedShare * Math.Exp(reports[i].LogCompleteness) / (1 + level / k));
        }
    }

    public CountReport[] Reports { get; }

    public double[] Susceptible { get; }

    public double EarlierCases { get; }

    /// <summary>The share of each report's surprise that is taken as real.</summary>
    public double[] Gains { get; }

    /// <summary>The negative binomial log-likelihood of the reports.</summary>
    public double LogLikelihood(double[] means)
    {
        double sum = constant;
        for (int i = 0; i < means.Length; i++)
        {
            (double count, double k) = (Reports[i].Count, dispersions[i]);
            sum -= k * Math.Log(1 + means[i] / k) + (count > 0 ? count * Math.Log(1 + k / means[i]) : 0);
        }
        return sum;
    }

    /// <summary>The first derivative of one report's log-likelihood in its log mean, and minus the second.</summary>
    public (double Score, double Information) Derivatives(int report, double mean)
    {
        (double count, double k) = (Reports[report].Count, dispersions[report]);
        double share = k / (mean + k);
        return ((count - mean) * share, (count + k) * share * (1 - share));
    }
}
