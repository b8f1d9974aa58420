using Kermack.Data;
using Kermack.Solvers;
using MathNet.Numerics.Distributions;

namespace Kermack.Forecasting;

/// <summary>
/// The forecast of the sum of several places. Adding their quantiles would be too wide, and taking their errors to be
/// independent far too narrow. So counts are drawn from each place's forecast with errors that share a common part (a
/// Gaussian copula), as far as the places' past surprises did.
/// </summary>
internal sealed class TotalForecast
{
    private const int Draws = 2000,
        PastPeriods = 52,
        LongestSurprise = 4;

    // The prior correlation weighs as much as this many periods.
    private const double PriorPeriods = 10;

    private readonly double[][] deviates;
    private readonly double[] correlations = new double[LongestSurprise];

    private TotalForecast(LogSeries[] places, double priorCorrelation)
    {
        // The last row is the common part. Draws come in opposite pairs, so that they are centred exactly.
        deviates = new double[places.Length + 1][];
        for (int place = 0; place < deviates.Length; place++)
        {
            var random = new RandomStream(0, place);
            double[] row = deviates[place] = new double[Draws];
            for (int k = 0; k < Draws; k += 2)
            {
                row[k] =
                    place == places.Length ? Normal.InvCDF(0, 1, (k + 1.0) / Draws / 2) : Normal.Sample(random, 0, 1);
                row[k + 1] = -row[k];
            }
        }
        for (int h = 0; h < correlations.Length; h++)
            correlations[h] = Correlation(places, h + 1, priorCorrelation);
    }

    /// <param name="left">How many more series there are, which could not be forecast.</param>
    public static Forecast Of(Forecast[] parts, int left, Schedule schedule, ForecastOptions options)
    {
        CaseSeries[] series = Array.ConvertAll(parts, part => part.Series);
        CaseSeries sum = PlaceSum.Of(series, options.Total!);
        Periods periods = Periods.Of(series, schedule.StepDays);
        var total = new TotalForecast(
            Array.ConvertAll(series, one => new LogSeries(periods.Sum(one).Totals, isCounted: true)),
            options.Settings.PlaceCorrelation
        );
        ForecastStep Total(Step step, int i) =>
            new(step, total.Sum(Array.ConvertAll(parts, part => part.Steps[i].Quantiles), periods.Ahead(step)));
        PeriodForecast ByPeriod()
        {
            PeriodForecast[] each = Array.ConvertAll(parts, part => part.ByPeriod!.Value);
            return each[0] with
            {
                Past = PeriodForecast.PastOf(sum, periods, schedule),
                Ahead =
                [
                    .. each[0].Ahead.Select((_, h) => total.Sum(Array.ConvertAll(each, one => one.Ahead[h]), h + 1)),
                ],
            };
        }

        return new Forecast(sum, [.. schedule.Steps.Select(Total)], schedule, options)
        {
            Method = parts[0].Method,
            ByPeriod = parts[0].ByPeriod is null || !periods.Sum(sum).HasCounts ? null : new(ByPeriod),
            Notes =
            [
                $"This is the sum of {parts.Length} series. Their errors are taken to have a correlation of "
                    + $"{Numbers.Show(total.correlations[0], 2)} at first and "
                    + $"{Numbers.Show(total.correlations[^1], 2)} later, as their past suggests.",
            ],
            Warnings = left == 0 ? [] : [Incomplete(left)],
        };
    }

    private static Warning Incomplete(int left) =>
        new(
            WarningCodes.SeriesFailed,
            $"The total lacks the {left} series that could not be forecast, so it is too low by their counts."
        );

    // The mean correlation between places of a change less the part of the one before that usually goes on. Each pair
    // weighs by its places' present sizes, as it does in the sum.
    private static double Correlation(LogSeries[] places, int ahead, double prior)
    {
        int end = places[0].Logs.Length - ahead,
            start = Math.Max(ahead, end - PastPeriods);
        double[] sums = new double[Math.Max(0, end - start)];
        double sizes = 0,
            squares = 0;
        foreach (LogSeries place in places)
        {
            double[] surprises = new double[sums.Length];
            for (int t = start; t < end; t++)
                surprises[t - start] = Math.Tanh(
                    place.At(t + ahead) - place.At(t) - (place.At(t) - place.At(t - ahead)) / 2
                );
            double size = Math.Exp(place.LogMean(end - 1, end + ahead)),
                length = Math.Sqrt(Matrix.Dot(surprises, surprises));
            if (length == 0)
                continue;
            Matrix.AddScaled(sums, size / length, surprises);
            (sizes, squares) = (sizes + size, squares + size * size);
        }
        double seen = (Matrix.Dot(sums, sums) - squares) / (sizes * sizes - squares),
            evidence = (double)sums.Length / ahead;
        return double.IsFinite(seen)
            ? double.Lerp(prior, Math.Clamp(seen, 0, 1), evidence / (evidence + PriorPeriods))
            : prior;
    }

    private Quantiles Sum(Quantiles[] parts, double ahead)
    {
        double correlation = correlations[(int)Math.Clamp(Math.Round(ahead), 1, LongestSurprise) - 1],
            shared = Math.Sqrt(correlation),
            own = Math.Sqrt(1 - correlation);
        var sums = new double[Draws];
        for (int place = 0; place < parts.Length; place++)
        {
            for (int k = 0; k < Draws; k++)
                sums[k] += parts[place].AtDeviate(shared * deviates[^1][k] + own * deviates[place][k]);
        }
        Array.Sort(sums);
        return Quantiles.Of(i => Math.Round(Sample.Quantile(sums, Quantiles.Levels[i])));
    }
}
