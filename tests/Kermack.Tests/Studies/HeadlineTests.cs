using System.Text.Json;
using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Models;
using Kermack.Reports;
using Kermack.Studies;
using static Kermack.Tests.Fitting.Truth;

namespace Kermack.Tests.Studies;

public class HeadlineTests
{
    // One day plus an exponential time with mean 4, for which R = exp(r) (1 + 4 r).
    private static readonly Disease Simple = Disease.WithGenerationTime(5, 4);

    private static Headline Of(
        IEnumerable<double> counts,
        Disease? disease = null,
        double? population = null,
        int every = 1
    ) =>
        HeadlineBuilder.Build(
            Counts(counts, population, every),
            new AnalysisOptions { Fit = new FitOptions { Disease = disease } },
            null,
            RenewalSettings.Usual,
            default
        );

    private static IEnumerable<double> Days(int count, Func<int, double> mean) =>
        Enumerable.Range(0, count).Select(mean);

    private static AnalysisResult Report(CaseSeries series, Disease? disease = null) =>
        Analysis.Run(
            series,
            new AnalysisOptions
            {
                Backtest = false,
                Fit = new FitOptions { Disease = disease },
            }
        );

    [Fact]
    public void Steady_counts_for_a_year_are_not_shrinking_for_want_of_susceptibles()
    {
        Headline headline = Of(Days(60, _ => 800), Disease.Named("influenza"), 1e6, every: 7);

        Assert.InRange(headline.WeeklyChange!.Value.Value, -0.005, 0.005);
        Assert.Equal(Direction.Unclear, headline.Direction);
    }

    [Fact]
    public void The_latest_month_is_quoted_as_it_was_reported()
    {
        var months = Enumerable
            .Range(1, 16)
            .Select(month => new Reading(new DateOnly(2022, 1, 1).AddMonths(month).DayNumber - 1, 345 + month));

        var counts = new EpidemicCurve(
            CaseSeries.Create(months, SeriesKind.Incidence, TimeAxis.Dated),
            new GenerationTime(Kermack.Forecasting.SerialInterval.Gamma(5, 3), 0)
        );

        Assert.Equal((361, 30), (counts.Latest!.Value, counts.Latest.Days));
    }

    [Theory]
    [InlineData(0.08, 1, Direction.Growing)]
    [InlineData(0.04, 7, Direction.Growing)]
    [InlineData(-0.05, 1, Direction.Shrinking)]
    public void Steady_growth_gives_the_R_of_the_Euler_Lotka_equation(double rate, int every, Direction direction)
    {
        Headline headline = Of(
            Noisy(Days(every == 1 ? 50 : 14, step => 2000 * Math.Exp(rate * every * step)), dispersion: 400),
            Simple,
            every: every
        );
        Assert.Equal(direction, headline.Direction);
        Near(Math.Exp(rate) * (1 + 4 * rate), headline.Rt?.Value, 0.03);
        Holds(Math.Exp(7 * rate) - 1, headline.WeeklyChange);
    }

    [Fact]
    public void A_closed_outbreak_gives_its_R0_and_leads_with_its_size()
    {
        // SIR's generation time is exponential, here with a mean of 5 days.
        double[] counts = Noisy(Daily(Sir(_ => 0.5, 0.2, 75, 5000, 5), 3), dispersion: 1e5);
        AnalysisResult analysis = Report(Counts(counts, 5000), Disease.WithGenerationTime(5, 4.9, 0.1));
        Holds(2.5, analysis.Headline.R0);
        Assert.InRange(analysis.Headline.R0!.Value.Upper!.Value, 2.5, 3.3);
        Assert.Equal(OutbreakPhase.Finished, analysis.Headline.Phase);
        Assert.Contains("(R0;", analysis.Summary[0]);
        Assert.Equal(
            Enumerable.Range(0, 69).Max(day => counts[day..(day + 7)].Sum()),
            analysis.Headline.Counts.Peak!.Value
        );
    }

    [Fact]
    public void A_sudden_fall_in_R_is_kept_out_of_R0()
    {
        // Each day's cases descend from those of five days before.
        double[] cases = [.. Days(60, _ => 4)];
        for (int day = 5; day < cases.Length; day++)
            cases[day] = (day < 30 ? 2.5 : 0.6) * cases[day - 5];
        Headline headline = Of(Noisy(cases, dispersion: 1e5), Disease.WithGenerationTime(5, 0.5));
        Holds(2.5, headline.R0);
        Holds(0.6, headline.Rt);
    }

    [Theory]
    [InlineData(1, 56, 60, 0.5)] // The last four days are a holiday.
    [InlineData(1, 53, 57, 0.5)] // The holiday ended three days ago.
    [InlineData(1, 59, 60, 2.6)] // The last day clears a backlog.
    [InlineData(1, 58, 59, 12)]
    [InlineData(7, 11, 12, 0.55)] // The last week is short.
    public void A_passing_dip_or_bump_at_the_end_is_not_a_change_in_R(int every, int first, int end, double factor)
    {
        IEnumerable<double> means = Days(every == 1 ? 60 : 12, step =>
            200 * Math.Exp(0.025 * every * step) * (step >= first && step < end ? factor : 1)
        );
        Headline headline = Of(
            every == 1 ? Noisy(means, dispersion: 400) : means.Select(mean => Math.Round(mean)),
            Simple,
            every: every
        );
        Holds(Math.Exp(7 * 0.025) - 1, headline.WeeklyChange);
        Assert.InRange(headline.WeeklyChange!.Value.Value, 0.05, 0.35);
    }

    [Fact]
    public void A_real_sharp_fall_is_firm_after_ten_days()
    {
        double[] cases = [.. Days(60, _ => 300)];
        for (int day = 5; day < cases.Length; day++)
            cases[day] = (day < 50 ? 1.2 : 0.6) * cases[day - 5];
        Assert.Equal(
            Direction.Shrinking,
            Of(Noisy(cases, dispersion: 200), Disease.WithGenerationTime(5, 1)).Direction
        );
    }

    [Fact]
    public void A_first_Monday_and_a_last_Sunday_mislead_neither_R0_nor_the_forecast()
    {
        double[] counts = Noisy(Days(63, day => 100 * Math.Exp(0.03 * day)), dispersion: 400);
        for (int monday = 7; monday <= counts.Length; monday += 7)
        {
            if (monday < counts.Length)
                counts[monday] += counts[monday - 1] + counts[monday - 2];
            counts[monday - 1] = counts[monday - 2] = 0;
        }
        AnalysisResult analysis = Report(Counts(counts, null), Simple);
        Holds(Math.Exp(0.03) * 1.12, analysis.Headline.R0);
        Near(Math.Exp(0.03) * 1.12, analysis.Headline.R0?.Value, 0.1);

        // The coming week starts with the weekend's backlog, and so reports the cases of days 61 to 67.
        double week = Enumerable.Range(61, 7).Sum(day => 100 * Math.Exp(0.03 * day));
        Near(week, analysis.Forecast!.Steps.Take(7).Sum(step => step.Quantiles.Median), 0.15);
    }

    [Fact]
    public void A_cluster_without_its_index_case_has_no_R0_and_is_over()
    {
        AnalysisResult analysis = Report(
            Counts([2, 3, 3, 4, 2, 2, 1, 0, 1, .. new double[9], 1, 0, 0, 1, .. new double[60]], null),
            Disease.Named("ebola")
        );
        Assert.Null(analysis.Headline.R0);
        Assert.Contains("the outbreak is over", analysis.Summary[0]);
    }

    [Fact]
    public void A_trickle_before_the_outbreak_gives_no_R0() =>
        Assert.Contains(
            "trickle",
            Of(
                Noisy(Days(95, day => 1.5 + 0.5 * Math.Exp(0.25 * Math.Min(day - 25, 30))), dispersion: 1e3),
                Simple
            ).WhyNoR0
        );

    [Fact]
    public void Seasons_have_no_R0()
    {
        Headline headline = Of(
            Noisy(Days(150, week => 300 * Math.Exp(-2 * Math.Cos(2 * Math.PI * week / 52)))),
            Disease.Named("influenza"),
            every: 7
        );
        Assert.Equal(OutbreakPhase.Recurring, headline.Phase);
        Assert.Null(headline.R0);
        Holds(Math.Exp(4 * Math.PI / 52 * Math.Sin(2 * Math.PI * 149 / 52)) - 1, headline.WeeklyChange);
    }

    [Fact]
    public void A_new_disease_keeps_its_R0_however_long_it_lasts() =>
        Holds(
            Math.Exp(0.15) * (1 + 4 * 0.15),
            Of(
                Noisy(Days(600, day => Math.Min(2 * Math.Exp(0.15 * day), 2000 + 1000 * Math.Sin(day / 30.0)))),
                Simple
            ).R0
        );

    [Theory]
    [InlineData(new double[] { 1, 0, 2, 0, 1, 1, 0, 0, 1, 3, 0, 1, 0, 0, 0 })]
    [InlineData(new double[] { 2, 1, 1, 2, 1, 0, 0, 0 })]
    public void Three_empty_weeks_of_a_rare_disease_are_not_the_end(double[] weeks)
    {
        AnalysisResult analysis = Report(Counts(weeks, null, every: 7));
        Assert.NotEqual(OutbreakPhase.Finished, analysis.Headline.Phase);
        Assert.NotEqual(Direction.Shrinking, analysis.Headline.Direction);
        Assert.DoesNotContain("is over", string.Concat(analysis.Summary));
    }

    [Fact]
    public void Every_output_shows_the_same_headline()
    {
        AnalysisResult analysis = Report(Counts(Noisy(Days(40, day => 50 * Math.Exp(0.06 * day))), null), Simple);
        JsonElement json = JsonDocument.Parse(ResultJson.Of(analysis)).RootElement.GetProperty("headline");
        Dictionary<string, object> row = SummaryColumns.Of(analysis);
        Assert.Equal("growing", json.GetProperty("direction").GetString());
        Assert.Equal("growing", row["direction"]);
        foreach (
            (string field, string column) in new[]
            {
                ("r0", "r0"),
                ("rt", "latest_rt"),
                ("weekly_change", "weekly_change"),
            }
        )
            Assert.Equal(row[column], json.GetProperty(field).GetProperty("value").GetDouble());
        string rt = HeadlineWords.Number((double)row["latest_rt"]);
        Assert.Contains($"leads to {rt} more", analysis.Summary[1]);
        Assert.Contains($"<dd>{rt}</dd>", HtmlReport.Render(analysis));
    }

    [Fact]
    public void The_direction_never_contradicts_Rt_or_the_weekly_change() => Assert.All(Enumerable.Range(1, 12), seed =>
        {
            Headline headline = Of(Noisy(Days(30, day => 40 * Math.Exp(0.006 * (seed - 6) * day)), seed, 20));
            (Estimate rt, Estimate weekly) = (headline.Rt!.Value, headline.WeeklyChange!.Value);
            Assert.Equal(headline.Direction == Direction.Growing, rt.Lower > 1);
            Assert.Equal(headline.Direction == Direction.Shrinking, rt.Upper < 1);
            Assert.Equal(
                (rt.Lower > 1, rt.Value > 1, rt.Upper > 1),
                (weekly.Lower > 0, weekly.Value > 0, weekly.Upper > 0)
            );
        });

    [Fact]
    public void A_model_that_disagrees_is_said_to_and_why()
    {
        CaseSeries wave = Counts(Noisy(Days(70, day => 3000 * Math.Exp(-Math.Pow((day - 30) / 14.0, 2)))), null);
        var options = new FitOptions { Disease = Simple, Optimizer = Optimizer.Lm };
        AnalysisResult analysis = Analysis.Run(wave, new AnalysisOptions { Backtest = false, Fit = options });
        Assert.Contains(analysis.Summary, text => text.Contains("its curve misses the data", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("newAdmissions", "admissions")]
    [InlineData("hospital_deaths", "deaths")]
    [InlineData("curriculum", "reports")]
    public void The_report_names_what_is_counted(string header, string noun)
    {
        CaseSeries series = Counts(Noisy(Days(20, _ => 30)), null);
        string text = $"day,{header}\n" + string.Concat(series.Readings.Select(row => $"{row.Day},{row.Value}\n"));
        CaseSeries read = CaseFile.FromBytes(System.Text.Encoding.UTF8.GetBytes(text), "data.csv").Read();
        Assert.Matches($@"there were \d+ {noun}\.", Report(read).Summary[0]);
    }

    [Fact]
    public void A_period_that_the_user_fixed_is_the_generation_time()
    {
        var options = new AnalysisOptions
        {
            Backtest = false,
            Fit = new FitOptions { Set = Set(("gamma", 0.1)) },
        };
        Near(
            10,
            Analysis
                .Run(Counts(Noisy(Days(30, day => 50 * Math.Exp(0.05 * day))), null), options)
                .Headline.GenerationDays,
            1e-4
        );
    }

    [Theory]
    [InlineData("mean=5,sd=2,latent=7", "latent period")]
    [InlineData("sd=2", "lacks the mean")]
    [InlineData("mean=5,shape=2", "shape=2")]
    public void A_wrong_generation_time_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Disease.Named(text)).Message);
}
