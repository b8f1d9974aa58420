using Kermack.Data;
using Kermack.Fitting;
using MathNet.Numerics.Distributions;

namespace Kermack.Forecasting;

/// <summary>
/// A forecast from one fitted model: its mean, the fit's uncertainty, future drift and the noise of reports.
/// </summary>
internal static class ModelForecast
{
    public static Forecast Make(
        CaseSeries series,
        Schedule schedule,
        ForecastOptions options,
        CancellationToken cancellation
    )
    {
        FitOptions fitting = options.Fit! with { Disease = options.Fit.Disease ?? options.Disease };
        FitResult fit = Fitter.Fit(series, fitting, cancellation);
        if (fit.Filter is not null)
            return ChanceForecast.Make(fit, schedule, options);
        Projection[] projections = fit.Fitted.Project(Array.ConvertAll(schedule.Steps, step => (step.Start, step.End)));
        if (Array.FindIndex(projections, one => !double.IsFinite(one.Mean)) is >= 0 and int first)
        {
            throw new InputException(
                $"The fitted model grows beyond all bounds by {series.Axis.Label(schedule.Steps[first].Day)}. Give "
                    + "--population, a shorter --horizon, or leave out --model to use the ensemble."
            );
        }
        ForecastStep[] steps =
        [
            .. schedule.Steps.Zip(projections, (step, one) => new ForecastStep(step, Around(one, fit))),
        ];
        return new Forecast(series, steps, schedule, options)
        {
            Method = fit.Model.Name,
            Notes =
            [
                .. fit.Assumptions,
                fitting.Vary.Any(variation => variation.IsSmooth)
                    ? "What varies stays at its last level, and the intervals allow for it to drift as it has."
                    : "The intervals hold only if the model is right and its rates stay as they are. --vary beta "
                        + "lets transmission drift.",
            ],
            Warnings =
            [
                .. series.Warnings.Concat(fit.Warnings).Distinct(),
                .. Commentary.HorizonWarnings(schedule, steps),
            ],
        };
    }

    private static Quantiles Around(Projection projection, FitResult fit)
    {
        double mean = Math.Max(projection.Mean, 1e-12),
            error = projection.LogError < 10 ? projection.LogError : 10;
        if (fit.Series.HasSecondAxis)
            error = double.Hypot(error, Completion.LogError(fit.Series, days: 7));
        if (fit.Options.Loss == Loss.Sse)
        {
            double sd = Math.Sqrt(projection.NoiseVariance + Math.Pow(mean * Math.Min(error, 2), 2));
            return Quantiles.Of(i =>
                Math.Min(Normal.InvCDF(mean, sd, Quantiles.Levels[i]), fit.Population ?? double.MaxValue)
            );
        }
        // A negative binomial is a Poisson with a gamma rate, whose median lies below its mean (Wilson and Hilferty).
        double dispersion = Math.Clamp((projection.NoiseVariance - mean) / (mean * mean), 0, 4);
        return new CountDistribution(mean * Math.Pow(1 - dispersion / 9, 3), error * error + dispersion)
        {
            IsNormal = true,
            IsCounted = Counts.AreWhole(fit.Series),
            Most = fit.Population,
        }.Quantiles();
    }
}
