using Kermack.Fitting;
using Kermack.Models;
using Kermack.Studies;
using static Kermack.Tests.Fitting.Truth;

namespace Kermack.Tests.Studies;

public class AnalysisTests
{
    private static readonly AnalysisOptions Quick = new() { Backtest = false };

    [Fact]
    public void A_wave_that_ran_out_of_susceptibles_keeps_constant_rates()
    {
        AnalysisResult analysis = Analysis.Run(CleanWave(), Quick);
        Assert.Empty(analysis.Fit!.Varying);
        Holds(2.5, analysis.Fit.R0);
        Assert.StartsWith("Constant transmission", analysis.Choice);
        Assert.Contains("is shrinking", analysis.Summary[0]);
        Assert.Empty(analysis.Fit.Warnings);
    }

    [Fact]
    public void A_wave_that_was_cut_short_needs_changing_transmission()
    {
        var series = Counts(
            Noisy(Daily(Sir(t => 0.12 + 0.33 / (1 + Math.Exp((t - 30) / 4)), 0.2, 80, 6e7, 100), 3)),
            6e7
        );
        AnalysisResult analysis = Analysis.Run(series, Quick);
        Assert.NotEmpty(analysis.Fit!.Varying);
        Assert.Contains("implausible length", analysis.Choice);
        Holds(0.25, analysis.Fit.GrowthRate);
        Assert.Contains(analysis.Summary, sentence => sentence.Contains("Assuming 4 days", StringComparison.Ordinal));
        Assert.Empty(analysis.Fit.Warnings);
    }

    [Fact]
    public void Three_waves_rule_out_constant_rates_without_a_fit_of_them()
    {
        var series = Counts(
            Noisy(Enumerable.Range(0, 150).Select(day => 300 * Math.Exp(1.5 * Math.Sin(day * Math.PI / 27)))),
            null
        );

        AnalysisResult usual = Analysis.Run(series, Quick),
            weighed = Analysis.Run(series, Quick with { Fit = new() { Model = Model.BuiltIn("sir") } });

        Assert.Null(usual.Alternative);
        Assert.Contains("only one wave", usual.Choice);
        Assert.NotNull(weighed.Alternative);
        Assert.Equal(weighed.Fit!.Aicc, usual.Fit!.Aicc);
    }

    [Fact]
    public void Steady_growth_is_told_by_its_doubling_time_and_set_beside_published_values()
    {
        var series = Counts(
            Noisy(Enumerable.Range(1, 35).Select(day => 200 * Math.Pow(2, day / 7.0)), dispersion: 2000),
            null
        );
        AnalysisResult analysis = Analysis.Run(
            series,
            Quick with
            {
                Fit = new FitOptions { Disease = Disease.Named("sars") },
            }
        );
        Assert.Equal("seir", analysis.Fit!.Model.Name);
        Assert.Matches(@"is growing.*doubling every (6\.9|7|7\.1) days", analysis.Summary[0]);
        Assert.Contains(analysis.Summary, sentence =>
            sentence.Contains("Published R0: 2 to 3", StringComparison.Ordinal)
        );
        Assert.NotNull(analysis.Rt);
    }

    [Fact]
    public void A_fall_faster_than_the_assumed_recovery_is_told_by_the_counts()
    {
        var series = Counts(
            Noisy(Enumerable.Range(0, 21).Select(day => 1e6 * Math.Exp(-0.4 * day)), dispersion: 2000),
            null
        );
        Assert.Matches(@"changes by -9[345]% a week", Analysis.Run(series, Quick).Summary[0]);
    }

    [Fact]
    public void One_case_tells_nothing_of_a_trend() =>
        Assert.Contains(
            "cannot tell",
            Analysis.Run(Counts([.. new double[10], 1, .. new double[10]]), Quick).Summary[0]
        );

    [Fact]
    public void A_series_with_no_case_says_why_it_has_no_fit()
    {
        AnalysisResult analysis = Analysis.Run(Counts(new double[30]), Quick);
        Assert.Null(analysis.Fit);
        Assert.Contains("no cases", analysis.Summary[0]);
    }

    [Fact]
    public void A_wrong_option_is_an_error_and_not_an_omission() =>
        Assert.Contains(
            "gamma",
            Assert
                .Throws<InputException>(() =>
                    Analysis.Run(CleanWave(), Quick with { Fit = new FitOptions { Set = Set(("gama", 0.2)) } })
                )
                .Message
        );
}
