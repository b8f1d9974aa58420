using Kermack.Data;
using Kermack.Forecasting;
using static Kermack.Tests.Forecasting.Outbreaks;

namespace Kermack.Tests.Forecasting;

public class BacktesterTests
{
    [Theory]
    [InlineData(7)]
    [InlineData(1)]
    public void Changing_later_data_changes_no_earlier_forecast(int days)
    {
        const int Kept = 60;
        BacktestResult Run(Func<double[], double[]> alter) =>
            Backtester.RunAll(
                [Every(days, alter(Waves(90, 1)), "a"), Every(days, alter(Waves(90, 2)), "b")],
                new() { Origins = 8 },
                [Every(days, alter(Waves(90, 3)), "a"), Every(days, alter(Waves(90, 4)), "b")]
            );
        static Dictionary<(string, double, int), double[]> Forecasts(BacktestResult result) =>
            result.Forecasts.ToDictionary(
                past => (past.Series.Name, past.Origin, past.Step.Horizon),
                past => (double[])[.. past.Step.Quantiles.Values, .. past.Baseline.Values]
            );

        // The reader moves a backlog and a correction into earlier counts, so these would leak if anything did.
        var before = Forecasts(Run(counts => counts));
        var after = Forecasts(
            Run(counts =>
                [
                    .. counts.Select(
                        (count, i) =>
                            i < Kept ? count
                            : i == 62 ? 1e6
                            : i == 68 ? -9000
                            : 3 * count
                    ),
                ]
            )
        );

        var earlier = after.Keys.ToLookup(key => key.Item2 < FirstDay + days * Kept);
        Assert.True(earlier[true].Count() > 30);
        Assert.All(earlier[true], key => Assert.Equal(before[key], after[key]));
        Assert.Contains(earlier[false], key => !before[key].SequenceEqual(after[key]));
    }

    [Fact]
    public void On_simulated_waves_it_beats_the_baseline_with_honest_intervals()
    {
        CaseSeries[] places = [.. Enumerable.Range(1, 8).Select(seed => Weekly(Waves(100, seed), $"place {seed}"))];

        BacktestResult result = Backtester.RunAll(places, new() { Origins = 20 });

        Assert.Equal(8 * 20 * 4, result.Score.N);
        Assert.InRange(result.Score.RelativeWis!.Value, 0.3, 0.75);
        Assert.InRange(result.Score.Coverage50!.Value, 0.4, 0.65);
        Assert.InRange(result.Score.Coverage95!.Value, 0.88, 0.995);
        Assert.Equal(1, result.Baseline.RelativeWis!.Value, 9);
        Assert.Equal(result.Score.Wis, result.ByHorizon.Average(horizon => horizon.Score.Wis), 6);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Cases_improve_the_forecast_of_the_deaths_that_follow_them()
    {
        double[] cases = Waves(102, 5);
        CaseSeries deaths = Weekly(Noisy(100, week => 0.1 * cases[week]));

        double alone = Backtester.Run(deaths).Score.Wis;
        double led = Backtester.Run(deaths, lead: Weekly(cases[2..])).Score.Wis;

        Assert.InRange(led / alone, 0, 0.8);
    }

    [Fact]
    public void Earlier_years_improve_the_forecast_of_a_seasonal_series()
    {
        // Each year has a season that starts and ends too abruptly for any trend to foresee.
        CaseSeries winters = Weekly(Noisy(300, week => week * 7 % 365.25 < 120 ? 300 : 100));

        BacktestResult result = Backtester.Run(
            winters,
            new() { FirstOrigin = TimeAxis.Dated.Label(FirstDay + 7 * 160) }
        );

        Dictionary<string, double> wis = result.ByMember.ToDictionary(member => member.Key, member => member.Score.Wis);
        Assert.True(wis["seasonal"] < wis["pooled"]);
        // Without the seasons, nothing could do much better than repeating the last value.
        Assert.InRange(result.Score.RelativeWis!.Value, 0, 0.85);
        Assert.DoesNotContain(Forecaster.Forecast(Weekly(Waves(300, 1))).Members, member => member.Name == "seasonal");
    }

    [Fact]
    public void The_baseline_is_the_last_value_with_past_changes_both_ways_cut_at_zero()
    {
        // Every change is 10 up or down, so after two steps it is -20, 0 or 20 with chances 1/4, 1/2 and 1/4.
        Quantiles[] steps = Baseline.Forecast(
            Weekly(Enumerable.Range(0, 200).Select(week => week % 2 == 0 ? 5.0 : 15)),
            7,
            2
        );

        Assert.Equal([5, 15, 25], new[] { 0.25, 0.5, 0.75 }.Select(steps[0].At));
        Assert.Equal([0, 15, 15, 35], new[] { 0.15, 0.35, 0.65, 0.85 }.Select(steps[1].At));
    }

    [Fact]
    public void A_record_no_better_than_the_baseline_says_so()
    {
        BacktestResult result = Backtester.Run(Weekly(Enumerable.Repeat(500.0, 30)));

        Assert.False(result.BeatsBaseline);
        Assert.Contains("no better than", result.Summary);
        Assert.Contains(result.Warnings, warning => warning.Code == "no-skill");
    }

    [Fact]
    public void Origins_can_be_spaced_and_started()
    {
        var options = new BacktestOptions
        {
            Every = Duration.Parse("2w"),
            FirstOrigin = TimeAxis.Dated.Label(FirstDay + 7 * 14),
        };

        BacktestResult result = Backtester.Run(Weekly(Waves(30, 1)), options);

        Assert.Equal([15, 17, 19, 21, 23, 25], result.Origins.Select(day => (day - FirstDay) / 7));
    }

    [Fact]
    public void A_series_with_nothing_left_to_forecast_is_refused() =>
        Assert.Contains(
            "at least 6",
            Assert.Throws<InputException>(() => Backtester.Run(Weekly([0, 0, 1, 3, 5, 8, 9]))).Message
        );
}
