using Kermack.Fitting;
using Kermack.Models;
using static Kermack.Tests.Fitting.Truth;

namespace Kermack.Tests.Fitting;

public class VaryingTests
{
    private static readonly FitOptions KnownRecovery = new() { Set = Set(("gamma", 0.2)) };

    [Fact]
    public void A_smooth_curve_follows_two_years_of_waves()
    {
        static double Beta(double t) => 0.2 * Math.Exp(0.3 * Math.Cos(2 * Math.PI * t / 170)) * 0.985;
        double[][] states = Sir(Beta, 0.2, 765, 1e9, 3000);
        FitResult fit = Fitter.Fit(
            Counts(Noisy(Daily(states, 3)), 1e9),
            KnownRecovery with
            {
                Vary = [Variation.Smooth("beta")],
            }
        );

        double Rt(int day) => Beta(day - 0.5) / 0.2 * states[day][0] / 1e9;
        Assert.InRange(fit.Rt.Average(point => Math.Abs(point.Estimate.Value - Rt((int)point.Day))), 0, 0.025);
        int[] crossings = [.. Enumerable.Range(2, 764).Where(day => Rt(day) < 1 != Rt(day - 1) < 1)];
        Assert.Equal(crossings.Length, fit.RtCrossings.Count);
        Assert.All(crossings.Zip(fit.RtCrossings), pair => Assert.Equal(pair.First, pair.Second.Day.Value, 5.0));
        Assert.Equal("no-early-growth", Assert.Single(fit.Warnings).Code);
        Assert.Equal(Credibility.Sound, fit.RtCredibility);
    }

    [Fact]
    public void Steps_are_found_at_their_given_days()
    {
        double[] counts = Daily(
            Sir(
                t =>
                    t < 20 ? 0.5
                    : t < 45 ? 0.15
                    : 0.3,
                0.2,
                70
            ),
            3
        );
        FitResult fit = Fitter.Fit(Counts(counts), new FitOptions { Vary = [Variation.Parse("beta at 20,45")] });
        Near(0.2, fit["gamma"].Estimate.Value, 1e-4);
        Near(0.3, fit["beta_factor[20]"].Estimate.Value, 1e-4);
        Near(2, fit["beta_factor[45]"].Estimate.Value, 1e-4);
        Near(0.15, fit.Varying[0].Points[30].Estimate.Value, 1e-4);
    }

    [Fact]
    public void A_column_can_drive_transmission()
    {
        static double Mobility(double day) => -30 + 30 * Math.Cos(day / 9);
        double[] counts = Daily(Sir(t => 0.5 * Math.Exp(0.02 * (Mobility(Math.Ceiling(t)) - Mobility(1))), 0.2, 70), 3);
        var driver = Levels(Enumerable.Range(0, 71).Select(day => Mobility(day)), null);
        FitResult fit = Fitter.Fit(Counts(counts), KnownRecovery with { Vary = [Variation.Driven("beta", driver)] });
        Near(0.02, fit[$"beta_per_{driver.Column}"].Estimate.Value, 1e-4);
    }

    [Fact]
    public void A_known_change_is_applied_and_not_fitted()
    {
        double[] counts = Daily(Sir(t => t < 20 ? 0.5 : 0.2, 0.2, 50), 3);
        FitResult fit = Fitter.Fit(
            Counts(counts),
            new FitOptions { Changes = [Kermack.Solvers.Change.Parse("beta*0.4 from 20")] }
        );
        Near(2.5, fit.R0?.Value, 1e-4);
    }

    [Fact]
    public void A_weekly_pattern_is_found_and_kept_out_of_transmission()
    {
        double[] factors = [1.2, 1.2, 1.1, 1.1, 1.2, 0.7, 0.5];
        double[] counts = Noisy(
            Daily(Sir(_ => 0.26, 0.2, 84, 1e9, 2000), 3).Select((mean, i) => mean * factors[(i + 1) % 7]),
            dispersion: 400
        );
        FitResult fit = Fitter.Fit(Counts(counts, 1e9), KnownRecovery with { Vary = [Variation.Smooth("beta")] });
        Near(0.5, fit["weekday_6"].Estimate.Value, 0.06);
        Assert.All(fit.Rt, point => Assert.Equal(1.3, point.Estimate.Value, 0.04));
    }

    [Fact]
    public void A_share_and_a_delay_are_recovered()
    {
        // Two stages of 3 days each, already filled as steady growth at 0.3 a day would leave them.
        const double Lag = 1 + 0.3 * 3;
        double first = 0.5 * (N - 10) * 10 / N;
        double[][] states = Solve(
            (_, y) =>
                0.5 * y[0] * y[1] / N is var f
                    ? [-f, f - 0.2 * y[1], (f - y[2]) / 3, (y[2] - y[3]) / 3, 0.4 * y[3]]
                    : [],
            [N - 10, 10, first / Lag, first / Lag / Lag, 0],
            90
        );
        FitResult fit = Fitter.Fit(
            Counts(Daily(states, 4)),
            KnownRecovery with
            {
                Bounds = new Dictionary<string, Bounds> { ["reporting"] = new(0, 1), ["delay"] = new(1, 20) },
            }
        );
        Near(0.4, fit["reporting"].Estimate.Value, 1e-4);
        Near(6, fit["delay"].Estimate.Value, 1e-3);
    }

    [Fact]
    public void A_whole_wave_in_one_place_fixes_recovery_for_another()
    {
        var early = Counts(Daily(Sir(_ => 0.35, 0.2, 25, 1e9), 3), 1e9);
        IReadOnlyList<FitResult> fits = Fitter.FitPlaces(
            [Counts(Daily(Sir(_ => 0.5, 0.2, 80), 3)), early],
            ["gamma"],
            new FitOptions()
        );
        Near(2.5, fits[0].R0?.Value, 1e-3);
        Near(1.75, fits[1].R0?.Value, 1e-3);
    }

    [Fact]
    public void A_disease_gives_the_same_generation_time_with_or_without_a_latent_stage()
    {
        Disease flu = Disease.Named("influenza");
        var series = Counts(Enumerable.Range(1, 20).Select(day => 100 * Math.Exp(0.1 * day)), null);
        FitResult sir = Fitter.Fit(series, new FitOptions { Disease = flu });
        FitResult seir = Fitter.Fit(series, new FitOptions { Disease = flu, Model = Model.BuiltIn("seir") });
        Near(1 + 0.1 * flu.GenerationDays, sir.R0?.Value, 1e-5);
        Near((1 + 0.1 * flu.LatentDays) * (1 + 0.1 * flu.InfectiousDays), seir.R0?.Value, 1e-5);
    }

    [Fact]
    public void Groups_seen_only_in_total_share_their_rates()
    {
        // Everyone has 10 contacts a day, mixed at random, so the whole is a plain SIR with 10 times the beta.
        var groups = new Groups(
            ["a", "b", "c", "d"],
            [1e4, 2e4, 3e4, 4e4],
            Enumerable.Repeat<double[]>([1, 2, 3, 4], 4)
        );
        FitResult fit = Fitter.Fit(
            Counts(Daily(Sir(_ => 0.5, 0.2, 80), 3)),
            new FitOptions { Model = Model.BuiltIn("sir-age", groups) }
        );
        Near(0.05, fit["beta[a]"].Estimate.Value, 1e-4);
        Near(0.2, fit["gamma[b]"].Estimate.Value, 1e-4);
        Assert.Contains("one value in all groups", Assert.Single(fit.Warnings).Message);
    }

    [Fact]
    public void Weekly_data_still_give_the_day_on_which_Rt_crossed()
    {
        double[][] states = Sir(_ => 0.5, 0.2, 84);
        FitResult fit = Fitter.Fit(Counts(Daily(states, 3).Chunk(7).Select(week => week.Sum()), every: 7));
        Assert.Equal(
            Array.FindIndex(states, state => 2.5 * state[0] / N < 1),
            Assert.Single(fit.RtCrossings).Day.Value
        );
    }

    [Fact]
    public void A_long_quiet_start_is_left_out()
    {
        FitResult fit = Fitter.Fit(Counts([.. new double[60], .. Daily(Sir(_ => 0.5, 0.2, 80), 3)]));
        Assert.Equal(60, fit.Origin);
        Near(2.5, fit.R0?.Value, 1e-4);
    }

    [Fact]
    public void A_projection_grows_less_sure_with_time()
    {
        var series = Counts(Enumerable.Range(1, 40).Select(day => 500 * Math.Exp(0.05 * day)), null);
        var ahead = Fitter
            .Fit(series, KnownRecovery with { Vary = [Variation.Smooth("beta")] })
            .Fitted.Project([(40, 41), (59, 60)]);
        Near(500 * Math.Exp(0.05 * 60), ahead[1].Mean, 1e-3);
        Assert.True(ahead[1].LogError > 3 * ahead[0].LogError);
    }
}
