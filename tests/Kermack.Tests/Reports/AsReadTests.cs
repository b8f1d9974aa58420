using System.Text;
using System.Text.Json;
using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Models;
using Kermack.Reports;
using Kermack.Studies;

namespace Kermack.Tests.Reports;

/// <summary>What reports quote and draw is the file's own, in its own unit.</summary>
public class AsReadTests
{
    private static readonly GenerationTime Generation = new(SerialInterval.Gamma(5, 3), 0);
    private static readonly DateOnly First = new(2024, 1, 1);

    private static readonly AnalysisOptions Influenza = new()
    {
        Fit = new() { Disease = Disease.Named("influenza") },
        Backtest = false,
    };

    [Theory]
    [InlineData(5_000)]
    [InlineData(500_000)]
    public void A_backlog_is_drawn_as_read_and_is_never_the_peak(double backlog)
    {
        double[] values = Wave();
        values[65] += backlog;
        CaseSeries series = Read(values);

        QuotedCount peak = new EpidemicCurve(series, Generation).Peak!;
        var panel = ResultFigure.Of(series).Panels[0];

        Assert.Equal((values[37..44].Sum(), First.DayNumber + 43.0), (peak.Value, peak.Day));
        Assert.Equal(values, panel.Traces[0].Data.Select(point => point.Y));
        Assert.Equal(values[65], panel.Traces.Single(trace => trace.Name == "Probably a backlog").Data.Single().Y);
        Assert.InRange(AxisScale.Linear(panel).High, values[40], 2 * values[40]);
    }

    [Fact]
    public void Inspect_lists_each_doubt_with_its_reason()
    {
        double[] values = Wave();
        (values[30], values[50], values[65]) = (0, -40, 9000);

        using var json = JsonDocument.Parse(ResultJson.Of(Read(values)));

        Assert.Equal(
            ["2024-01-31 no-report", "2024-02-20 correction", "2024-03-06 backlog"],
            json.RootElement.GetProperty("doubts")
                .EnumerateArray()
                .Select(one => $"{one.GetProperty("date")} {one.GetProperty("fault")}")
        );
    }

    [Fact]
    public void Missing_reports_at_the_end_are_not_the_latest_count()
    {
        double[] values = [.. Wave()[..40], 0, 0];

        Headline headline = HeadlineOf(Read(values));
        string words = $"{new Narrative(headline, Influenza.Fit).Present()}";

        Assert.Equal((values[33..40].Sum(), First.DayNumber + 39.0), (headline.Counts.Latest!.Value, headline.Day));
        Assert.Contains("up to 2024-02-11, are taken for missing reports", words);
        Assert.Contains("As of 2024-02-09", words);
    }

    [Fact]
    public void A_blank_on_any_day_leaves_the_rate_of_the_week_as_it_was()
    {
        for (int blank = 21; blank < 27; blank++)
        {
            double[] values = [.. Enumerable.Range(0, 28).Select(day => day == blank ? double.NaN : 100)];

            RegionSummary row = RegionRow.Of(HeadlineOf(Read(values, population: 1e5)), null, null, Influenza);

            Assert.Equal((600, 7, 6), (row.Latest!.Count.Value, row.Latest.Days, row.Latest.KnownDays));
            Assert.Equal(700, row.Rate!.Value, 1e-9);
        }
    }

    [Theory]
    [InlineData("percent_positive", "the share averaged 0.085%.")]
    [InlineData("cases_per_100k", "the rate of cases averaged 0.085 per 100,000 a day.")]
    public void Daily_rates_and_shares_are_averaged_and_have_no_total(string column, string expected)
    {
        // Each week holds 0.082 to 0.088 once.
        CaseSeries series = Read([.. Enumerable.Range(0, 56).Select(day => (82 + 3 * day % 7) / 1000.0)], column, 1e6);

        Headline headline = HeadlineOf(series);
        RegionSummary row = Overview.RunAll([series], Influenza).Regions[0];

        Assert.Contains(expected, $"{new Narrative(headline, Influenza.Fit).Present()}");
        Assert.Equal((null, null, null), (headline.Total, CountsAsRead.TotalOf(series), row.Rate));
        Assert.All(row.Recent, week => Assert.Equal(0.085, week.Count.Value, 1e-9));
        Assert.InRange(row.Forecast!.Count.Value, 0.085 / 2, 0.085 * 2);
    }

    [Fact]
    public void Only_zeros_and_not_blanks_make_a_silence_long_enough()
    {
        // The wait is the mean and three standard deviations of a generation, which is 14 days.
        double[] outbreak = [1, 2, 4, 5, 6, 5, 4, 2, 1, 1];
        bool IsSilent(int blanks, int zeros) =>
            new EpidemicCurve(
                Read([.. outbreak, 0, .. Enumerable.Repeat(double.NaN, blanks), .. new double[zeros - 1]]),
                Generation
            ).IsSilent;

        Assert.Equal((false, true, false), (IsSilent(0, 13), IsSilent(0, 16), IsSilent(20, 3)));
    }

    [Fact]
    public void One_case_more_within_an_outbreak_that_is_long_over_leaves_it_over()
    {
        var random = new Random(1);
        for (int run = 0; run < 40; run++)
        {
            double[] values =
            [
                .. Enumerable
                    .Range(0, 90)
                    .Select(day =>
                        day < 20 ? Math.Round((0.5 + random.NextDouble()) * (10.5 - Math.Abs(day - 9.5))) : 0
                    ),
            ];
            values[random.Next(21)] += run % 2;

            Assert.Equal(OutbreakPhase.Finished, new EpidemicCurve(Read(values), Generation).Phase);
        }
    }

    [Theory]
    [InlineData(40, 1)]
    [InlineData(78, 1)]
    [InlineData(75, 3)]
    public void A_dip_in_a_running_total_changes_neither_the_latest_week_nor_the_peak(int from, int days)
    {
        double[] values = Wave();
        var rows = values.Select(
            (_, day) =>
                $"{First.AddDays(day):O},{(day >= from && day < from + days ? day - from : values[..(day + 1)].Sum())}\n"
        );
        CaseSeries series = CaseFile
            .FromBytes(Encoding.UTF8.GetBytes($"date,total_cases\n{string.Concat(rows)}"), "data.csv")
            .Read(new() { Kind = SeriesKind.Cumulative });

        var curve = new EpidemicCurve(series, Generation);

        Assert.Equal((values[^7..].Sum(), values[37..44].Sum()), (curve.Latest!.Value, curve.Peak!.Value));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    [InlineData(1, 0, 2, 3, 5)]
    public void Cases_after_a_long_silence_are_too_early_for_a_trend(params int[] flare)
    {
        Headline headline = HeadlineOf(Read([.. Outbreak(), .. new double[60], .. flare.Select(one => (double)one)]));
        string words = $"{new Narrative(headline, Influenza.Fit).Present()}";

        Assert.Equal((OutbreakPhase.Running, Direction.Unclear), (headline.Phase, headline.Direction));
        Assert.Null(headline.WeeklyChange);
        Assert.Contains("came on 2024-04-11, after 60 days with none. It is too early for a trend.", words);
        Assert.InRange(headline.RtCurve[^1].Day, First.DayNumber + 20, First.DayNumber + 45);
    }

    [Fact]
    public void A_flare_up_that_goes_on_gets_its_trend()
    {
        IEnumerable<double> second = Enumerable.Range(0, 28).Select(day => Math.Round(3 * Math.Exp(0.1 * day)));

        Headline headline = HeadlineOf(Read([.. Outbreak(), .. new double[60], .. second]));

        Fitting.Truth.Holds(Math.Exp(0.7) - 1, headline.WeeklyChange);
    }

    [Fact]
    public void An_old_rt_does_not_say_that_stray_cases_are_shrinking()
    {
        Headline headline = HeadlineOf(
            Read([.. Outbreak(), .. Enumerable.Range(0, 40).Select(day => day % 4 == 0 ? 1.0 : 0)])
        );
        string words = $"{new Narrative(headline, Influenza.Fit).Present()}";

        Assert.Contains("has died down", words);
        Assert.DoesNotContain("shrinking", words);
    }

    [Fact]
    public void A_vast_change_is_not_written_out() =>
        Assert.Equal(("+9,900%", "over +10,000%"), (HeadlineWords.Percent(99), HeadlineWords.Percent(6055.96)));

    [Theory]
    [InlineData(1.17, false)]
    [InlineData(0.6, true)]
    public void Only_a_large_break_in_a_smooth_rate_is_called_odd(double factor, bool isOdd)
    {
        double[] values =
        [
            .. Enumerable
                .Range(0, 60)
                .Select(day => 2 * Math.Exp(0.04 * day + 0.02 * Math.Sin(day * day)) * (day is 56 or 57 ? factor : 1)),
        ];

        Assert.Equal(isOdd, HeadlineOf(Read(values, "percent_positive")).HasOddEnd);
    }

    [Fact]
    public void Tiles_name_their_periods_and_call_a_flat_series_steady()
    {
        string tiles =
            $"{new HeadlineSection(Analysis.Run(Read([.. Enumerable.Repeat(100.0, 60)]), Influenza)).Tiles()}";

        Assert.Contains("700 a week", tiles);
        Assert.Contains(" 100 a day", tiles);
        Assert.Contains("About steady", tiles);
    }

    [Fact]
    public void A_forecast_of_missing_reports_is_not_shown_as_no_cases()
    {
        string tiles =
            $"{new HeadlineSection(Analysis.Run(Read([.. Wave()[..40], .. new double[21]]), Influenza)).Tiles()}";

        Assert.Contains("Probably no report", tiles);
    }

    [Fact]
    public void The_legend_has_an_arrow_where_the_plot_has_one()
    {
        double[] values = Wave();
        values[65] += 5000;

        Legend entry = Legend
            .Of(ResultFigure.Of(Read(values)).Panels[0])
            .Single(one => one.Name == "Probably a backlog");

        Assert.Contains("<path", $"{entry.Swatch}");
    }

    // It has a case on each of its 41 days.
    private static double[] Outbreak() =>
        [.. Enumerable.Range(0, 41).Select(day => Math.Ceiling(60 * Math.Exp(-Math.Pow((day - 20) / 9.0, 2))))];

    private static double[] Wave() =>
        [.. Enumerable.Range(0, 80).Select(day => Math.Round(30 + 300 * Math.Exp(-Math.Pow((day - 40) / 22.0, 2))))];

    private static Headline HeadlineOf(CaseSeries series) =>
        HeadlineBuilder.Build(series, Influenza, null, RenewalSettings.Usual, CancellationToken.None);

    private static CaseSeries Read(double[] values, string column = "cases", double? population = null)
    {
        var rows = values.Select(
            (value, day) => $"{First.AddDays(day):O},{(double.IsNaN(value) ? "" : Numbers.Exact(value))}\n"
        );
        return CaseFile
            .FromBytes(Encoding.UTF8.GetBytes($"date,{column}\n{string.Concat(rows)}"), "data.csv")
            .Read(new() { Kind = SeriesKind.Incidence, Population = population });
    }
}
