using Kermack.Fitting;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>Values as figures and pages word them.</summary>
internal static class Wording
{
    public static string Percent(double? share) => share is { } known ? Numbers.Show(100 * known) + "%" : "";

    /// <summary>A chance that was read from quantiles, which say nothing beyond 1% and 99%.</summary>
    public static string Chance(double chance) => $"{Numbers.Show(Math.Clamp(Math.Round(100 * chance), 1, 99))}%";

    /// <summary>"1.2 to 3.4", "1.2 or more", or nothing where there is no interval.</summary>
    public static string Interval(Estimate? estimate) => Interval(estimate, value => Numbers.Show(value));

    public static string Interval(Estimate? estimate, Func<double, string> show) =>
        estimate switch
        {
            { Lower: { } lower, Upper: { } upper } => $"{show(lower)} to {show(upper)}",
            { Lower: { } lower } => $"{show(lower)} or more",
            { Upper: { } upper } => $"up to {show(upper)}",
            _ => "",
        };

    public static string Transmission(FitResult fit) =>
        fit.Options.Vary.Count > 0 ? "Changing transmission" : "Constant transmission";

    /// <summary>What the particle filter of a stochastic fit found.</summary>
    public static string Filter(FitResult fit)
    {
        FilterSummary filter = fit.Filter!;
        string last = fit.Axis.Name(filter.EffectiveSizes[^1].Day);
        return $"A filter of {Count(filter.Particles)} particles gives a log-likelihood of "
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
            ? $"{Count(result.Draws)} chance outbreaks, each with its own parameters"
            : $"{result.Draws} parameter draws";

    public static string Count(double count) => Numbers.Show(Math.Round(count));
}
