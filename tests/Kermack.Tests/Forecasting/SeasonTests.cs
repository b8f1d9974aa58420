using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Models;
using Kermack.Tests.Support;
using static Kermack.Tests.Forecasting.Outbreaks;

namespace Kermack.Tests.Forecasting;

public class SeasonTests
{
    private const int Past = 261;

    [Theory, Slow]
    [InlineData(-5, 1)]
    [InlineData(5, 1)]
    [InlineData(0, 2)]
    public void A_season_that_is_early_late_or_twice_the_last_is_followed(int weeksLate, double size)
    {
        double Mean(int week)
        {
            bool isNew = week > 156;
            double fromTop = week % 52.18 - 26 - (isNew ? weeksLate : 0);
            return 30 + (isNew ? size : 1) * 3000 / Math.Cosh(0.35 * fromTop);
        }
        CaseSeries[] places =
        [
            .. Enumerable.Range(1, 6).Select(seed => Weekly(Noisy(205, Mean, seed), $"place {seed}")),
        ];

        Score score = Backtester
            .RunAll(
                places,
                new()
                {
                    Origins = 15,
                    FirstOrigin = TimeAxis.Dated.Label(FirstDay + 7 * 165),
                    Forecast = new() { Disease = Disease.Named("influenza") },
                }
            )
            .Score;

        Assert.InRange(score.RelativeWis!.Value, 0, 0.6);
        Assert.InRange(score.Coverage95!.Value, 0.85, 1);
    }

    [Fact]
    public void A_related_series_supplies_the_seasons_that_a_short_one_lacks()
    {
        double alone = Backtest([]).Score.Wis,
            helped = Backtest([Related(_ => 1)]).Score.Wis;

        Assert.InRange(helped / alone, 0, 0.9);
    }

    [Fact]
    public void Later_values_of_a_related_series_change_no_earlier_forecast()
    {
        const int Cut = Past + 25;
        static IEnumerable<double> Early(BacktestResult result) =>
            result
                .Forecasts.Where(past => past.Origin < FirstDay + 7 * Cut)
                .SelectMany(past => past.Step.Quantiles.Values);

        double[] before = [.. Early(Backtest([Related(_ => 1)]))];

        Assert.NotEmpty(before);
        Assert.Equal(before, Early(Backtest([Related(week => week < Cut ? 1 : 1 + 40 * (week % 2))])));
    }

    [Fact]
    public void The_command_reads_a_history_and_names_its_own_options_if_it_cannot()
    {
        string regions = Repository.PathOf("examples", "simulated-regions-weekly.csv");
        string[] words = ["forecast", regions, "--where", "region=North", "--history", regions];

        Tool unclear = Tool.Run(words),
            clear = Tool.Run([.. words, "--history-by", "region"]);

        Assert.Equal(2, unclear.Exit);
        Assert.Contains("--history-by", unclear.Error);
        Assert.Contains("related series", clear.Out);
    }

    // A season that starts and ends too abruptly for any trend to foresee.
    private static double Season(int week) => (week + 40) * 7 % 365.25 < 120 ? 3 : 1;

    private static CaseSeries Related(Func<int, double> factor) =>
        Weekly(Noisy(Past + 50, week => 4000 * Season(week)).Select((count, week) => factor(week) * count / 1000));

    private static BacktestResult Backtest(CaseSeries[] history) =>
        Backtester.Run(
            CaseSeries.Create(
                Weekly(Noisy(Past + 50, week => 200 * Season(week))).Readings.Skip(Past),
                SeriesKind.Incidence,
                TimeAxis.Dated
            ),
            new()
            {
                Forecast = new() { History = history, Disease = Disease.Named("influenza") },
            }
        );
}
