using System.Text;
using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Models;
using Kermack.Studies;
using Kermack.Tests.Fitting;

namespace Kermack.Tests.Data;

/// <summary>Unfinished last days, in files with no dates of report.</summary>
public class UnfinishedDaysTests
{
    private static CaseSeries Read(
        Func<int, double> mean,
        string header = "date",
        int days = 42,
        bool asReported = false
    )
    {
        double[] counts = Truth.Noisy(Enumerable.Range(0, days).Select(mean), dispersion: 200);
        string text =
            $"{header},new_cases\n"
            + string.Concat(
                counts.Select((count, day) => $"{new DateOnly(2023, 5, 1).AddDays(day):yyyy-MM-dd},{count}\n")
            );
        return CaseFile
            .FromBytes(Encoding.UTF8.GetBytes(text), "data.csv")
            .Read(new ReadOptions { Habits = !asReported });
    }

    private static bool Warns(CaseSeries series) => series.Warnings.Any(warning => warning.Code == "incomplete-period");

    private static Headline HeadlineOf(CaseSeries series) =>
        HeadlineBuilder.Build(
            series,
            new AnalysisOptions { Fit = new FitOptions { Disease = Disease.Named("covid-19") } },
            null,
            RenewalSettings.Usual,
            default
        );

    [Fact]
    public void A_last_day_that_is_a_fifth_of_the_others_is_left_out()
    {
        CaseSeries series = Read(day => day == 41 ? 20 : 100);
        Assert.True(Warns(series));
        Assert.Equal(41, series.NewCounts.Count);
        Truth.Holds(1, HeadlineOf(series).Rt);
        Assert.Equal(42, Read(day => day == 41 ? 20 : 100, asReported: true).NewCounts.Count);
    }

    [Fact]
    public void Late_onsets_do_not_turn_growth_into_decline()
    {
        CaseSeries series = Read(day => 80 * Math.Exp(0.04 * day) * (1 - Math.Exp(-(42.0 - day) / 4)), "date_of_onset");
        Assert.True(Warns(series));
        Assert.Contains(HeadlineOf(series).Direction, new[] { Direction.Growing, Direction.ProbablyGrowing });
        Truth.Holds(Math.Exp(7 * 0.04) - 1, HeadlineOf(series).WeeklyChange);
    }

    [Fact]
    public void Dates_of_onset_are_suspect_while_there_are_cases_to_miss()
    {
        Assert.True(Warns(Read(_ => 50, "specimen_date")));
        Assert.False(Warns(Read(day => day < 15 ? 3 : 1e-9, "specimen_date")));
    }

    [Fact]
    public void A_quiet_Sunday_is_not_suspect() => Assert.False(Warns(Read(day => day % 7 == 6 ? 20 : 100)));

    [Fact]
    public void The_tail_of_a_sharp_wave_is_not_suspect() =>
        Assert.All(Enumerable.Range(22, 12), days =>
            Assert.False(Warns(Read(day => 300 / Math.Pow(Math.Cosh(0.17 * (day - 18)), 2), days: days)))
        );

    [Fact]
    public void A_real_sharp_fall_shows_within_a_week()
    {
        CaseSeries series = Read(day => day < 35 ? 200 : 60);
        Assert.False(Warns(series));
        Assert.Equal(42, series.NewCounts.Count);
    }
}
