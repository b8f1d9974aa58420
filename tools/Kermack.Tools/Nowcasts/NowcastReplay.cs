using System.Globalization;
using System.Text.Json;
using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Tools.Nowcasts;

/// <summary>
/// One hub's season, ready to be nowcast again on each of its dates. Its folder holds <c>reports.csv.gz</c>
/// (reference_date, report_date, group, count), <c>targets.csv.gz</c> (nowcast_date, group, target_end_date, observed,
/// so_far) and <c>set.json</c> (options).
/// </summary>
internal sealed class NowcastReplay
{
    private static readonly double[] Levels = [0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975];

    private readonly NowcastOptions options;
    private readonly (CaseSeries[] Known, Target[] Targets)[] days;

    /// <param name="every">Every so many dates are kept. A number with no factor 7 covers all weekdays.</param>
    public NowcastReplay(string folder, int every)
    {
        Name = Path.GetFileName(folder);
        using var settings = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "set.json")));
        string[] words = settings.RootElement.GetProperty("options").GetString()!.Split(' ');
        Duration? After(string option) =>
            Array.IndexOf(words, option) is >= 0 and int at ? Duration.Parse(words[at + 1]) : null;
        options = new NowcastOptions { MaxDelay = After("--max-delay"), Rolling = After("--rolling") };
        IReadOnlyList<CaseSeries> series = CaseFile
            .Open(Path.Combine(folder, "reports.csv.gz"))
            .ReadAll(
                new ReadOptions
                {
                    Date = "reference_date",
                    ReportDate = "report_date",
                    Column = "count",
                    By = "group",
                }
            );
        var table = TextTable.Open(Path.Combine(folder, "targets.csv.gz"));
        int[] columns = Array.ConvertAll(["nowcast_date", "group", "target_end_date", "observed", "so_far"], name =>
            table.Require(name)
        );
        double Day(string text) => TimeAxis.Dated.Parse(text, Name);
        double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        IGrouping<double, Target>[] dates =
        [
            .. table
                .Rows.GroupBy(
                    row => Day(row[columns[0]]),
                    row => new Target(
                        row[columns[1]],
                        Day(row[columns[2]]),
                        Number(row[columns[3]]),
                        Number(row[columns[4]])
                    )
                )
                .OrderBy(date => date.Key),
        ];
        every = series[0].CadenceDays > 1 ? 1 : every;
        days =
        [
            .. dates
                .Where((_, i) => i % every == 0)
                .Select(date =>
                    (series.Select(one => one.WhenNewest(date.Key - one.ReportingLag)!).ToArray(), date.ToArray())
                ),
        ];
    }

    public string Name { get; }

    /// <summary>
    /// The weighted interval score over the error of the counts so far, and how often the 95% intervals hold.
    /// </summary>
    /// <param name="from">The share of the dates at which to start.</param>
    /// <param name="pooled">Whether the series learn their delays together.</param>
    public (double Score, double Coverage) Score(NowcastTuning tuning, double from, double to, bool pooled = true)
    {
        double score = 0,
            naive = 0,
            held = 0,
            count = 0;
        NowcastOptions tuned = options with { Tuning = tuning };
        foreach ((CaseSeries[] known, Target[] targets) in days[(int)(from * days.Length)..(int)(to * days.Length)])
        {
            IReadOnlyList<Nowcast> nowcasts = pooled
                ? Nowcaster.NowcastAll(known, tuned).Nowcasts
                : Array.ConvertAll(known, one => Nowcaster.Nowcast(one, tuned));
            foreach (Target target in targets)
            {
                Quantiles quantiles = nowcasts
                    .First(one => one.Series.Name == target.Group)
                    .Steps.First(step => step.Day == target.Day)
                    .Quantiles;
                double observed = target.Observed;
                score += Levels.Average(p =>
                    2 * Math.Max(p * (observed - quantiles.At(p)), (p - 1) * (observed - quantiles.At(p)))
                );
                naive += Math.Abs(observed - target.SoFar);
                held += quantiles.At(0.025) <= observed && observed <= quantiles.At(0.975) ? 1 : 0;
                count++;
            }
        }
        return (score / naive, held / count);
    }

    private sealed record Target(string Group, double Day, double Observed, double SoFar);
}
