using Kermack.Fitting;
using Kermack.Reports;
using Kermack.Studies;
using static Kermack.Tests.Fitting.Truth;

namespace Kermack.Tests.Studies;

/// <summary>Every output takes the same view of a result.</summary>
public class JudgementTests
{
    [Fact]
    public void An_R0_from_a_jump_in_reporting_is_withheld_everywhere()
    {
        AnalysisResult analysis = Analysis.Run(
            Counts(Noisy(Enumerable.Range(0, 40).Select(day => 3000 / (1 + 100 * Math.Exp(-0.9 * day)))), null),
            new AnalysisOptions { Backtest = false }
        );
        Assert.Equal(Credibility.Unreliable, analysis.Fit!.R0Credibility);
        Assert.Equal("In doubt", FitSection.R0(analysis.Fit, "R0").Value);
        Assert.DoesNotContain("r0", SummaryColumns.Of(analysis).Keys);
        Assert.DoesNotContain(analysis.Summary, sentence => sentence.Contains("(R0;", StringComparison.Ordinal));
        Assert.Contains("latest_rt", SummaryColumns.Of(analysis).Keys);
    }

    [Fact]
    public void The_R0_of_a_clean_wave_is_sound() =>
        Assert.Equal(Credibility.Sound, Fitter.Fit(CleanWave()).R0Credibility);

    [Fact]
    public void The_report_carries_the_warnings_of_its_track_record()
    {
        AnalysisResult analysis = Analysis.Run(Counts(Noisy(Enumerable.Repeat(500.0, 8)), null, every: 7));
        Assert.Contains(analysis.Warnings, warning => warning.Code == "few-origins");
    }

    [Theory]
    [InlineData(Loss.Sse, true)]
    [InlineData(Loss.Poisson, true)]
    [InlineData(Loss.Negbin, false)]
    public void A_curve_that_misses_the_wave_is_a_poor_fit_whose_R0_is_marked(Loss loss, bool inWindow)
    {
        // With no population a constant rate gives only exponential curves.
        IEnumerable<double> wave = Enumerable
            .Range(0, inWindow ? 80 : 12)
            .Select(day => 50 + 3000 * Math.Pow(Math.Sin(Math.PI * day / (inWindow ? 80 : 12)), 2));
        FitResult fit = Fitter.Fit(
            Counts(Noisy(wave), null),
            new FitOptions
            {
                Loss = loss,
                Window = inWindow ? Duration.Days(10) : null,
                Set = Set(("gamma", 0.2)),
            }
        );
        Assert.Contains(fit.Warnings, warning => warning.Code == "poor-fit");
        Assert.NotEqual(Credibility.Sound, fit.R0Credibility);
    }

    [Fact]
    public void A_curve_that_follows_its_windows_is_no_poor_fit() =>
        Assert.All(Enumerable.Range(1, 10), seed => Assert.Empty(
                Fitter
                    .Fit(
                        Counts(Noisy(Enumerable.Repeat(100.0, 120), seed), null),
                        new FitOptions
                        {
                            Loss = Loss.Sse,
                            Window = Duration.Days(10),
                            Origin = "10",
                            Set = Set(("gamma", 0.2)),
                            Start = Set(("I_init", 1000)),
                        }
                    )
                    .Checks.PoorFit
            ));

    [Fact]
    public void A_wrong_horizon_is_an_error_and_not_an_omission() =>
        Assert.Contains(
            "--horizon",
            Assert
                .Throws<InputException>(() =>
                    Analysis.Run(CleanWave(), new AnalysisOptions { Horizon = Duration.Days(5000) })
                )
                .Message
        );
}
