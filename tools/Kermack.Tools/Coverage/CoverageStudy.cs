using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Tools.Coverage;

/// <summary>How often each method's 95% intervals hold the truth, over many simulated outbreaks.</summary>
internal static class CoverageStudy
{
    private const int Outbreaks = 200;

    private static readonly Model Seir = Model.BuiltIn("seir");

    /// <param name="names">Of the methods to study; all if there are none.</param>
    /// <returns>Whether every share lies between 90% and 99%.</returns>
    public static bool Run(string[] names)
    {
        bool holds = true;
        foreach (string methodName in names.Length > 0 ? names : ["wald", "profile", "bootstrap", "mcmc"])
        {
            IntervalMethod method = Choices.Parse<IntervalMethod>(methodName, "coverage");
            var tallies = new Dictionary<string, List<bool>>();
            void Count(string name, Estimate? estimate, double truth)
            {
                // An interval that is withheld claims nothing, so it is left out and shows in the count.
                if (estimate is { } interval && (interval.Lower ?? interval.Upper) is not null)
                    (tallies.TryGetValue(name, out List<bool>? hits) ? hits : tallies[name] = []).Add(
                        !(truth < interval.Lower || truth > interval.Upper)
                    );
            }

            int warned = 0;
            for (int seed = 1; seed <= Outbreaks; seed++)
            {
                warned += Constant(SimulatedOutbreak.Constant(new RandomStream(seed, 0)), method, Count);
                // Profiles give no bands of their own.
                if (method != IntervalMethod.Profile)
                    warned += Changing(SimulatedOutbreak.Changing(new RandomStream(seed, 0)), method, Count);
            }
            Console.WriteLine($"{methodName}: {warned} fits had a warning");
            foreach ((string name, List<bool> hits) in tallies)
            {
                double share = hits.Average(hit => hit ? 100.0 : 0);
                // R0 under a smooth curve is one point of the Rt band, which is judged as a whole.
                holds &= share >= 90 && (share <= 99 || name == "changing R0");
                Console.WriteLine(FormattableString.Invariant($"  {name, -28} {share:0.0}% of {hits.Count}"));
            }
        }
        return holds;
    }

    private static int Constant(SimulatedOutbreak truth, IntervalMethod method, Action<string, Estimate?, double> count)
    {
        FitResult fit = Fitter.Fit(
            truth.Series,
            new FitOptions
            {
                Model = Seir,
                Population = truth.Population,
                Set = new Dictionary<string, double> { ["sigma"] = SimulatedOutbreak.Sigma },
                Intervals = method,
            }
        );
        count("beta", fit["beta"].Estimate, truth.Beta);
        count("gamma", fit["gamma"].Estimate, truth.Gamma);
        count("R0", fit.R0, truth.Beta / truth.Gamma);
        count("growth rate", fit.GrowthRate, truth.Growth);
        count("peak size", fit.PeakSize, truth.Means.Max());
        foreach ((FittedPoint point, double mean) in fit.Observations[0].Points.Zip(truth.Means))
            count("curve, pointwise", point.Expected, mean);
        return Warned(fit);
    }

    private static int Changing(SimulatedOutbreak truth, IntervalMethod method, Action<string, Estimate?, double> count)
    {
        FitResult fit = Fitter.Fit(
            truth.Series,
            new FitOptions
            {
                Model = Seir,
                Population = truth.Population,
                Set = new Dictionary<string, double> { ["sigma"] = SimulatedOutbreak.Sigma, ["gamma"] = truth.Gamma },
                Vary = [Variation.Smooth("beta")],
                Intervals = method,
            }
        );
        count("changing R0", fit.R0, truth.Beta / truth.Gamma);
        foreach ((CurvePoint point, double rt) in fit.Rt.Zip(truth.Rt))
            count("changing Rt, pointwise", point.Estimate, rt);
        return Warned(fit);
    }

    private static int Warned(FitResult fit) => fit.Warnings.Count > 0 ? 1 : 0;
}
