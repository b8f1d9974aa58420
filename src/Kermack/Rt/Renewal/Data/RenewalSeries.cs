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

    // A count whose fault has the chance d gets the added relative variance of this times d² / (1 - d). At an even chance
    // it then has next to no say, so nothing jumps when it is left out beyond that.
    private const double DoubtNoise = 4;

    // An account of the end is not worth fitting unless late reports have the first of these chances, and it has the
    // second as its share of that.
    private const double LeastChanceOfLate = 0.02,
        LeastShare = 0.001;

    /// <exception cref="InputException">The data are too few or too far apart.</exception>
    public RenewalSeries(CaseSeries series, GenerationTime generation)
    {
        Generation = generation;
        double scale = series.Judged.CasesPerUnit;
        List<MarkedCount> marks = Usable(series);
        List<NewCount> counts = marks.ConvertAll(mark => mark.Count);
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
        foreach (MarkedCount mark in marks[first..(last + 1)])
        {
            (NewCount count, double doubt) = (mark.Count, mark.Fault == Fault.Unfinished ? 0 : mark.Doubt);
            var report = new CountReport(DayOf(count.Start), DayOf(count.End), scale * count.Value)
            {
                Imported = scale * series.ImportedIn(count),
                ExtraNoise = DoubtNoise * doubt * doubt / (1 - doubt),
            };
            if (report.Days > 0)
                reports.Add(Discounted(report, Array.Find(series.Unfinished, late => late.Day == count.Day), scale));
        }
        Reports = [.. reports];
        if (reports.Count < LeastReports)
            throw InputException.LackOfData(
                $"A trend needs at least {LeastReports} values from the first case on. Give a longer series."
            );
        bool isCurrent = last == counts.Count - 1;
        double late = 1 - series.Judged.End[0].Chance;
        End =
            isCurrent && late >= LeastChanceOfLate
                ? Array.FindAll(series.Judged.End, account => account.Chance >= LeastShare * late)
                : [EndAccount.Complete];
        OddRuns = isCurrent ? series.Judged.OddRuns : [];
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

    /// <inheritdoc cref="JudgedCounts.End"/>
    public EndAccount[] End { get; }

    /// <inheritdoc cref="JudgedCounts.OddRuns"/>
    public OddRun[] OddRuns { get; }

    /// <summary>The people whom the counts use up; null if they never run short.</summary>
    public Susceptibles? Susceptibles { get; init; }

    /// <summary>A report of a window as a count on the series' own axis.</summary>
    public NewCount CountOf(CountReport report, RenewalWindow window)
    {
        double start = Origin + window.Start;
        return new NewCount(start + report.End, start + report.First, start + report.End, report.Count);
    }

    /// <summary>
    /// The counts that say something of growth, in the series' own unit. Unfinished ones do, given an account of the
    /// end. The number ill grows at the rate at which new cases do, so a level stands in for one day's count.
    /// </summary>
    public static List<MarkedCount> Usable(CaseSeries series)
    {
        bool hasAccount = series.Judged.End.Length > 1;
        List<MarkedCount> marks =
        [
            .. series.Judged.Marks.Where(mark =>
                mark.IsCount && (!mark.IsFaulty || (mark.Fault == Fault.Unfinished && hasAccount))
            ),
        ];
        if (series.Kind == SeriesKind.Prevalence)
            marks = marks.ConvertAll(mark => mark with { Count = OfLastDay(mark.Count, series.CadenceDays) });
        // A first report after a weekend may or may not hold that weekend's cases, and R0 would hang on the guess.
        if (marks is [{ Count.Adjustment: Adjustment.Merged }, _, ..])
            marks.RemoveAt(0);
        return marks;
    }

    private static NewCount OfLastDay(NewCount amount, double cadenceDays) =>
        new(amount.Day, amount.Day - 1, amount.Day, amount.Value / (amount.Days / cadenceDays));

    private int DayOf(double time) => (int)Math.Round(time - Origin);

    // A nowcast's errors are partly shared between days. The rest is like the noise of seeing only a share of the
    // cases.
    private static CountReport Discounted(CountReport report, LateCount? nowcast, double scale)
    {
        if (nowcast is not { Expected: > 0 })
            return report;
        double share =
            1 / (1 + (1 - nowcast.SharedPart * nowcast.SharedPart) * scale * nowcast.Variance / nowcast.Expected);
        return report with
        {
            Count = share * report.Count,
            LogCompleteness = Math.Log(share),
            CompletenessError = nowcast.SharedLogError,
        };
    }
}
