using System.Globalization;
using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;
using Kermack.Studies;
using static Kermack.Tests.Fitting.Truth;

namespace Kermack.Tests.Fitting;

public class RateFitTests
{
    private static readonly double Growth = Math.Log(1.3) / 7;
    private static readonly FitOptions KnownRecovery = new() { Set = Set(("gamma", 0.2)) };

    // It grows by 30% a week, with errors of 8%.
    private static double[] Proportion(int seed)
    {
        var random = new RandomStream(seed, 0);
        return
        [
            .. Enumerable
                .Range(0, 14)
                .Select(week => 0.002 * Math.Pow(1.3, week) * Math.Exp(0.08 * random.NextNormal())),
        ];
    }

    private static CaseSeries Named(string header, IEnumerable<double> values, double population)
    {
        string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName() + ".csv");
        File.WriteAllLines(
            path,
            [
                $"day,{header}",
                .. values.Select((value, i) => string.Create(CultureInfo.InvariantCulture, $"{i + 1},{value:F4}")),
            ]
        );
        try
        {
            return CaseFile.Open(path).Read(new ReadOptions { Population = population });
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void The_interval_of_a_proportion_holds_its_growth_and_is_about_as_wide_as_its_scatter_says()
    {
        // This is the standard error of the slope of a regression of the logarithms on the days.
        double error = 0.08 / (7 * Math.Sqrt(14 * (14 * 14 - 1) / 12.0));
        Estimate[] found =
        [
            .. Enumerable
                .Range(1, 60)
                .Select(seed => Fitter.Fit(Counts(Proportion(seed), null, 7), KnownRecovery).GrowthRate!.Value),
        ];

        Assert.InRange(found.Count(one => one.Lower < Growth && Growth < one.Upper), 52, 60);
        Assert.InRange(found.Average(one => one.Upper - one.Lower)!.Value / (2 * 1.96 * error), 1, 2);
    }

    [Fact]
    public void A_report_of_a_proportion_has_no_false_warning()
    {
        var options = new AnalysisOptions
        {
            Fit = new() { Disease = Disease.Named("influenza") },
            Backtest = false,
        };
        FitResult fit = Analysis.Run(Counts(Proportion(1), 5e6, 7), options).Fit!;

        Assert.Empty(fit.Checks.Warnings);
        Assert.Null(fit.Population);
        Holds(Growth, fit.GrowthRate);
    }

    [Theory]
    [InlineData(Loss.Negbin)]
    [InlineData(Loss.Poisson)]
    public void The_unit_of_a_rate_changes_nothing(Loss loss)
    {
        FitResult Fit(double unit) =>
            Fitter.Fit(
                Counts(Proportion(2).Select(value => value * unit), null, 7),
                KnownRecovery with
                {
                    Loss = loss,
                }
            );
        (FitResult small, FitResult large) = (Fit(0.1), Fit(1000));

        Near(large.GrowthRate!.Value.Lower!.Value, small.GrowthRate?.Lower, 1e-3);
        Near(large.Train.LogLikelihood!.Value, small.Train.LogLikelihood, 1e-3);
    }

    [Fact]
    public void A_rate_uses_up_its_own_denominator_and_cannot_be_moved_by_chance()
    {
        double[] people = Noisy(Daily(Sir(_ => 0.5, 0.2, 80, 7e6, 700), 3));
        CaseSeries rates = Named("cases per 100000", people.Select(count => count / 70), 7e6);
        FitResult fit = Fitter.Fit(rates, KnownRecovery);

        Assert.Equal(1e5, fit.Population);
        Near(2.5, fit.R0?.Value, 0.02);
        Assert.Throws<InputException>(() => Fitter.Fit(rates, KnownRecovery with { Stochastic = true }));
    }
}
