using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Models;
using static Kermack.Tests.Forecasting.Outbreaks;

namespace Kermack.Tests.Forecasting;

public class ForecasterTests
{
    [Fact]
    public void A_steady_series_is_forecast_at_its_level_and_less_surely_further_out()
    {
        Forecast forecast = Forecaster.Forecast(Weekly(Noisy(60, _ => 500)));

        Assert.Equal([1, 2, 3, 4], forecast.Steps.Select(step => step.Horizon));
        Assert.Equal(FirstDay + 7 * 60, forecast.Steps[0].Day);
        Assert.All(forecast.Steps, step => Assert.InRange(step.Quantiles.Median, 450, 550));
        Assert.True(Width(forecast.Steps[3]) > 1.5 * Width(forecast.Steps[0]));
        Assert.Equal(["learned", "pooled"], forecast.Members.Select(member => member.Name));
        Assert.Empty(forecast.Warnings);
    }

    [Theory]
    [InlineData(0.15)]
    [InlineData(-0.15)]
    public void Every_member_carries_growth_or_decline_on(double growth)
    {
        double Mean(int week) => 5000 * Math.Exp(growth * week);

        Forecast forecast = Forecaster.Forecast(Weekly(Noisy(14, Mean)));

        Assert.InRange(forecast.Steps[0].Quantiles.Median / Mean(14), 0.87, 1.13);
        Assert.All(forecast.Members, member => Assert.InRange(member.Steps[0].Quantiles.Median / Mean(14), 0.85, 1.15));
    }

    [Theory]
    [InlineData(0.22)]
    [InlineData(-0.22)]
    public void A_trend_that_follows_a_steady_year_goes_on(double growth)
    {
        double Mean(int week) => 900 * Math.Exp(growth * Math.Max(0, week - 52));

        Forecast forecast = Forecaster.Forecast(Weekly(Noisy(60, Mean)));

        // The trend is damped, but it keeps its direction, and the true course stays within the intervals.
        double[] medians = [Mean(59), .. forecast.Steps.Take(2).Select(step => step.Quantiles.Median)];
        Assert.All(medians.Zip(medians[1..]), pair =>
            Assert.InRange(Math.Log(pair.Second / pair.First) / growth, 0.1, 1)
        );
        Assert.InRange(Math.Log(medians[2] / medians[0]) / (2 * growth), 0.2, 1);
        Assert.All(forecast.Steps.Take(2), step =>
            Assert.InRange(Mean(59 + step.Horizon), step.Quantiles.At(0.025), step.Quantiles.At(0.975))
        );
        Assert.InRange(Math.Sign(growth) * (forecast.Steps[0].ChanceOfRise!.Value - 0.5), 0.01, 0.5);
    }

    [Fact]
    public void Daily_counts_keep_their_weekday_pattern()
    {
        double[] factors = [0.5, 0.3, 1.6, 1.3, 1.2, 1.1, 1.0];

        Forecast forecast = Forecaster.Forecast(Every(1, Noisy(87, day => 1000 * factors[day % 7])));

        Assert.Equal(14, forecast.Steps.Count);
        Assert.All(forecast.Steps, step =>
            Assert.InRange(step.Quantiles.Median / (1000 * factors[(86 + step.Horizon) % 7]), 0.9, 1.1)
        );
    }

    [Fact]
    public void A_fast_wave_goes_on_falling_from_its_last_day()
    {
        static double Mean(int day) => 400 / Math.Cosh(0.3 * (day - 22));

        // The last counts are so small that one series may stray far.
        Forecast[] forecasts =
        [
            .. Enumerable.Range(1, 10).Select(seed => Forecaster.Forecast(Every(1, Noisy(40, Mean, seed)))),
        ];

        Assert.InRange(forecasts.Average(one => one.Steps[0].Quantiles.Median), Mean(41), Mean(38));
        Assert.All(forecasts, one => Assert.InRange(one.Steps[^1].Quantiles.Median, 0, Mean(40)));
    }

    [Theory]
    [InlineData(20, 0.25, 20)]
    [InlineData(5, 0.2, 40)]
    [InlineData(100_000, -0.25, 20)]
    [InlineData(1_000_000, -0.2, 40)]
    public void A_steady_fast_rise_or_fall_carries_on_from_the_last_day(double first, double growth, int days)
    {
        double Mean(int day) => first * Math.Exp(growth * day);

        Forecast forecast = Forecaster.Forecast(Every(1, Enumerable.Range(0, days).Select(t => Math.Round(Mean(t)))));

        double Carried(int ahead) =>
            Math.Log(forecast.Steps[ahead - 1].Quantiles.Median / Mean(days - 1)) / (growth * ahead);
        Assert.InRange(forecast.Steps[0].Quantiles.Median / Mean(days), 0.85, 1.15);
        // The trend is damped, but a good part of the week's change is kept.
        Assert.InRange(Carried(7), 0.4, 1);
    }

    [Fact]
    public void The_top_of_a_fast_wave_is_followed_by_a_fall()
    {
        static double Mean(int day) => 3000 * Math.Exp(-Math.Pow((day - 20) / 6.0, 2) / 2);

        Forecast forecast = Forecaster.Forecast(Every(1, Noisy(21, Mean)));

        Assert.InRange(forecast.Steps[0].Quantiles.Median / Mean(21), 0.85, 1.15);
        Assert.InRange(forecast.Steps[6].Quantiles.Median / Mean(27), 0.6, 1.5);
    }

    [Fact]
    public void Weekends_without_reports_are_forecast_as_zeros_and_a_large_Monday()
    {
        double[] factors = [0, 0, 3, 1, 1, 1, 1];

        Forecast forecast = Forecaster.Forecast(Every(1, Noisy(72, day => 400 * factors[day % 7])));

        Assert.InRange(forecast.Steps[0].Quantiles.Median, 1050, 1350);
        Assert.InRange(forecast.Steps[5].Quantiles.Median, 0, 5);
        Assert.DoesNotContain(forecast.Warnings, warning => warning.Code == "reporting-stopped");
    }

    [Fact]
    public void A_running_total_on_irregular_days_gives_its_daily_rate()
    {
        int[] gaps = [1, 3, 2, 2, 5, 2, 1, 4, 2];
        double day = 0;
        Reading[] totals =
        [
            .. Enumerable.Range(0, 36).Select(i => new Reading(day += gaps[i % gaps.Length], 100 * day)),
        ];

        Forecast forecast = Forecaster.Forecast(CaseSeries.Create(totals, SeriesKind.Cumulative, TimeAxis.Numbered));

        Assert.All(forecast.Steps, step => Assert.InRange(step.Quantiles.Median / (step.End - step.Start), 93, 107));
    }

    [Fact]
    public void Months_are_forecast_by_the_calendar()
    {
        Reading[] months =
        [
            .. Enumerable
                .Range(1, 12)
                .Select(month => new Reading(new DateOnly(2023, 1, 1).AddMonths(month).DayNumber - 1, 300)),
        ];

        Forecast forecast = Forecaster.Forecast(CaseSeries.Create(months, SeriesKind.Incidence, TimeAxis.Dated));

        Assert.Equal(
            ["2024-01-31", "2024-02-29", "2024-03-31", "2024-04-30"],
            forecast.Steps.Select(step => TimeAxis.Dated.Label(step.Day))
        );
    }

    [Fact]
    public void Percentages_are_not_taken_for_tiny_counts()
    {
        Quantiles next = Forecaster
            .Forecast(Weekly(Noisy(40, _ => 2500).Select(count => count / 1000)))
            .Steps[0]
            .Quantiles;

        Assert.InRange(next.Median, 2.3, 2.7);
        // The noise has a standard deviation of 0.05; a Poisson count of 2.5 would have 1.6.
        Assert.InRange(next.At(0.975) - next.At(0.025), 0.15, 0.6);
    }

    [Fact]
    public void A_backlog_or_a_correction_does_not_become_a_trend()
    {
        foreach (double fault in new[] { 900.0, 4000, -300, 0 })
        {
            double[] counts = Noisy(50, _ => 300);
            counts[^2] = fault;

            Assert.InRange(Forecaster.Forecast(Weekly(counts)).Steps[3].Quantiles.Median, 180, 420);
        }
    }

    [Fact]
    public void The_longer_reports_have_stopped_the_likelier_are_more_zeros()
    {
        Forecast After(int zeros) => Forecaster.Forecast(Weekly([.. Noisy(40, _ => 300), .. new double[zeros]]));

        Quantiles paused = After(1).Steps[0].Quantiles,
            stopped = After(5).Steps[0].Quantiles;

        Assert.Equal(0, paused.At(0.1));
        Assert.InRange(paused.Median, 200, 400);
        Assert.Equal(0, stopped.At(0.75));
        Assert.True(stopped.At(0.99) > 200);
        Assert.Contains(After(5).Warnings, warning => warning.Code == "reporting-stopped");
    }

    [Fact]
    public void Only_zeros_give_a_forecast_of_zero_and_say_so()
    {
        Forecast forecast = Forecaster.Forecast(Weekly(new double[30]));

        Assert.All(forecast.Steps, step => Assert.Equal(0, step.Quantiles.At(0.75)));
        Assert.All(forecast.Steps, step => Assert.InRange(step.Quantiles.At(0.99), 0, 3));
        Assert.Contains(forecast.Warnings, warning => warning.Code == "no-cases");
    }

    [Fact]
    public void Two_values_are_refused_and_three_come_with_a_warning()
    {
        Assert.Contains("at least 3", Assert.Throws<InputException>(() => Forecaster.Forecast(Weekly([4, 9]))).Message);
        Assert.Contains(Forecaster.Forecast(Weekly([4, 9, 20])).Warnings, warning => warning.Code == "short-series");
    }

    [Fact]
    public void A_long_horizon_stays_bounded_and_says_how_little_it_means()
    {
        CaseSeries tripling = Weekly(Enumerable.Range(0, 9).Select(week => Math.Pow(3, week)));

        Forecast forecast = Forecaster.Forecast(tripling, new() { Horizon = Duration.Steps(200) });

        Assert.InRange(forecast.Steps[^1].Quantiles.At(0.99), 6561, 6561 * 1000.0);
        Assert.Contains(forecast.Warnings, warning => warning.Code == "long-horizon");
    }

    [Fact]
    public void Any_series_gets_a_forecast_on_its_own_scale_unless_it_is_too_short()
    {
        var random = new Random(7);
        double[] oddities = [0, 0, 0, 1, 2, -40, 0.5, 1e9, 70, 90];
        int made = 0;
        for (int trial = 0; trial < 150; trial++)
        {
            double day = 0,
                usual = oddities[random.Next(oddities.Length)];
            int step = new[] { 1, 1, 3, 7, 30, 365 }[trial % 6],
                odd = random.Next(2, 12);
            Reading[] readings =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 60))
                    .Select(_ => new Reading(
                        day += step * (random.Next(odd) == 0 ? random.Next(1, 9) : 1),
                        random.Next(odd) == 0 ? oddities[random.Next(oddities.Length)] : usual
                    )),
            ];
            CaseSeries series;
            try
            {
                series = CaseSeries.Create(readings, (SeriesKind)random.Next(3), TimeAxis.Numbered);
            }
            catch (InputException refusal)
            {
                Assert.EndsWith(".", refusal.Message);
                continue;
            }
            Forecast? forecast = null;
            if (Record.Exception(() => forecast = Forecaster.Forecast(series)) is { } error)
            {
                Assert.True(error is InputException { IsLackOfData: true }, $"{error}");
                Assert.EndsWith(".", error.Message);
                continue;
            }

            Assert.All(forecast!.Steps, one => Assert.InRange(one.Quantiles.At(0.01), 0, one.Quantiles.At(0.99)));
            Assert.All(forecast.Steps, one => Assert.InRange(one.Quantiles.At(0.99), 0, 1e14));
            Quantiles next = forecast.Steps[0].Quantiles;
            double largest = series.AmountsAsReported.Max(count => Math.Abs(count.Value));
            Assert.True(
                next.Median >= 0 && next.Median <= 2 * largest + 1,
                $"{next.Median} after {series.Kind} {string.Join(" ", readings.Select(one => $"{one.Day}:{one.Value}"))}"
            );
            if (series.IsWhole)
                Assert.All(next.Values, value => Assert.Equal(Math.Round(value), value));
            made++;
        }
        Assert.True(made > 100, $"Only {made} forecasts were made.");
    }

    [Fact]
    public void A_later_reference_date_adds_the_steps_up_to_it()
    {
        string nextWeek = TimeAxis.Dated.Label(FirstDay + 7 * 20);
        var options = new ForecastOptions { ReferenceDate = nextWeek, Horizon = Duration.Steps(3) };

        Forecast forecast = Forecaster.Forecast(Weekly(Noisy(20, _ => 100)), options);

        Assert.Equal([0, 1, 2, 3], forecast.Steps.Select(step => step.Horizon));
        Assert.Equal(forecast.ReferenceDay, forecast.Steps[0].Day);
    }

    [Fact]
    public void A_set_keeps_a_series_that_ends_early_and_names_one_that_is_too_short()
    {
        ForecastSet set = Forecaster.ForecastAll([
            Weekly(Noisy(30, _ => 100), "whole"),
            Weekly(Noisy(24, _ => 100), "early"),
            Weekly([5], "short"),
        ]);

        Assert.Equal(["whole", "early"], set.Forecasts.Select(forecast => forecast.Series.Name));
        Assert.Equal(set.Forecasts[0].Steps[0].Day, set.Forecasts[1].Steps[0].Day);
        Assert.True(Width(set.Forecasts[1].Steps[0]) > 2 * Width(set.Forecasts[0].Steps[0]));
        Assert.Equal(["series-failed", "stale-series"], set.Warnings.Select(warning => warning.Code));
        Assert.StartsWith("short:", set.Warnings[0].Message);
    }

    [Fact]
    public void One_model_continues_its_own_exponential_growth()
    {
        static double Mean(int day) => 20 * Math.Exp(0.1 * day);
        var fit = new FitOptions
        {
            Model = Model.BuiltIn("sir"),
            Set = new Dictionary<string, double> { ["gamma"] = 0.2 },
        };

        Forecast forecast = Forecaster.Forecast(Every(1, Noisy(40, Mean)), new() { Fit = fit });

        Assert.Equal("sir", forecast.Method);
        Assert.InRange(forecast.Steps[^1].Quantiles.Median / Mean(53), 0.93, 1.07);
        Assert.InRange(Mean(53), forecast.Steps[^1].Quantiles.At(0.01), forecast.Steps[^1].Quantiles.At(0.99));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(4)]
    [InlineData(19)]
    public void A_certain_small_rate_gives_Poisson_quantiles(double rate)
    {
        Quantiles quantiles = new CountDistribution(rate, 0).Quantiles();

        var poisson = new MathNet.Numerics.Distributions.Poisson(rate);
        Assert.Equal(
            Quantiles.Levels.Select(level =>
                (double)Enumerable.Range(0, 99).First(k => poisson.CumulativeDistribution(k) >= level)
            ),
            quantiles.Values
        );
    }

    private static double Width(ForecastStep step) => step.Quantiles.At(0.975) - step.Quantiles.At(0.025);
}
