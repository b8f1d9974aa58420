using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Models;
using Kermack.Reports;
using Kermack.Studies;
using Kermack.Tests.Support;
using static Kermack.Tests.Fitting.Truth;
using Poisson = MathNet.Numerics.Distributions.Poisson;

namespace Kermack.Tests.Studies;

public class OverviewTests
{
    private static readonly AnalysisOptions Influenza = new()
    {
        Fit = new() { Disease = Disease.Named("influenza") },
        Backtest = false,
    };

    [Fact]
    public void A_row_has_the_count_the_rate_and_the_pace_of_its_region_and_a_failure_has_its_reason()
    {
        const string rows = "date,place,people,cases\n2024-01-06,Odd,9,many\n";
        string Weeks(string name, double factor) =>
            string.Concat(
                Enumerable
                    .Range(0, 10)
                    .Select(week =>
                        $"{new DateOnly(2024, 1, 6).AddDays(7 * week):O},{name},2e7,{Math.Round(4000 * Math.Pow(factor, week - 9))}\n"
                    )
            );
        CaseFile file = CaseFile.FromBytes(
            System.Text.Encoding.UTF8.GetBytes(rows + Weeks("Down", 0.8) + Weeks("Up", 1.3)),
            "cases.csv"
        );

        OverviewResult overview = Overview.Run(
            file.ReadEach(
                new()
                {
                    By = "place",
                    Column = "cases",
                    PopulationColumn = "people",
                    Kind = SeriesKind.Incidence,
                }
            ),
            Influenza
        );

        var regions = overview.Regions.ToDictionary(one => one.Name);
        Assert.NotNull(regions["Odd"].Failure);
        Assert.Equal(
            (4000, 20, Direction.Growing),
            (regions["Up"].Latest!.Count.Value, regions["Up"].Rate, regions["Up"].Direction)
        );
        Holds(0.3, regions["Up"].WeeklyChange);
        Holds(-0.2, regions["Down"].WeeklyChange);
        Assert.Equal(28, regions["Up"].Forecast!.Day - regions["Up"].Latest!.Day);
        Assert.StartsWith(
            "The number of cases is growing in 1 of 3 regions. It is shrinking",
            new RegionDigest(overview.Regions).Opening()
        );
        Assert.Contains("Choose from", Assert.Throws<InputException>(() => overview.Analyse("Sideways")).Message);
    }

    // The overview skips the compartmental fit where it cannot matter. These are the cases on each side of that line.
    [Theory, Slow]
    [InlineData("influenza", N, null, 0)]
    [InlineData(null, null, null, 0)]
    [InlineData(null, N, null, 0)]
    [InlineData("influenza", N, "reporting", 0.9)]
    [InlineData(null, null, "gamma", 0.1)]
    public void A_row_has_the_numbers_of_the_full_report(string? disease, double? people, string? name, double value)
    {
        CaseSeries wave = Counts(Noisy(Daily(Sir(_ => 0.5, 0.2, 50), 3)), people);
        var fit = new FitOptions
        {
            Disease = disease is null ? null : Disease.Named(disease),
            Set = name is null ? Set() : Set((name, value)),
        };

        OverviewResult overview = Overview.RunAll([wave], new() { Fit = fit, Backtest = false });
        Headline full = overview.Analyse(wave.Name).Headline;

        Assert.NotNull(full.Rt);
        RegionSummary row = overview.Regions[0];
        Assert.Equal((full.Rt, full.WeeklyChange, full.Direction), (row.Rt, row.WeeklyChange, row.Direction));
    }

    [Fact]
    public void The_fit_is_skipped_only_while_every_option_that_is_given_leaves_it_usual()
    {
        CaseSeries wave = CleanWave();
        Assert.False(FitInfluence.IsPossible(wave, Influenza.Fit with { Set = Set(), Level = 0.5, Seed = 7 }));
        FitOptions[] unusual =
        [
            Influenza.Fit with
            {
                Changes = [Kermack.Solvers.Change.Parse("beta*0.5 from 10")],
            },
            Influenza.Fit with
            {
                Optimizer = Optimizer.Lm,
            },
            Influenza.Fit with
            {
                Stochastic = true,
            },
            Influenza.Fit with
            {
                Window = Duration.Days(7),
            },
        ];
        Assert.All(unusual, options => Assert.True(FitInfluence.IsPossible(wave, options)));
    }

    [Fact]
    public void Daily_counts_are_shown_by_the_week_and_forecast_for_four()
    {
        double[] days = Noisy(Enumerable.Repeat(300.0, 70), dispersion: 1000);

        RegionSummary row = Overview.RunAll([Counts(days, null)], Influenza).Regions[0];

        Assert.Equal((7, days[^7..].Sum()), (row.Latest!.Days, row.Latest.Count.Value));
        Assert.Equal((28, 7), (row.Forecast!.Day - row.Latest.Day, row.Forecast.Days));
        Near(7 * 300, row.Forecast.Count.Value, 0.2);
        Assert.InRange(row.ChanceOfRise!.Value, 0.2, 0.8);

        // A batch's own forecast of daily counts runs for only two weeks, and its row must still be the same.
        using var scratch = new Support.Scratch();
        BatchResult batch = Batch.Run([Counts(days, null)], new() { Folder = scratch.Folder, Analysis = Influenza });
        Assert.Equal(row.Ahead, batch.Entries[0].Row!.Ahead);
        Assert.Equal(
            (row.ChanceOfRise, row.PeakDay),
            (batch.Entries[0].Row!.ChanceOfRise, batch.Entries[0].Row!.PeakDay)
        );
    }

    [Fact]
    public void A_week_of_days_whose_medians_are_zero_is_not_forecast_as_zero()
    {
        var day = Quantiles.Of(level =>
            Enumerable.Range(0, 9).First(count => Poisson.CDF(0.45, count) >= Quantiles.Levels[level])
        );

        // The sum is a Poisson count with a mean of 3.15, and so a median of 3.
        Assert.Equal((0, 3), (day.Median, RegionRow.Sum([.. Enumerable.Repeat(day, 7)]).Value));
    }

    [Fact]
    public void A_region_that_stopped_reporting_is_not_counted_as_growing_today()
    {
        static CaseSeries Rising(string name, int weeks) =>
            CaseSeries.Create(
                Enumerable.Range(1, weeks).Select(week => new Reading(7 * week, Math.Round(100 * Math.Pow(1.4, week)))),
                SeriesKind.Incidence,
                TimeAxis.Numbered,
                name: name
            );

        OverviewResult overview = Overview.RunAll([Rising("<b>Old", 8), Rising("A", 12), Rising("=B", 12)], Influenza);

        Assert.Contains("growing in 2 of 3", new RegionDigest(overview.Regions).Opening());
        Assert.Contains("No recent result:</b> &lt;b&gt;Old", HtmlOverview.RenderBrief(overview));
        Assert.DoesNotContain("<b>Old", HtmlOverview.Render(overview));
        using var table = new StringWriter();
        ResultCsv.Write(table, overview);
        Assert.Contains("\n'=B,84,7,", table.ToString());
    }
}
