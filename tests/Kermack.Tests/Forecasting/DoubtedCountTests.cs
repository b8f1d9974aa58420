using Kermack.Data;
using Kermack.Forecasting;
using Sample = Kermack.Tests.Data.Sample;

namespace Kermack.Tests.Forecasting;

/// <summary>Forecasts weigh the series' doubts and its unit, and add no judgement of their own.</summary>
public class DoubtedCountTests
{
    private static Forecast Of(
        IEnumerable<double> values,
        int step,
        string options = "",
        string column = "new_cases"
    ) =>
        Forecaster.Forecast(
            Sample.Read(Sample.Rows(values, step, column), options),
            new ForecastOptions { Horizon = Duration.Steps(7) }
        );

    private static double[] Steady(int count) => [.. Enumerable.Range(0, count).Select(i => 200.0 + i * 7 % 23 - 11)];

    [Fact]
    public void A_backlog_is_not_expected_again_on_its_weekday()
    {
        double[] counts = Steady(60);
        counts[41] = 2400;

        Assert.All(Of(counts, 1).Steps, step => Assert.InRange(step.Quantiles.Median, 180, 220));
    }

    [Fact]
    public void One_more_silent_day_never_changes_the_outlook_by_much()
    {
        double[] chances =
        [
            .. Enumerable
                .Range(1, 12)
                .Select(zeros => 1 - Of([.. Steady(60), .. new double[zeros]], 1).Steps[0].Quantiles.ChanceAbove(0.5)),
        ];

        Assert.InRange(chances[0], 0, 0.05);
        Assert.InRange(chances[^1], 0.4, 1);
        Assert.All(chances.Zip(chances[1..]), pair => Assert.InRange(pair.Second - pair.First, -0.01, 0.15));
    }

    [Theory]
    [InlineData("percent positive", 100)]
    [InlineData("proportion positive", 1)]
    public void A_share_is_never_forecast_above_the_whole(string column, double whole)
    {
        IEnumerable<double> shares = Enumerable.Range(0, 14).Select(week => 0.031 * whole * Math.Pow(1.28, week));
        Forecast forecast = Of(shares, 7, "--kind incidence", column);

        Assert.Equal(whole, forecast.Steps.Max(step => step.Quantiles.At(0.99)));
        Assert.InRange(forecast.Peak!.Height.At(0.99), 0, whole);
    }

    [Fact]
    public void What_the_user_says_of_the_places_holds_for_their_total()
    {
        double[] counts = [.. Steady(20), 0];
        CaseSeries[] Places(string options) => [.. Enumerable.Repeat(Sample.Read(Sample.Rows(counts, 7), options), 2)];

        Assert.Equal(0, PlaceSum.Of(Places("--as-reported"), "All").Judged.Marks[^1].Doubt);
        Assert.Equal(1, PlaceSum.Of(Places(""), "All").Judged.Marks[^1].Doubt);
    }
}
