using Kermack.Data;
using Kermack.Tools.Forecasts;
using Kermack.Tools.Headlines;

namespace Kermack.Tools.Faults;

/// <summary>
/// Shows what follows from <see cref="FaultPriors"/>: how often honest waves are doubted, and how often planted faults
/// are found. Each prior is also tried at its half and its double.
/// </summary>
internal static class FaultStudy
{
    private const int Waves = 1000;

    // Faults are planted where about this many cases or more were due. In smaller counts they cannot be told from chance.
    private const double LeastDue = 30;

    private static readonly (string Name, Func<FaultPriors, double, FaultPriors> Scale)[] Priors =
    [
        ("NoReport", (usual, by) => usual with { NoReport = by * usual.NoReport }),
        ("Stop", (usual, by) => usual with { Stop = by * usual.Stop }),
        ("NoReportWeekday", (usual, by) => usual with { NoReportWeekday = by * usual.NoReportWeekday }),
        ("Backlog", (usual, by) => usual with { Backlog = by * usual.Backlog }),
        ("Cluster", (usual, by) => usual with { Cluster = by * usual.Cluster }),
        ("Jump", (usual, by) => usual with { Jump = by * usual.Jump }),
        ("Unfinished", (usual, by) => usual with { Unfinished = by * usual.Unfinished }),
    ];

    public static void Run()
    {
        Wave[] waves = [.. Enumerable.Range(0, Waves).Select(seed => Wave.Draw(new Random(seed)))];
        Console.WriteLine(
            "| Priors | Honest waves doubted | Zeros found | Weekends found | Backlogs found | Cut ends found |"
        );
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        WriteRow("As they are", FaultPriors.Usual, waves);
        foreach ((string name, Func<FaultPriors, double, FaultPriors> scale) in Priors)
        {
            WriteRow($"{name} halved", scale(FaultPriors.Usual, 0.5), waves);
            WriteRow($"{name} doubled", scale(FaultPriors.Usual, 2), waves);
        }
    }

    private static void WriteRow(string name, FaultPriors priors, Wave[] waves)
    {
        string Share(Func<Wave, bool> applies, Func<Wave, bool> holds) =>
            $"{100 * waves.Where(applies).Average(wave => holds(wave) ? 1 : 0):0.0}%";
        bool IsBusy(Wave wave) => wave.Means[wave.Busy] >= LeastDue;

        string[] cells =
        [
            name,
            Share(_ => true, wave => wave.AnyDoubted(priors)),
            Share(IsBusy, wave => wave.IsFound(wave.Busy, i => i == wave.Busy ? 0 : 1, priors)),
            Share(
                wave => IsBusy(wave) && wave.StepDays == 1,
                wave => wave.IsFound(wave.Busy, i => i % 7 == wave.Busy % 7 ? 0 : 1, priors)
            ),
            Share(IsBusy, wave => wave.IsFound(wave.Busy, i => i == wave.Busy ? 8 : 1, priors)),
            Share(
                wave => wave.Means[^1] >= LeastDue,
                wave => wave.IsFound(wave.Counts.Length - 1, i => i == wave.Counts.Length - 1 ? 0.2 : 1, priors)
            ),
        ];
        Console.WriteLine($"| {string.Join(" | ", cells)} |");
    }

    /// <param name="Busy">A report near the top of the wave, with some on either side of it.</param>
    private sealed record Wave(int StepDays, double[] Means, double[] Counts, int Busy)
    {
        /// <summary>
        /// Part of a wave of the shape 1 / cosh², as Kermack and McKendrick's is. Its size, speed and noise vary widely.
        /// </summary>
        public static Wave Draw(Random random)
        {
            bool isDaily = random.Chance(0.5);
            int count = isDaily ? random.Next(30, 120) : random.Next(15, 50);
            double top = random.Between(0.4, 1.1) * count,
                width = isDaily ? random.Scale(6, 40) : random.Scale(2, 10),
                peak = random.Scale(5, 5000);
            double[] means =
            [
                .. Enumerable.Range(0, count).Select(i => peak / Math.Pow(Math.Cosh((i - top) / width), 2)),
            ];
            return new Wave(
                isDaily ? 1 : 7,
                means,
                means.Noisy(random, random.Scale(0.03, 0.4), isDaily ? random.Between(0, 0.3) : 0),
                Math.Min((int)top, count - 4)
            );
        }

        public bool AnyDoubted(FaultPriors priors) =>
            Judge(Counts, priors) is var marks && (marks.Count < Counts.Length || marks.Exists(mark => mark.IsFaulty));

        /// <summary>Whether a count is doubted, or joined to the next, once each has been multiplied by its factor.</summary>
        public bool IsFound(int index, Func<int, double> factor, FaultPriors priors) =>
            !Judge(Counts.Select((count, i) => Math.Round(count * factor(i))), priors)
                .Exists(mark => mark.Count.Day == (index + 1) * StepDays && !mark.IsFaulty);

        private List<MarkedCount> Judge(IEnumerable<double> counts, FaultPriors priors) =>
            new Judgement(
                Judgement.Intervals(counts, StepDays),
                new Suspicion(StepDays) { Priors = priors, Unfinished = priors.Unfinished }
            ).Marks;
    }
}
