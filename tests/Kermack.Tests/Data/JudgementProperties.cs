using Kermack.Data;
using MathNet.Numerics.Distributions;

namespace Kermack.Tests.Data;

/// <summary>What must hold of the doubts for any counts. Each case is made from its seed, which a failure names.</summary>
public class JudgementProperties
{
    // One case more may move a doubt by this much. A threshold would move it by 1.
    private const double LargestStep = 0.35;

    private static CaseSeries Read(
        IEnumerable<double> values,
        int step,
        string options = "",
        string column = "new_cases"
    ) => Sample.Read(Sample.Rows(values, step, column), options);

    // A zero that was joined to the next report has no mark of its own, and is wholly doubted.
    private static double DoubtOf(CaseSeries series, int index) =>
        series
            .Judged.Marks.Where(mark => mark.Count.Day == series.Readings[index].Day)
            .Select(mark => mark.Doubt)
            .DefaultIfEmpty(1)
            .Single();

    private static double[] Steady(int seed, double mean, int count, double dispersion = 50)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => (double)Poisson.Sample(random, mean * Gamma.Sample(random, dispersion, dispersion))),
        ];
    }

    // A Reed-Frost epidemic in a school, one generation to a week.
    private static List<double> SchoolOutbreak(Random random)
    {
        int pupils = random.Next(200, 1500);
        double r0 = 1.5 + 2 * random.NextDouble();
        List<double> cases = [3];
        for (int left = pupils - 3; cases[^1] > 0; left -= (int)cases[^1])
            cases.Add(Binomial.Sample(random, 1 - Math.Exp(-r0 * cases[^1] / pupils), left));
        return cases;
    }

    [Fact]
    public void The_zeros_after_an_outbreak_has_burnt_out_are_true()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            double[] counts = [.. SchoolOutbreak(random), .. new double[random.Next(2, 30)]];

            Assert.True(Read(counts, 7).Counts().SequenceEqual(counts), $"Seed {seed}: {string.Join(' ', counts)}");
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 5)]
    [InlineData(7, 1)]
    [InlineData(7, 4)]
    public void The_doubt_of_last_zeros_rises_gradually_from_rare_cases_to_many(int step, int zeros)
    {
        double[] doubts =
        [
            .. Enumerable
                .Range(1, 150)
                .Select(level =>
                    DoubtOf(Read([.. Enumerable.Repeat<double>(level, 12), .. new double[zeros]], step), 12)
                ),
        ];

        Assert.Equal(0, doubts[0]);
        Assert.InRange(doubts[^1], 0.9, 1);
        Assert.All(doubts.Zip(doubts[1..]), pair => Assert.InRange(pair.Second - pair.First, -0.1, LargestStep));
    }

    // These sweeps pass from counts that are too small or too near their neighbours to be examined to those that are.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 8)]
    [InlineData(1, 60)]
    [InlineData(7, 25)]
    public void The_doubt_of_a_spike_rises_gradually_with_its_size(int step, int level)
    {
        double[] counts = Steady(level, level, 40);
        List<double> doubts = [];
        for (counts[30] = level; counts[30] < 30 * level + 150; counts[30] += 1 + level / 20)
            doubts.Add(DoubtOf(Read(counts, step), 30));

        Assert.Equal(0, doubts[0]);
        Assert.InRange(doubts[^1], 0.5, 1);
        Assert.All(doubts.Zip(doubts[1..]), pair => Assert.InRange(pair.Second - pair.First, -0.05, LargestStep));
    }

    [Theory]
    [InlineData(1, 30)]
    [InlineData(1, 300)]
    [InlineData(7, 100)]
    [InlineData(7, 1000)]
    public void The_doubt_of_a_low_last_count_falls_gradually_as_it_fills(int step, int level)
    {
        double[] counts = Steady(level, level, 30, dispersion: 200);
        List<double> doubts = [];
        for (counts[^1] = 1; counts[^1] <= level; counts[^1] += 1 + level / 200)
            doubts.Add(DoubtOf(Read(counts, step), counts.Length - 1));

        Assert.InRange(doubts[0], 0.5, 1);
        Assert.Equal(0, doubts[^1]);
        Assert.All(doubts.Zip(doubts[1..]), pair => Assert.InRange(pair.Second - pair.First, -LargestStep, 0.1));
    }

    private static double[] Faulty(int seed)
    {
        var random = new Random(seed);
        double[] counts = Steady(seed, 200 + random.Next(2000), 50);
        counts[random.Next(10, 20)] = 0;
        counts[random.Next(30, 40)] *= 12;
        counts[^1] = random.Next(2) * 5;
        return counts;
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void Planted_faults_are_found_unless_the_user_vouches_for_the_counts(int step)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            double[] counts = Faulty(seed);
            CaseSeries judged = Read(counts, step),
                vouched = Read(counts, step, "--as-reported");
            int[] planted = [Array.IndexOf(counts, 0), Array.IndexOf(counts, counts.Max()), counts.Length - 1];

            Assert.True(planted.All(index => DoubtOf(judged, index) > 0.5), $"Seed {seed}");
            Assert.Equal(counts, judged.Values());
            Assert.Equal(counts, vouched.Counts());
            Assert.All(vouched.Judged.Marks, mark => Assert.Equal(0, mark.Doubt));
            Assert.Empty(vouched.Judged.OddRuns);
            Assert.Equal([EndAccount.Complete], vouched.Judged.End);
        }
    }

    [Fact]
    public void A_day_that_the_user_says_had_no_case_is_never_doubted()
    {
        double[] counts = Steady(1, 500, 40);
        counts[20] = double.NaN;

        Assert.Equal(0, DoubtOf(Read(counts, 1, "--absent zero"), 20));
        counts[20] = 0;
        Assert.Equal(1, DoubtOf(Read(counts, 1), 20));
    }

    [Fact]
    public void The_zeros_that_the_user_adds_at_the_end_are_not_unfinished()
    {
        CaseSeries series = Read(Steady(1, 40, 30), 1, $"--absent zero --to {Sample.Date(32)}");

        Assert.Equal([0, 0, 0], series.Counts()[30..]);
        Assert.All(series.Judged.Marks, mark => Assert.Equal(0, mark.Doubt));
    }

    [Fact]
    public void Zeros_straight_after_a_record_are_doubted() =>
        Assert.Equal(["false-zeros"], Read([2, 6, 15, 34, 60, 72, 0, 0, 0], 7).Codes());

    [Fact]
    public void The_zeros_of_a_rare_disease_are_true_in_its_rate_too()
    {
        IEnumerable<double> rates = Enumerable.Range(0, 80).Select(week => week * week % 7 == 1 ? 0.8 : 0);

        Assert.All(Read(rates, 7, column: "cases per 100k").Judged.Marks, mark => Assert.Equal(0, mark.Doubt));
    }

    [Fact]
    public void The_rise_of_a_cumulative_share_over_three_days_is_not_scaled_like_a_level()
    {
        double[] totals = [1.1, 1.3, 1.5, 1.7, 1.9, double.NaN, double.NaN, 2.5, 2.7];

        Assert.Equal(0.6, Read(totals, 1, column: "cumulative percent").Judged.Marks[^2].Count.Value, 9);
    }

    [Fact]
    public void A_rate_is_doubted_alike_whatever_its_denominator()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            double[] counts = Faulty(seed);
            double[] Doubts(double people) =>
                [
                    .. Read(counts.Select(count => count / people), 7, column: "weekly rate")
                        .Judged.Marks.Select(mark => Math.Round(mark.Doubt, 6)),
                ];

            Assert.Equal(Doubts(37.1), Doubts(37100));
            Assert.Contains(1, Doubts(37.1));
        }
    }

    [Fact]
    public void No_case_is_lost_or_made_up_but_those_of_counts_that_are_left_out()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            double[] counts = Faulty(seed)[..^1];

            Assert.Equal(counts.Sum(), Read(counts, 1).Counts().Sum(), 6);
        }
    }
}
