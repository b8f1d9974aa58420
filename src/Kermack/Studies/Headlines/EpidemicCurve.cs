using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Studies;

/// <summary>A count over the days up to a day. A level, such as the number ill, covers no days.</summary>
internal sealed record QuotedCount(double Value, double Day, double Days);

/// <summary>
/// What the counts show with no model: the latest, the peak, and whether the outbreak is still going.
/// </summary>
internal sealed class EpidemicCurve
{
    // A daily series longer than this is quoted by the week, since single days are too noisy to compare.
    private const double LongestByDay = 45;

    // A rare disease has fewer cases than these in an average generation and in its busiest one, for so many
    // generations.
    private const double SporadicMean = 2,
        SporadicMost = 8,
        SporadicGenerations = 8;

    // A wave has died down once a generation holds under this share of its peak's cases, and no more than a handful.
    private const double DiedDownShare = 0.06,
        Handful = 15;

    // Silence means an end only if it would otherwise have held this many cases.
    private const double MissingCases = 10;

    private const double Year = 365;

    private readonly List<NewCount> counts;
    private readonly double[] runningTotal;

    public EpidemicCurve(CaseSeries series, GenerationTime generation)
    {
        Series = series;
        counts = RenewalSeries.Usable(series).ConvertAll(mark => mark.Count);
        runningTotal = new double[counts.Count + 1];
        for (int i = 0; i < counts.Count; i++)
            runningTotal[i + 1] = runningTotal[i] + counts[i].Value;
        int first = counts.FindIndex(count => count.Value > 0),
            last = counts.FindLastIndex(count => count.Value > 0);
        if (first < 0)
            return;

        (double start, double end) = (counts[first].Start, counts[^1].End);
        bool isLevel = series.Kind == SeriesKind.Prevalence;
        double quoted =
            isLevel ? 0
            : series.CadenceDays < 7 && end - start > LongestByDay ? 7
            : series.CadenceDays;
        // Months differ in length, and each is quoted as it was reported.
        QuotedCount Quote(int i, double days) =>
            isLevel ? new(counts[i].Value, counts[i].Day, 0)
            : series.CadenceDays >= 28 && Math.Abs(counts[i].Days - days) <= 3
                ? new(counts[i].Value, counts[i].Day, counts[i].Days)
            : new(Sum(counts[i].End - days, counts[i].End), counts[i].Day, days);

        int unbroken = counts.Count - 1;
        while (unbroken > 0 && counts[unbroken - 1].End == counts[unbroken].Start)
            unbroken--;
        Latest = Quote(
            counts.Count - 1,
            Math.Max(counts[^1].Days, Math.Min(Math.Max(7, quoted), end - counts[unbroken].Start))
        );
        int top = first;
        for (int i = first; i <= last; i++)
            top = Quote(i, quoted).Value > Quote(top, quoted).Value ? i : top;
        // A top that the last count nearly matches is no peak, and nor is one that late reports may yet pass.
        bool hasFallen =
            Quote(counts.Count - 1, quoted).Value < 0.8 * Quote(top, quoted).Value
            && (series is { Judged.MayBeUnfinished: false, HasReportDates: false } || end - counts[top].End > 21);
        Peak = hasFallen && counts[top].End - start > quoted ? Quote(top, quoted) : null;
        LastCaseDay = counts[last].Day;
        IsSilent = IsLongSilence(first, last, generation);
        Phase = PhaseOf(start, end, generation);
        if (Array.FindAll(series.Unfinished, late => late.Day > Latest.Day - Latest.Days + 0.5) is [_, ..] recent)
            LatestSoFar = Math.Max(0, Latest.Value - recent.Sum(Added));
        IsSilent &= Phase == OutbreakPhase.Finished;
    }

    public CaseSeries Series { get; }

    public OutbreakPhase Phase { get; }

    /// <summary>The last week or report; null if there is no case at all.</summary>
    public QuotedCount? Latest { get; }

    /// <summary>How much of <see cref="Latest"/> has been reported, if that is a nowcast.</summary>
    public double? LatestSoFar { get; }

    /// <summary>The highest count; null if it is at either end of the series.</summary>
    public QuotedCount? Peak { get; }

    public double LastCaseDay { get; }

    /// <summary>
    /// Whether the series has been empty for so long that the outbreak is over, or no longer counted.
    /// </summary>
    public bool IsSilent { get; }

    /// <summary>The last day whose generation had enough cases to say anything of R; null if none had.</summary>
    public double? LastBusyDay(GenerationTime generation) =>
        counts.FindLastIndex(count => Sum(count.End - Math.Max(generation.Mean, count.Days), count.End) >= Handful)
            is >= 0
                and int last
            ? counts[last].End
            : null;

    /// <summary>The day by which there had been so many cases, or else the last day.</summary>
    public double DayOfCase(double number) =>
        counts[
            Array.FindIndex(runningTotal, total => total >= number) is > 0 and int after ? after - 1 : counts.Count - 1
        ].End;

    /// <summary>The day by which there had been this share of all the cases.</summary>
    public double DayOfShare(double share) => DayOfCase(share * runningTotal[^1]);

    // What a nowcast added to a count was rounded, so it is read from the series and not from what was expected.
    private double Added(LateCount late) =>
        (
            Series.Kind == SeriesKind.Prevalence
                ? Series.Readings.Where(one => one.Day == late.Day).Select(one => one.Value)
                : Series.AsReported.Where(one => one.Day == late.Day).Select(one => one.Value)
        ).FirstOrDefault(late.Expected) - late.SoFar;

    private OutbreakPhase PhaseOf(double start, double end, GenerationTime generation)
    {
        double days = Math.Max(generation.Mean, Series.CadenceDays),
            busiest = Most(days) * generation.Mean / days;
        bool isRare = busiest < SporadicMost && runningTotal[^1] / (end - start) * generation.Mean < SporadicMean;
        if (isRare && LastCaseDay - start > SporadicGenerations * generation.Mean)
            return OutbreakPhase.Sporadic;
        if (end - start > 1.1 * Year && Most(Year) < 0.85 * runningTotal[^1] && !Emerges(start, end))
            return OutbreakPhase.Recurring;
        double recent = Sum(end - 2 * days, end) / 2 * generation.Mean / days;
        // The number ill is about one generation's cases already.
        if (Series.Kind == SeriesKind.Prevalence)
            (recent, busiest) = (counts[^1].Value, Most(1));
        return IsSilent || (recent < DiedDownShare * busiest && recent <= Handful && busiest >= 2 * Handful)
            ? OutbreakPhase.Finished
            : OutbreakPhase.Running;
    }

    // A new disease never falls back to the level of its first days, as a seasonal one does every year.
    private bool Emerges(double start, double end)
    {
        double days = Math.Max(5, Series.CadenceDays),
            opening = Sum(start, start + days) / days,
            month = Math.Max(28, days);
        for (double from = start + Year / 2; from + month <= end; from += month / 2)
        {
            if (Sum(from, from + month) / month < 2 * opening)
                return false;
        }
        return opening < 0.02 * runningTotal[^1] / (end - start);
    }

    // The wait is the longest likely generation, and longer than any earlier lull that turned out not to be the end.
    private bool IsLongSilence(int first, int last, GenerationTime generation)
    {
        (double longestLull, double previous) = (0, counts[first].End);
        for (int i = first + 1; i <= last; i++)
        {
            if (counts[i].Value > 0)
                (longestLull, previous) = (Math.Max(longestLull, counts[i].Start - previous), counts[i].End);
        }
        double silence = counts[^1].End - counts[last].End,
            wait = (generation.Mean + 3 * generation.Sd) * Math.Exp(generation.LogMeanSd),
            rate = runningTotal[^1] / (counts[last].End - counts[first].Start + generation.Mean);
        return silence > Math.Max(Math.Max(wait, 3 * Series.CadenceDays), 2 * longestLull)
            && silence * rate >= MissingCases;
    }

    private double Most(double days)
    {
        double most = 0;
        foreach (NewCount count in counts)
            most = Math.Max(most, Sum(count.End - days, count.End));
        return most;
    }

    private double Sum(double from, double until) => TotalBy(until) - TotalBy(from);

    // A report that straddles the time is shared out evenly.
    private double TotalBy(double time)
    {
        (int low, int high) = (0, counts.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = counts[middle].End <= time ? (middle + 1, high) : (low, middle);
        }
        return runningTotal[low]
            + (low < counts.Count ? counts[low].Value * Math.Max(0, time - counts[low].Start) / counts[low].Days : 0);
    }
}
