using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>A population, and those of it who are immune before the first case.</summary>
internal sealed record Susceptibles(double Population, double Immune);

/// <summary>The part of a series that says anything of R, as counts over whole days.</summary>
internal sealed class RenewalSeries
{
    private const int LeastReports = 4;

    // Many generations pass between reports that are further apart than a month.
    private const double LongestCadence = 31;

    // A series that goes from this many cases a day to none has stopped being counted.
    private const double AbruptEnd = 15;

    /// <exception cref="InputException">The data are too few or too far apart.</exception>
    public RenewalSeries(CaseSeries series, GenerationTime generation)
    {
        Generation = generation;
        List<NewCount> counts = Counts(series);
        if (series.Imported is not null && !counts.Exists(count => count.Value > 0))
            throw InputException.LackOfData(
                $"'{series.Column}' has no local cases, so the imported ones have infected nobody who was counted."
            );
        bool HasCase(NewCount count) => count.Value + series.ImportedIn(count) > 0;
        int first = counts.FindIndex(HasCase),
            last = counts.FindLastIndex(HasCase);
        if (first < 0)
            throw InputException.LackOfData(
                $"'{series.Column}' has no cases. Check the column, the place and the dates."
            );
        if (series.CadenceDays is < 1 or > LongestCadence)
            throw InputException.LackOfData(
                $"Values must be from a day to a month apart to show transmission, and these are "
                    + $"{Numbers.Show(series.CadenceDays)} days apart."
            );

        // Once the last cases have stopped being infectious, further zeros say nothing of R.
        double silentFrom = counts[last].End + generation.Mean + generation.Sd;
        while (last + 1 < counts.Count && counts[last].End < silentFrom)
            last++;
        Origin = Math.Round(counts[first].Start);
        StartsFromNothing = Origin - counts[0].Start >= generation.Mean;
        List<CountReport> reports = [];
        foreach (NewCount count in counts[first..(last + 1)])
        {
            var report = new CountReport(
                (int)Math.Round(count.Start - Origin),
                (int)Math.Round(count.End - Origin),
                count.Value
            );
            if (report.Days > 0)
                reports.Add(
                    Discounted(
                        report with
                        {
                            Imported = series.ImportedIn(count),
                        },
                        Array.Find(series.Unfinished, late => late.Day == count.Day)
                    )
                );
        }
        Reports = [.. reports];
        if (reports.Count < LeastReports)
            throw InputException.LackOfData(
                $"A trend needs at least {LeastReports} values from the first case on. Give a longer series."
            );
        IsSuspect = series.SuspectEnd is not null;
        if (
            last == counts.Count - 1
            && (IsSuspect || (series is { MayBeUnfinished: true, CadenceDays: 1 } && EndsLower(counts)))
        )
            UnfinishedUntil = (int)Math.Round((series.SuspectEnd?.Until ?? counts[^1].End) - Origin);
        Cadence = series.CadenceDays;
    }

    /// <summary>The time on the series' axis at which the first report with a case begins.</summary>
    public double Origin { get; }

    /// <summary>Whether the series shows a whole generation with no case before its first.</summary>
    public bool StartsFromNothing { get; }

    public CountReport[] Reports { get; }

    public GenerationTime Generation { get; }

    /// <summary>The usual days from one report to the next.</summary>
    public double Cadence { get; }

    /// <summary>The day up to which cases have been reported, if the last reports may be unfinished.</summary>
    public int? UnfinishedUntil { get; }

    /// <summary>Whether reading found signs that they are.</summary>
    public bool IsSuspect { get; }

    /// <summary>The people whom the counts use up; null if they never run short.</summary>
    public Susceptibles? Susceptibles { get; init; }

    /// <summary>
    /// The counts that can be taken at face value, and any unfinished last ones. The number ill grows at the rate at
    /// which new cases do, so a level stands in for one day's count.
    /// </summary>
    public static List<NewCount> Counts(CaseSeries series)
    {
        List<NewCount> counts = [];
        if (series.Kind == SeriesKind.Prevalence)
        {
            foreach (Reading reading in series.Readings)
                counts.Add(new NewCount(reading.Day, reading.Day - 1, reading.Day, reading.Value));
        }
        counts.AddRange(series.NewCounts);
        counts.AddRange(series.SuspectEnd?.LeftOut ?? []);
        // The interval of a correction or a backlog holds only a stand-in for its true count.
        counts.RemoveAll(count => count.Value < 0 || count.Adjustment is Adjustment.Correction or Adjustment.Backlog);
        // A first report after a weekend may or may not hold that weekend's cases, and R0 would hang on the guess.
        if (counts is [{ Adjustment: Adjustment.Merged }, _, ..])
            counts.RemoveAt(0);
        // A line list that was cut by onset goes on in zeros until its last report, and no outbreak ends that abruptly.
        int last = counts.FindLastIndex(count => count.Value > 0);
        if (series.HasReportDates && last >= 0 && counts[last].Value >= AbruptEnd * counts[last].Days)
            counts.RemoveRange(last + 1, counts.Count - last - 1);
        return counts;
    }

    // Allowing for late reports is slow, and changes the verdict only where the last days are lower than the week
    // before.
    private static bool EndsLower(List<NewCount> counts)
    {
        double Mean(Range days) => counts[days].Average(count => count.Value / count.Days);
        return counts.Count >= 10 && Mean(^10..^3) > 2 && Mean(^3..) < Mean(^10..^3);
    }

    // A nowcast's errors are partly shared between days. The rest is like the noise of seeing only a share of the
    // cases.
    private static CountReport Discounted(CountReport report, LateCount? nowcast)
    {
        if (nowcast is not { Expected: > 0 })
            return report;
        double share = 1 / (1 + (1 - nowcast.SharedPart * nowcast.SharedPart) * nowcast.Variance / nowcast.Expected);
        return report with
        {
            Count = share * report.Count,
            LogCompleteness = Math.Log(share),
            CompletenessError = nowcast.SharedLogError,
        };
    }
}
