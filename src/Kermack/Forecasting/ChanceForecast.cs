using Kermack.Data;
using Kermack.Fitting;

namespace Kermack.Forecasting;

/// <summary>A forecast from a stochastic fit: the quantiles of chance outbreaks that go on from its filtered state.</summary>
internal static class ChanceForecast
{
    public static Forecast Make(FitResult fit, Schedule schedule, ForecastOptions options)
    {
        CaseSeries series = fit.Series;
        (double[][] counts, double? overByEnd) = fit.Fitted.Simulate(
            Array.ConvertAll(schedule.Steps, step => (step.Start, step.End)),
            series.HasSecondAxis ? Completion.LogError(series, days: 7) : 0
        );
        ForecastStep[] steps =
        [
            .. schedule.Steps.Zip(counts, (step, sample) => new ForecastStep(step, QuantilesOf(sample))),
        ];
        List<string> notes =
        [
            .. fit.Assumptions,
            $"The forecast sums up {Numbers.Show(counts[0].Length)} chance outbreaks that go on from the filtered state. Its intervals hold only if the model is right and its rates "
                + (
                    fit.Options.Noise.Count > 0 || fit.Options.Vary.Any(variation => variation.IsSmooth)
                        ? "wander no more than they have."
                        : "stay as they are."
                ),
        ];
        if (fit.Filter!.ChanceOver is { } over)
            notes.Add(
                $"The chance that the outbreak is over is {Words.Chance(over)} now, and {Words.Chance(overByEnd!.Value)} by {series.Axis.Name(steps[^1].End)}."
            );
        return new Forecast(series, steps, schedule, options)
        {
            Method = fit.Model.Name,
            ChanceOver = fit.Filter.ChanceOver,
            ChanceOverByEnd = overByEnd,
            Notes = notes,
            Warnings =
            [
                .. series.Warnings.Concat(fit.Warnings).Distinct(),
                .. Commentary.HorizonWarnings(schedule, steps),
            ],
        };
    }

    // Counts are whole, so a quantile is one of them and never lies between two.
    private static Quantiles QuantilesOf(double[] counts)
    {
        Array.Sort(counts);
        return Quantiles.Of(i => counts[(int)(Quantiles.Levels[i] * counts.Length)]);
    }
}
