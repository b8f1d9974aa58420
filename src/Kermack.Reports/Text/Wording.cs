using Kermack.Fitting;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>Values as figures and pages word them.</summary>
internal static class Wording
{
    /// <summary>People in a model. Under one keeps more places, as some models are in shares of the population.</summary>
    public static string People(double count) =>
        double.IsPositiveInfinity(count) ? "unlimited" : Numbers.Show(Math.Round(count, count < 1 ? 4 : 2));

    /// <summary>A share that a solver gave, rounded so that its error does not show as 1e-12%.</summary>
    public static string Share(double share) => Words.Percent(Math.Round(share, 5));

    public static string Transmission(FitResult fit) =>
        fit.Options.Vary.Count > 0 ? "Changing transmission" : "Constant transmission";

    /// <summary>What the particle filter of a stochastic fit found.</summary>
    public static string Filter(FitResult fit)
    {
        FilterSummary filter = fit.Filter!;
        string last = fit.Axis.Name(filter.EffectiveSizes[^1].Day);
        return $"A filter of {Words.Whole(filter.Particles)} particles gives a log-likelihood of "
            + $"{Numbers.Show(fit.Train.LogLikelihood!.Value, 5)}, with a Monte Carlo error of {Numbers.Show(filter.LogLikelihoodError, 2)}."
            + (
                filter.ChanceOver is { } over
                    ? $" The chance that the outbreak was over at {last} is {Words.Chance(over)}."
                    : ""
            );
    }

    /// <summary>Where the intervals of scenarios come from.</summary>
    public static string Draws(ScenarioResult result) =>
        result.Fit.Options.Stochastic
            ? $"{Words.Whole(result.Draws)} chance outbreaks, each with its own parameters"
            : $"{result.Draws} parameter draws";

    public static string Count(double count) => Words.Whole(count);
}
