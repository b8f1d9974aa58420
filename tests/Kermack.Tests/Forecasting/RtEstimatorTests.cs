using System.Globalization;
using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Tests.Support;
using MathNet.Numerics.Distributions;

namespace Kermack.Tests.Forecasting;

public class RtEstimatorTests
{
    private const string Sars = "sars-hong-kong-2003.csv",
        Influenza = "influenza-baltimore-1918.csv";

    private static readonly RtOptions Flu = new() { SerialInterval = SerialInterval.Gamma(2.6, 1.5) };

    // Expected values are from estimate_R and discr_si of EpiEstim 2.2-4.
    [Theory]
    [InlineData(Sars, 1, 8.4, 3.8, 7, 0.95, 9, 5.767132061909, 2.116435824373, 11.215468673944)]
    [InlineData(Sars, 1, 8.4, 3.8, 7, 0.95, 107, 0.555175807353, 0.223209468473, 1.035757719152)]
    [InlineData(Sars, 1, 8.4, 3.8, 7, 0.90, 67, 0.519350065147, 0.424799876935, 0.621768093647)]
    [InlineData(Influenza, 1, 2.6, 1.5, 7, 0.95, 8, 1.414461427914, 1.023652748872, 1.86747719920)]
    [InlineData(Influenza, 1, 2.6, 1.5, 14, 0.95, 34, 1.50861128231, 1.43319860914, 1.58593031581)]
    [InlineData(Influenza, 20, 2.6, 1.5, 7, 0.95, 31, 2.37937290229, 2.34189271813, 2.41714650739)]
    [InlineData(Influenza, 1e5, 2.6, 1.5, 7, 0.95, 31, 2.37929173056, 2.37875963305, 2.37982388675)]
    public void Daily_estimates_equal_EpiEstims(
        string file,
        double scale,
        double mean,
        double sd,
        int window,
        double level,
        int day,
        params double[] expected
    )
    {
        var options = new RtOptions
        {
            SerialInterval = SerialInterval.Gamma(mean, sd),
            Window = Duration.Days(window),
            Level = level,
        };
        RtResult result = RtEstimator.Estimate(Daily(Example(file).Select(count => count * scale)), options);
        Estimate rt = result.Windows.Single(w => w.Day == day).Rt!.Value;
        Assert.Equal(expected, [rt.Value, rt.Lower!.Value, rt.Upper!.Value], (a, b) => Math.Abs(a / b - 1) < 1e-7);
    }

    [Theory]
    [InlineData(2.6, 1.5, 2, 0.358579400316)]
    [InlineData(1.5, 4, 30, 0.000219382126759)]
    [InlineData(5.25, 0.01, 5, 0.75)]
    public void Serial_intervals_are_discretised_as_in_EpiEstim(double mean, double sd, int day, double expected) =>
        Assert.Equal(expected, SerialInterval.Gamma(mean, sd).Probabilities[day], 1e-10);

    [Fact]
    public void As_in_EpiEstim_there_is_no_estimate_within_the_first_serial_interval()
    {
        var result = RtEstimator.Estimate(
            Daily(Example(Sars)),
            new() { SerialInterval = SerialInterval.Gamma(8.4, 3.8) }
        );
        Assert.Equal((100, 8, null), (result.Windows.Count, result.Windows[0].Day, result.Windows[0].Rt));
    }

    [Theory]
    [InlineData(0.14, 7)]
    [InlineData(-0.1, 7)]
    [InlineData(0.05, 14)]
    [InlineData(0.1, 1, 1, 3, 2, 1, 5)]
    public void Reports_of_any_length_give_the_R_of_the_Euler_Lotka_equation(double growth, params int[] steps)
    {
        double expected = 1 / Flu.SerialInterval.Probabilities.Select((w, lag) => w * Math.Exp(-growth * lag)).Sum();
        List<Reading> totals = [];
        for (int i = 0, day = 0; day < 90; day += steps[i++ % steps.Length])
            totals.Add(new Reading(day, 1e7 * (Math.Exp(growth * day) - 1) / growth));

        var result = RtEstimator.Estimate(CaseSeries.Create(totals, SeriesKind.Cumulative, TimeAxis.Numbered), Flu);

        Assert.All(result.Windows.TakeLast(3), window => Assert.Equal(expected, window.Rt!.Value.Value, 0.002));
    }

    [Theory, Slow]
    [InlineData(1, 2.6, 1.5)]
    [InlineData(7, 2.6, 1.5)]
    [InlineData(7, 8.4, 3.8)]
    public void Intervals_hold_the_truth_in_simulated_outbreaks(int cadence, double mean, double sd)
    {
        const double truth = 1.15;
        const int runs = 300;
        var options = new RtOptions { SerialInterval = SerialInterval.Gamma(mean, sd) };
        var random = new Random(1);
        int held = 0;
        for (int run = 0; run < runs; run++)
        {
            List<double> counts = [.. Enumerable.Repeat(10.0, 14)];
            while (counts.Count < 56)
            {
                var weights = options.SerialInterval.Probabilities.Skip(1);
                counts.Add(
                    Poisson.Sample(random, truth * weights.Zip(Enumerable.Reverse(counts), (w, n) => w * n).Sum())
                );
            }
            var reports = counts.Chunk(cadence).Select((days, i) => new Reading((i + 1) * cadence, days.Sum()));
            var series = CaseSeries.Create(reports, SeriesKind.Incidence, TimeAxis.Numbered);
            Estimate rt = RtEstimator.Estimate(series, options).Windows[^1].Rt!.Value;
            held += rt.Lower < truth && truth < rt.Upper ? 1 : 0;
        }
        Assert.InRange((double)held / runs, 0.90, 0.99);
    }

    [Fact]
    public void A_series_that_starts_mid_epidemic_has_the_windows_that_read_high_marked()
    {
        var result = RtEstimator.Estimate(
            Daily(Enumerable.Repeat(500.0, 40)),
            new() { SerialInterval = SerialInterval.Gamma(6, 3) }
        );

        // With steady counts the truth is 1.
        Assert.All(result.Windows, window => Assert.Equal(window.Rt!.Value.Value > 1.05, window.IsEarly));
        Assert.Equal("early-windows", Assert.Single(result.Warnings).Code);
    }

    [Fact]
    public void An_outbreak_seen_from_its_first_case_is_sparse_at_both_ends_and_never_early()
    {
        var result = RtEstimator.Estimate(
            Daily(Example(Sars)),
            new() { SerialInterval = SerialInterval.Gamma(8.4, 3.8) }
        );
        Assert.Equal([true, false, true], new[] { 0, 50, 99 }.Select(index => result.Windows[index].IsSparse));
        Assert.DoesNotContain(result.Windows, window => window is { IsEarly: true, Rt: not null });
        Assert.Contains(result.Warnings, warning => warning.Code == "sparse-windows");
    }

    [Fact]
    public void A_missing_week_is_not_a_week_of_zeros()
    {
        var weeks = Enumerable.Range(1, 12).Where(week => week != 8).Select(week => new Reading(7 * week, 7000));
        var result = RtEstimator.Estimate(CaseSeries.Create(weeks, SeriesKind.Incidence, TimeAxis.Numbered), Flu);

        RtWindow after = Assert.Single(result.Windows, window => window.FollowsGap);
        Assert.Equal(63, after.Day);
        Assert.Equal(1, after.Rt!.Value.Value, 0.001);
    }

    [Theory]
    [InlineData(1, 0, false)]
    [InlineData(7, 0, false)]
    [InlineData(1, 0.15, true)]
    [InlineData(7, 0.15, true)]
    public void Counts_that_scatter_more_than_Poisson_ones_say_so(int cadence, double logSd, bool warns)
    {
        var random = new Random(1);
        double Wave(int i) => 3000 * Math.Exp(-Math.Pow((i - 20) / 12.0, 2) + logSd * Normal.Sample(random, 0, 1));
        var reports = Enumerable.Range(0, 40).Select(i => new Reading(i * cadence, Poisson.Sample(random, Wave(i))));
        var result = RtEstimator.Estimate(CaseSeries.Create(reports, SeriesKind.Incidence, TimeAxis.Numbered), Flu);
        Assert.Equal(warns, result.Warnings.Any(warning => warning.Code == "overdispersed"));
    }

    [Fact]
    public void A_share_that_stays_level_has_an_Rt_of_1_however_its_dates_are_spaced()
    {
        IEnumerable<Reading> shares = Enumerable
            .Range(1, 70)
            .Where(day => day < 50 || day % 3 == 0)
            .Select(day => new Reading(day, 0.11));

        RtResult result = RtEstimator.Estimate(CaseSeries.Create(shares, SeriesKind.Incidence, TimeAxis.Numbered), Flu);

        Assert.Equal(1, result.Windows[^1].Rt!.Value.Value, 0.03);
    }

    private static CaseSeries Daily(IEnumerable<double> counts) =>
        CaseSeries.Create(
            counts.Select((count, i) => new Reading(i + 1, count)),
            SeriesKind.Incidence,
            TimeAxis.Numbered
        );

    private static IEnumerable<double> Example(string name) =>
        File.ReadLines(Repository.PathOf("examples", name))
            .Skip(1)
            .Select(line => double.Parse(line.Split(',')[1], CultureInfo.InvariantCulture));
}
