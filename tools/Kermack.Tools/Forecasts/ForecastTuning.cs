using System.Reflection;
using Kermack.Forecasting;

namespace Kermack.Tools.Forecasts;

/// <summary>
/// Tries changes to the <see cref="ForecastSettings"/>. A change is chosen on all the sets but one, and judged on the
/// one left out. It is worth making only if such choices help on average.
/// </summary>
internal static class ForecastTuning
{
    // A gain of less than this share is taken for chance.
    private const double LeastGain = 0.002;

    /// <param name="names">The settings to try; all of them if there are none.</param>
    public static void Run(HubReplay[] sets, string[] names)
    {
        double[] Scores(ForecastSettings settings) =>
            Array.ConvertAll(sets, set => set.Score(new ForecastOptions { Settings = settings }));
        double[] usual = Scores(ForecastSettings.Usual);
        ForecastStudy.Show("", sets.Select(set => set.Name));
        ForecastStudy.Show("As released", usual);
        foreach (
            PropertyInfo property in typeof(ForecastSettings).GetProperties(BindingFlags.Public | BindingFlags.Instance)
        )
        {
            if (names.Length > 0 ? !names.Contains(property.Name) : ForecastSettings.NotScored.Contains(property.Name))
                continue;
            List<double[]> gains = [new double[sets.Length]];
            foreach (object value in Alternatives(property))
            {
                ForecastSettings changed = ForecastSettings.Usual with { };
                property.SetValue(changed, value);
                double[] scores = Scores(changed);
                gains.Add([.. scores.Zip(usual, (score, before) => Math.Log(before / score))]);
                ForecastStudy.Show(
                    $"{property.Name} {(value is CoefficientPrior prior ? $"{prior.Mean:G3}, {prior.Sd:G3}" : $"{value:G3}")}",
                    scores
                );
            }
            double leftOut = Enumerable
                .Range(0, sets.Length)
                .Average(set => gains.MaxBy(gain => gain.Sum() - gain[set])![set]);
            Console.WriteLine(
                $"    Choosing on the others gains {leftOut:P1} on the set left out: {(leftOut > LeastGain ? "change it" : "keep it")}."
            );
        }
    }

    // A prior of 0 with no doubt switches its predictor off. A share stays below 1 by changing its odds.
    private static object[] Alternatives(PropertyInfo property) =>
        property.GetValue(ForecastSettings.Usual) switch
        {
            double width when property.Name == nameof(ForecastSettings.Width) => [0.9 * width, 1.1 * width],
            CoefficientPrior prior => [new CoefficientPrior(0, 0), prior.Times(1.5, 1.5)],
            double share when property.Name == nameof(ForecastSettings.Persistence) =>
            [
                share / (2 - share),
                2 * share / (1 + share),
            ],
            var value => [(double)value! / 2, (double)value * 2],
        };
}
