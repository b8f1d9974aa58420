using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Models;
using Kermack.Studies;
using static Kermack.Tests.Fitting.Truth;

namespace Kermack.Tests.Studies;

public class R0VerdictTests
{
    private static readonly FitOptions Influenza = new() { Disease = Disease.Named("influenza") };

    private static CaseSeries Shaped(string shape) =>
        shape switch
        {
            "jump" => Counts(
                Noisy(Enumerable.Range(0, 40).Select(day => 3000 / (1 + 100 * Math.Exp(-0.9 * day)))),
                null
            ),
            "trickle" => Counts(
                [3, .. Noisy(Enumerable.Repeat(2.0, 35)), .. Noisy(Daily(Sir(_ => 0.5, 0.2, 30, 1e8, 6), 3))],
                null
            ),
            "endemic" => Counts(
                Noisy(Enumerable.Range(0, 130).Select(week => 200 * Math.Exp(Math.Sin(week / 8.3)))),
                null,
                7
            ),
            "fall" => Counts(Noisy(Enumerable.Range(0, 40).Select(day => 500 * Math.Exp(-0.04 * day))), null),
            _ => Counts(Noisy(Enumerable.Range(0, 40).Select(day => 20 * Math.Exp(0.1 * day))), null),
        };

    [Theory]
    [InlineData("jump", "fast-start")]
    [InlineData("trickle", "slow-start")]
    [InlineData("endemic", "no-early-growth")]
    [InlineData("fall", "no-early-growth")]
    [InlineData("rise", null)]
    public void A_fit_alone_a_headline_and_its_fit_give_one_verdict(string shape, string? code)
    {
        CaseSeries series = Shaped(shape);
        FitResult alone = Fitter.Fit(
            series,
            Influenza with
            {
                Model = Model.BuiltIn("seir"),
                Vary = [Variation.Smooth("beta")],
            }
        );
        AnalysisResult report = Analysis.Run(series, new AnalysisOptions { Fit = Influenza, Backtest = false });

        Assert.Equal(code, alone.Checks.Start?.Code);
        Assert.Equal(code is null, report.Headline.R0 is not null);
        Assert.Equal(code is null, report.Fit!.R0Credibility != Credibility.Unreliable);
        Assert.Equal(
            code is null ? [] : [code],
            report
                .Warnings.Select(warning => warning.Code)
                .Where(one => one is "fast-start" or "slow-start" or "no-early-growth")
        );
    }

    [Theory]
    [InlineData(251, 1.74, "fast-start")]
    [InlineData(249, 1.74, null)]
    [InlineData(251, 1.76, null)]
    public void A_jump_takes_both_many_cases_and_a_short_doubling_time(double daily, double doubling, string? code) =>
        Assert.Equal(
            code,
            R0Objection
                .Of(Counts(Enumerable.Repeat(daily, 20)), new DailyR(0, 3, _ => 1), Math.Log(2) / doubling, [], 4)
                ?.Code
        );

    // The 300th case is on day 30, and a generation lasts 4 days.
    [Theory]
    [InlineData(34, 3.1, 0.98, "slow-start")]
    [InlineData(35, 3.1, 0.98, null)]
    [InlineData(34, 2.9, 0.98, null)]
    [InlineData(34, 3.1, 0.97, null)]
    public void A_trickle_takes_a_sure_large_and_early_rise(double day, double r, double chance, string? code) =>
        Assert.Equal(
            code,
            R0Objection
                .Of(Counts(Enumerable.Repeat(10.0, 50)), new DailyR(0, 2, _ => 1), 0.1, [new(day, r, _ => chance)], 4)
                ?.Code
        );

    // With influenza's generation of about 3 days, growth of 4% a day means an R near exp(0.12).
    [Fact]
    public void A_fit_that_cannot_tell_does_not_overrule_the_headline()
    {
        CaseSeries series = Counts(Noisy(Enumerable.Range(0, 60).Select(day => 20 * Math.Exp(0.04 * day))), null);
        var options = new AnalysisOptions { Fit = Influenza, Backtest = false };
        FitResult doubtful = Analysis.Run(series, options).Fit!.With(R0Objection.TooFewCases);

        (Headline headline, R0Objection? verdict) = HeadlineBuilder.WithVerdict(
            series,
            options,
            doubtful,
            RenewalSettings.Usual,
            default
        );

        Assert.Null(verdict);
        Holds(Math.Exp(0.04 * headline.GenerationDays), headline.R0);
    }

    [Fact]
    public void Values_that_are_far_apart_are_not_called_too_few()
    {
        AnalysisResult report = Analysis.Run(
            Counts([5, 20, 90, 400, 1500, 3000, 2000, 700, 200, 40], null, 91),
            new AnalysisOptions { Backtest = false }
        );

        Assert.Contains("91 days apart", string.Join(" ", report.Summary));
        Assert.NotEqual(R0Objection.TooFewCases, report.Fit!.Checks.Start);
    }

    [Fact]
    public void An_overview_fits_where_constant_transmission_leaves_recovery_free()
    {
        CaseSeries series = Shaped("rise");
        Assert.True(FitInfluence.IsPossible(series, new FitOptions { ConstantTransmission = true }));
        Assert.False(FitInfluence.IsPossible(series, Influenza with { ConstantTransmission = true }));
    }
}
