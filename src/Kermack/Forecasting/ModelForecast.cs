using Kermack.Data;
using Kermack.Fitting;
using MathNet.Numerics.Distributions;

namespace Kermack.Forecasting;

/// <summary>
/// A forecast from one fitted model. A deterministic model gives its mean, with the fit's uncertainty, future drift and
/// the noise of reports around it. A stochastic one gives the quantiles of outbreaks that are simulated onward from its
/// filtered state.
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
        (double Start, double End)[] intervals = Array.ConvertAll(schedule.Steps, step => (step.Start, step.End));
        bool isDrifting = fit.Options.Vary.Any(variation => variation.IsSmooth);
        if (fit.Filter is null)
            return Finish(series, Project(fit, intervals, schedule), null, ProjectionNote(isDrifting));

        series = fit.Series;
        double nowcastError = series.HasReportDates ? NowcastSeries.LogError(series, days: 7) : 0;
        (double[][] counts, double? overByEnd) = fit.Fitted.Simulate(intervals, nowcastError);
        string rates = isDrifting || fit.Options.Noise.Count > 0 ? "wander no more than they have" : "stay as they are";
        List<Message> notes =
        [
            $"The forecast sums up {Numbers.Show(counts[0].Length)} chance outbreaks that go on from the filtered "
                + $"state. Its intervals hold only if the model is right and its rates {rates}.",
        ];
        if (fit.Filter.ChanceOver is { } over)
            notes.Add(
                $"The chance that the outbreak is over is {Words.Chance(over)} now, and "
                    + $"{Words.Chance(overByEnd!.Value)} by {series.Axis.Name(intervals[^1].End)}."
            );
        return Finish(series, Array.ConvertAll(counts, OfSample), overByEnd, notes);

        Forecast Finish(CaseSeries data, Quantiles[] quantiles, double? chanceOverByEnd, params List<Message> own)
        {
            ForecastStep[] steps = [.. schedule.Steps.Zip(quantiles, (step, one) => new ForecastStep(step, one))];
            return new Forecast(data, steps, schedule, options)
            {
                Method = fit.Model.Name,
                ChanceOver = fit.Filter?.ChanceOver,
                ChanceOverByEnd = chanceOverByEnd,
                Notes = new MessageList([.. MessageList.Behind(fit.Assumptions), .. own]),
                Warnings = [.. data.Warnings.Union(fit.Warnings), .. Commentary.HorizonWarnings(schedule, steps)],
            };
        }
    }

    private static Message ProjectionNote(bool isDrifting) =>
        isDrifting
            ? "What varies stays at its last level, and the intervals allow for it to drift as it has."
            : Message.Of(
                $"The intervals hold only if the model is right and its rates stay as they are. "
                    + $"{Option.Vary.With("beta")} lets transmission drift."
            );

    // Counts are whole, so a quantile is one of them and never lies between two.
    private static Quantiles OfSample(double[] counts)
    {
        Array.Sort(counts);
        return Quantiles.Of(i => counts[(int)(Quantiles.Levels[i] * counts.Length)]);
    }

    private static Quantiles[] Project(FitResult fit, (double Start, double End)[] intervals, Schedule schedule)
    {
        Projection[] projections = fit.Fitted.Project(intervals);
        if (Array.FindIndex(projections, one => !double.IsFinite(one.Mean)) is >= 0 and int first)
        {
            throw new InputException(
                $"The fitted model grows beyond all bounds by {fit.Series.Axis.Label(schedule.Steps[first].Day)}. "
                    + $"Give {Option.Population}, a shorter {Option.Horizon}, or leave out {Option.Model.LeaveOut()} "
                    + $"to use the ensemble."
            );
        }
        return Array.ConvertAll(projections, one => Around(one, fit));
    }

    private static Quantiles Around(Projection projection, FitResult fit)
    {
        double mean = Math.Max(projection.Mean, 1e-12),
            error = projection.LogError < 10 ? projection.LogError : 10;
        if (fit.Series.HasReportDates)
            error = double.Hypot(error, NowcastSeries.LogError(fit.Series, days: 7));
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
            IsCounted = fit.Series.IsWhole,
            Most = fit.Series.IsWhole ? fit.Population : fit.Series.Unit.Most,
        }.Quantiles();
    }
}
