using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Tests.Support;
using MathNet.Numerics.Distributions;
using static Kermack.Tests.Forecasting.Outbreaks;

namespace Kermack.Tests.Forecasting;

public class PeakAndTotalTests
{
    [Theory]
    [InlineData(80)]
    [InlineData(100)]
    [InlineData(113)]
    public void The_chance_above_a_value_is_that_of_the_distribution(double value) =>
        Assert.Equal(1 - Normal.CDF(100, 10, value), Gaussian(100, 10).ChanceAbove(value), 0.005);

    [Fact]
    public void A_rise_is_likely_in_growth_unlikely_in_decline_and_even_on_the_level()
    {
        double Chance(double growth) =>
            Forecaster
                .Forecast(Weekly(Enumerable.Range(0, 30).Select(t => Math.Round(9000 * Math.Exp(growth * t)))))
                .Steps[0]
                .ChanceOfRise!.Value;

        Assert.InRange(Chance(0.15), 0.85, 0.99);
        Assert.InRange(Chance(-0.15), 0.01, 0.15);
        Assert.InRange(Chance(0), 0.3, 0.7);
    }

    [Fact]
    public void A_busy_weekday_is_no_rise_and_a_closed_one_has_no_chance()
    {
        double[] factors = [0, 0, 3, 1, 1, 1, 1];

        Forecast forecast = Forecaster.Forecast(Every(1, Noisy(72, day => 400 * factors[day % 7])));

        Assert.InRange(forecast.Steps[0].ChanceOfRise!.Value, 0.25, 0.75);
        Assert.Null(forecast.Steps[5].ChanceOfRise);
    }

    // Two normal deviates with the correlation r are both negative with the chance 1/4 + asin(r) / 2 pi.
    [Theory]
    [InlineData(0.2)]
    [InlineData(1)]
    [InlineData(20)]
    public void The_chance_that_the_peak_has_passed_follows_from_the_correlation(double exponent)
    {
        var byPeriod = new PeriodForecast(
            [10, 900, 20, 30, 70, 100, 90],
            [Gaussian(100, 10), Gaussian(100, 30)],
            false,
            7,
            h => 7 * h
        );

        ForecastPeak peak = byPeriod.Peak(exponent)!;

        Assert.Equal(0.25 + Math.Asin(Math.Pow(0.5, exponent)) / 2 / Math.PI, peak.ChancePassed, 0.04);
        Assert.Equal([-7, 7, 14], peak.Chances.Select(one => one.Day));
        Assert.Equal(1, peak.Chances.Sum(one => one.Chance), 9);
        Assert.Equal(100, peak.Height.At(0.1));
    }

    [Fact]
    public void The_peak_of_a_wave_is_foreseen_and_then_left_behind()
    {
        static double Mean(int week) => 20 + 5000 * Math.Exp(-Math.Pow((week - 30) / 5.0, 2) / 2);
        double top = FirstDay + 7 * 30;

        ForecastPeak before = Forecaster.Forecast(Weekly(Noisy(27, Mean))).Peak!,
            after = Forecaster.Forecast(Weekly(Noisy(38, Mean))).Peak!;

        Assert.InRange(before.ChancePassed, 0, 0.2);
        Assert.InRange(top, before.Day.Lower!.Value, before.Day.Upper!.Value);
        Assert.InRange(Mean(30), before.Height.At(0.025), before.Height.At(0.975));
        Assert.InRange(after.ChancePassed, 0.9, 1);
        Assert.InRange(after.Day.Value, top - 7, top + 7);
    }

    [Theory, Slow]
    [InlineData(true)]
    [InlineData(false)]
    public void A_total_holds_as_often_as_its_places_whether_or_not_they_move_together(bool together)
    {
        CaseSeries[] places =
        [
            .. Enumerable
                .Range(1, 12)
                .Select(place =>
                {
                    double[] wave = Waves(130, together ? 7 : place);
                    return Weekly(Noisy(130, week => wave[week] / 2, place), $"place {place}");
                }),
        ];

        BacktestResult result = Backtester.RunAll(
            places,
            new()
            {
                Origins = 25,
                Forecast = new() { Total = "all" },
            }
        );

        Score total = result.ByLocation.Single(place => place.Key == "all").Score;
        Assert.InRange(total.Coverage50!.Value, 0.3, 0.75);
        Assert.InRange(total.Coverage95!.Value, result.Score.Coverage95!.Value - 0.07, 1);
        // The width of a sum is the sum of the widths if errors are the same, and about 1 / sqrt(12) of it if unrelated.
        double share =
            total.Dispersion
            / result.ByLocation.Where(place => place.Key != "all").Sum(place => place.Score.Dispersion);
        Assert.InRange(share, together ? 0.8 : 0.29, together ? 1.02 : 0.7);
    }

    [Theory]
    [InlineData(1, 2, "twice")]
    [InlineData(0.1, 0.7, "rates do not add up")]
    public void Series_that_do_not_add_up_get_no_total(double part, double third, string reason)
    {
        double[] counts = Waves(30, 1);
        CaseSeries Scaled(double factor, string name) => Weekly(counts.Select(count => factor * count), name);
        CaseSeries[] series = [Scaled(part, "a"), Scaled(part, "b"), Scaled(third, "c")];

        Assert.Contains(
            reason,
            Assert.Throws<InputException>(() => Forecaster.ForecastAll(series, new() { Total = "all" })).Message
        );
    }

    [Fact]
    public void Steady_counts_have_no_peak_and_an_old_wave_keeps_its_own()
    {
        Assert.Null(Forecaster.Forecast(Weekly(Noisy(80, _ => 500))).Peak);
        Assert.Equal(
            FirstDay,
            Forecaster.Forecast(Weekly([49, 24, 33, 17, 9, 4, 1, 0, 0, 2, .. new double[26]])).Peak!.Day.Value
        );
    }

    [Fact]
    public void The_peak_of_the_number_ill_is_a_level_and_not_a_sum_of_days()
    {
        var readings = Enumerable
            .Range(0, 90)
            .Select(day => new Reading(FirstDay + day, Math.Round(500 / Math.Cosh(0.06 * (day - 50)))));

        ForecastPeak peak = Forecaster
            .Forecast(CaseSeries.Create(readings, SeriesKind.Prevalence, TimeAxis.Dated))
            .Peak!;

        Assert.InRange(peak.Height.Median, 470, 500);
    }

    [Fact]
    public void Years_are_forecast_by_the_calendar()
    {
        var years = Enumerable
            .Range(2000, 24)
            .Select(year => new Reading(
                new DateOnly(year, 12, 31).DayNumber,
                Math.Round(9000 * Math.Pow(0.8, Math.Abs(year - 2008)))
            ));

        Forecast forecast = Forecaster.Forecast(CaseSeries.Create(years, SeriesKind.Incidence, TimeAxis.Dated));

        Assert.Equal("2027-12-31", TimeAxis.Dated.Label(forecast.Steps[3].Day));
        Assert.Equal(
            ("2008-12-31", 9000),
            (TimeAxis.Dated.Label(forecast.Peak!.Day.Value), forecast.Peak.Height.Median)
        );
    }

    [Fact]
    public void A_place_that_begins_late_does_not_cut_the_past_of_the_total()
    {
        double[] wave =
        [
            .. Enumerable.Range(0, 36).Select(week => Math.Round(20 + 5000 / Math.Cosh(0.3 * (week - 20)))),
        ];
        var late = CaseSeries.Create(
            Weekly(Noisy(36, _ => 8)).Readings.Skip(31),
            SeriesKind.Incidence,
            TimeAxis.Dated,
            name: "late"
        );
        CaseSeries[] places = [Weekly(wave, "a"), Weekly(wave.Select(count => 3 * count), "b"), late];

        Assert.Equal(
            4 * 5020,
            Forecaster.ForecastAll(places, new() { Total = "all" }).Forecasts[^1].Peak!.Height.Median
        );
    }

    private static Quantiles Gaussian(double mean, double sd) =>
        Quantiles.Of(i => Normal.InvCDF(mean, sd, Quantiles.Levels[i]));
}
