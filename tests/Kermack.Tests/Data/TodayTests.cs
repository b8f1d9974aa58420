using Kermack.Data;
using static Kermack.Tests.Data.Sample;

namespace Kermack.Tests.Data;

/// <summary>Where a series ends, and which days each count covers.</summary>
public sealed class TodayTests
{
    private const int Days = 30;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_lone_case_after_busy_reporting_changes_nothing_but_the_warnings(int seed)
    {
        var random = new Random(seed);
        int[] counts = Noisy(random, random.Next(40, 90));
        string late = Date(Days - 1 + ((int[])[8, 20, 31, 365, 3650, 9])[seed % 6]),
            early = Date(Days - 4);
        (string Text, string Slip, string Options)[] files =
        [
            (Rows(counts.Select(count => (double)count)), $"{late},1", ""),
            (Rows(counts.Select(count => (double)count)), $"{late},1", "--absent zero"),
            (LineList(counts), $"{late},f", ""),
            (Reports(counts), $"{early},{late},1", "--report-date told"),
            (Reports(counts), $"{late},{late},1", "--report-date told"),
            (Reports(counts), $"{late},{early},1", "--report-date told"),
            (Releases(counts, Enumerable.Range(10, Days - 10)), $"{late},{early},1", ""),
            (Triangle(counts, ""), $"{late},1,,", ""),
            (Triangle(counts, "0"), $"{late},1,0,0", ""),
        ];
        foreach ((string text, string slip, string options) in files)
        {
            (CaseSeries clean, CaseSeries slipped) = (Read(text, options), Read(text + slip, options));
            Assert.Equal(clean.Readings, slipped.Readings);
            Assert.Equal(clean.ReportHistory?.KnownOn, slipped.ReportHistory?.KnownOn);
            Assert.Contains("stray-date", slipped.Codes());
            Assert.DoesNotContain("stray-date", clean.Codes());
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_lone_case_after_an_outbreak_has_died_down_is_kept(int seed)
    {
        var random = new Random(seed);
        double fall = 0.3 + 0.55 * random.NextDouble();
        List<int> counts = [5, 12, 30, 60];
        for (double level = 100; level >= 1; level *= fall)
            counts.Add((int)Math.Round(level));
        int late = counts.Count + random.Next(5, 2000);
        double[] totals = [.. counts.Select((_, i) => (double)counts[..(i + 1)].Sum())];
        foreach (
            string text in (string[])
                [
                    LineList([.. counts]) + $"{Date(late)},f",
                    Rows(counts.Select(count => (double)count)) + $"{Date(late)},1",
                    Rows(totals, column: "cumulative") + $"{Date(late)},{counts.Sum() + 1}",
                ]
        )
        {
            Assert.Equal(counts.Sum() + 1, Read(text).Total);
        }
    }

    // At a steady rate r, E = r / -ln 0.87 cases are due, and a slip is likelier once (1 + E/5)^-5 < 0.001, at r = 2.1.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 0)]
    [InlineData(9, 0)]
    public void A_case_years_later_is_left_out_only_after_more_than_two_a_day(int rate, int kept) =>
        Assert.Equal(rate * Days + kept, Read(LineList([.. Enumerable.Repeat(rate, Days)]) + $"{Date(2000)},f").Total);

    // A slip and a pause are as likely where 0.001 / 10.5g = 0.16 / (2 + g)³, at g = 38.
    [Theory]
    [InlineData(5, 100, true)]
    [InlineData(7, 700, true)]
    [InlineData(35, 100, true)]
    [InlineData(41, 100, false)]
    [InlineData(31, 100, false)]
    public void A_row_of_usual_size_is_stray_only_far_out_or_a_month_late(int gap, int count, bool isKept) =>
        Assert.Equal(
            Days + (isKept ? 1 : 0),
            Read(Rows(Enumerable.Repeat(100.0, Days)) + $"{Date(Days - 1 + gap)},{count}").Readings.Count
        );

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Honest_silences_lose_nothing(int seed)
    {
        var random = new Random(seed);
        int[] counts = Noisy(random, 60);
        double[] weekdays = [.. counts[..28].Select((count, day) => day % 7 < 5 ? count : double.NaN)];
        List<int> releases = [5];
        while (releases.Count < 7)
            releases.Add(releases[^1] + random.Next(1, 4));
        foreach (
            string text in (string[])
                [
                    Rows([.. weekdays, 1]),
                    Rows(counts.Select(count => (double)count), 7) + $"{Date(7 * (Days + 19))},3",
                    "month,new_cases\n"
                        + string.Concat(
                            counts.Select(
                                (count, i) => $"{Monday.AddMonths(i < Days - 1 ? i : i + 12):yyyy-MM}-01,{count}\n"
                            )
                        ),
                    Rows([.. counts.Select(count => (double)count), double.NaN, double.NaN, 4]),
                    Rows([.. weekdays, double.NaN, double.NaN, counts[29]]),
                    Rows(counts.Select(count => (double)count)) + $"{Date(300)},50\n{Date(301)},60\n{Date(302)},55",
                    Releases(counts, [.. releases, releases[^1] + random.Next(4, 400)]),
                    LineList(counts) + string.Concat(Enumerable.Repeat($"{Date(Days + 40)},f\n", 20)),
                ]
        )
        {
            Assert.DoesNotContain("stray-date", Read(text).Codes());
        }
    }

    [Fact]
    public void Two_slips_are_both_left_out() =>
        Assert.Equal(
            50 * Days,
            Read(LineList([.. Enumerable.Repeat(50, Days)]) + $"{Date(400)},f\n{Date(7000)},m").Total
        );

    [Theory]
    [InlineData("--as-reported")]
    [InlineData("--as-of 2020-04-21")]
    [InlineData("--to 2020-04-21")]
    public void What_the_user_says_keeps_a_lone_date(string option) =>
        Assert.Equal(
            new Reading(Monday.DayNumber + 50, 1),
            Read(
                Reports(Noisy(new Random(1), 60)) + $"{Date(50)},{Date(50)},1",
                $"--report-date told {option}"
            ).Readings[^1]
        );

    [Fact]
    public void Each_place_has_its_own_end_and_a_slip_in_another_does_not_move_it()
    {
        string Place(string name, int days) =>
            string.Concat(Enumerable.Range(0, days).Select(day => $"{Date(day)},{name},{80 + day % 3}\n"));
        string text = "date,region,new_cases\n" + Place("A", 20) + Place("B", 40);

        IReadOnlyList<CaseSeries> places = File(text + $"{Date(35)},A,1").ReadAll(Options("--by region"));
        Assert.Equal([20, 40], places.Select(place => place.Readings.Count));
        Assert.Equal([true, false], places.Select(place => place.Codes().Contains("stray-date")));
        Assert.Equal(40, Read(text + $"{Date(900)},A,1", "--where region=B --absent zero").Readings.Count);
    }

    [Fact]
    public void A_file_runs_on_to_the_day_that_the_user_names()
    {
        int[] counts = Noisy(new Random(1), 60);
        (string Text, string Options)[] files =
        [
            (LineList(counts), "--absent zero --to"),
            (Rows(counts.Select(count => (double)count)), "--absent zero --to"),
            (Reports(counts), "--report-date told --absent zero --to"),
            (Reports(counts), "--report-date told --absent zero --as-of"),
            (Triangle(counts, ""), "--absent zero --as-of"),
            (Releases(counts, [27, 28, 29]), "--absent zero --as-of"),
        ];
        foreach ((string text, string options) in files)
        {
            CaseSeries series = Read(text, $"{options} {Date(Days + 19)}");
            Assert.Equal(new double[20], series.Values()[Days..]);
            Assert.DoesNotContain("reporting-stopped", series.Codes());
        }
        Assert.Equal(Days, Read(LineList(counts), $"--to {Date(Days + 19)}").Readings.Count);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_count_holds_its_gap_only_if_it_is_that_large(int seed)
    {
        var random = new Random(seed);
        double growth = 0.2 * random.NextDouble() - 0.1;
        double[] counts = [.. Noisy(random, 400).Select((count, i) => Math.Round(count * Math.Exp(growth * (i - 15))))];
        int periods = random.Next(3, 7),
            first = random.Next(8, 16),
            last = first + periods - 1;
        double all = counts[first..(last + 1)].Sum();
        Array.Fill(counts, double.NaN, first, periods - 1);
        Assert.Equal(7, Read(Rows(counts, 7), "--as-reported").NewCounts[first].Days);
        counts[last] = all;
        Assert.Equal(7 * periods, Read(Rows(counts, 7), "--as-reported").NewCounts[first].Days);
    }

    [Fact]
    public void Reports_that_stop_while_busy_do_not_run_on_unasked()
    {
        string options = $"--report-date told --as-of {Date(Days + 9)}";
        CaseSeries busy = Read(Reports(Noisy(new Random(1), 60)), options),
            quiet = Read(
                "onset,told\n" + string.Concat(Enumerable.Range(0, Days).Select(day => $"{Date(day)},{Date(day)}\n")),
                $"--date onset {options}"
            );
        Assert.Equal((Days, Days + 10), (busy.Readings.Count, quiet.Readings.Count));
        Assert.Contains("reporting-stopped", busy.Codes());
        Assert.DoesNotContain("reporting-stopped", quiet.Codes());
    }

    [Theory]
    [InlineData(0.37)]
    [InlineData(0.0013)]
    [InlineData(41.3)]
    public void A_rate_flares_up_or_slips_as_its_counts_do(double perCase)
    {
        CaseSeries Rates(int[] counts) =>
            Read(
                Rows(counts.Select(count => count * perCase), column: "rate_per_100k")
                    + $"{Date(400)},{Numbers.Exact(perCase)}",
                "--decimal point"
            );
        Assert.Equal(14, Rates([1, 3, 8, 20, 35, 30, 18, 9, 4, 2, 1, 1, 1]).Readings.Count);
        Assert.Equal(Days, Rates(Noisy(new Random(1), 60)).Readings.Count);
    }

    [Fact]
    public void A_far_slip_does_not_vouch_for_nearer_ones_and_all_their_lines_are_named()
    {
        string near = $"{Date(Days + 29)},f\n";
        CaseSeries series = Read(LineList([.. Enumerable.Repeat(50, Days)]) + near + near + $"{Date(390)},m");
        Assert.Equal(1500, series.Total);
        Assert.Contains(series.Warnings, warning =>
            $"{warning.Message}".Contains("lines 1502, 1503 and 1504", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Blank_weeks_are_never_zeros_that_were_left_out()
    {
        double[] counts = [1, 2, 1, double.NaN, 1, 1, double.NaN, double.NaN, 1, 2, 1, double.NaN, 1, 1, 2];
        string blank =
            "date,new_cases\n"
            + string.Concat(counts.Select((count, i) => $"{Date(7 * i)},{(count > 0 ? count : "")}\n"));
        Assert.Equal(7 * 11, Read(blank).Lengths().Sum());
        Assert.Equal(7 * 15, Read(Rows(counts, 7)).Lengths().Sum());
    }

    private static int[] Noisy(Random random, int level) =>
        [.. Enumerable.Range(0, Days).Select(_ => (int)(level * (0.85 + 0.3 * random.NextDouble())))];

    private static string LineList(int[] counts) =>
        "onset,sex\n" + string.Concat(counts.SelectMany((count, day) => Enumerable.Repeat($"{Date(day)},f\n", count)));

    // A half of each count comes at once, a third a day later and a sixth after two days.
    private static int Part(int count, int delay) => count * (3 - delay) / 6;

    private static string Reports(int[] counts) =>
        "date,told,cases\n"
        + string.Concat(
            from day in Enumerable.Range(0, Days)
            from delay in Enumerable.Range(0, Math.Min(3, Days - day))
            select $"{Date(day)},{Date(day + delay)},{Part(counts[day], delay)}\n"
        );

    private static string Triangle(int[] counts, string toCome) =>
        "date,d0,d1,d2\n"
        + string.Concat(
            from day in Enumerable.Range(0, Days)
            let cells = Enumerable
                .Range(0, 3)
                .Select(delay => day + delay < Days ? $"{Part(counts[day], delay)}" : toCome)
            select $"{Date(day)},{string.Join(',', cells)}\n"
        );

    private static string Releases(int[] counts, IEnumerable<int> days) =>
        "as_of,date,new_cases\n"
        + string.Concat(
            from release in days
            from day in Enumerable.Range(0, Math.Min(Days, release + 1))
            select $"{Date(release)},{Date(day)},{counts[day]}\n"
        );
}
