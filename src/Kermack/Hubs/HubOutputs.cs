using MathNet.Numerics.Distributions;

namespace Kermack.Forecasting;

/// <summary>Turns a forecast's quantiles into the output types of a hub.</summary>
internal static class HubOutputs
{
    private const int UsualSamples = 100,
        MeanPoints = 1000;

    // The levels 0 and 1 would be infinitely far out, so they are taken to be this far in.
    private const double LeastTail = 1e-4;

    public static bool CanMake(OutputRule rule) => rule.Type is "quantile" or "median" or "mean" or "sample";

    /// <summary>Whether a level lies beyond those that Kermack forecasts.</summary>
    public static bool IsInTail(double level) => level < Quantiles.Levels[0] || level > Quantiles.Levels[^1];

    /// <summary>The levels to write: all that are required, and the optional ones that are not in the tails.</summary>
    public static double[] Levels(OutputRule rule) =>
        [
            .. rule
                .Ids.Required.Select(Level)
                .Union(rule.Ids.Optional.Select(Level).Where(level => !IsInTail(level)))
                .Order(),
        ];

    public static int Samples(OutputRule rule) =>
        Math.Max(rule.FewestSamples, Math.Min(UsualSamples, rule.MostSamples));

    /// <param name="path">Numbers the group of tasks whose samples belong together.</param>
    /// <returns>The <c>output_type_id</c> and the value of each row.</returns>
    public static IEnumerable<(string Id, double Value)> Of(Quantiles quantiles, OutputRule rule, int path)
    {
        IEnumerable<double> Evenly(int count) =>
            Enumerable.Range(0, count).Select(i => At(quantiles, (i + 0.5) / count));
        IEnumerable<(string Id, double Value)> rows = rule.Type switch
        {
            "quantile" => Levels(rule).Select(level => (Numbers.Exact(level), At(quantiles, level))),
            "median" => [("NA", quantiles.Median)],
            "mean" => [("NA", Evenly(MeanPoints).Average())],
            "sample" => Evenly(Samples(rule))
                .Select((value, i) => (Numbers.Exact((double)path * Samples(rule) + i + 1), value)),
            _ => throw new InputException(
                $"The hub requires the output type '{rule.Type}', and Kermack makes only quantiles, samples, means and "
                    + $"medians. Choose another {Option.Target}, or leave out {Option.Hub.LeaveOut()}."
            ),
        };
        return rows.Select(row =>
            (row.Id, Math.Min(rule.Maximum, Math.Max(rule.Minimum, rule.IsWhole ? Math.Round(row.Value) : row.Value)))
        );
    }

    private static double Level(string text) => Numbers.Parse(text, "the hub's quantile levels");

    // A tail goes on from its two outermost quantiles, on a straight line in the normal deviate.
    private static double At(Quantiles quantiles, double level)
    {
        if (!IsInTail(level))
            return quantiles.At(level);
        (int outer, int inner) = level < 0.5 ? (0, 1) : (Quantiles.Count - 1, Quantiles.Count - 2);
        static double Deviate(double level) => Normal.InvCDF(0, 1, Math.Clamp(level, LeastTail, 1 - LeastTail));
        double slope =
            (quantiles.Values[outer] - quantiles.Values[inner])
            / (Deviate(Quantiles.Levels[outer]) - Deviate(Quantiles.Levels[inner]));
        return Math.Max(0, quantiles.Values[outer] + slope * (Deviate(level) - Deviate(Quantiles.Levels[outer])));
    }
}
