using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Studies;

/// <summary>
/// What the counts show with no model: the latest, the peak, and whether the outbreak is still going. The first
/// two are quoted as read. The phase rests on the counts that the series trusts, with a rate as the cases it is worth.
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

    private readonly List<MarkedCount> marks;
    private readonly NewCount[] counts;
    private readonly CaseTally tally;

    public EpidemicCurve(CaseSeries series, GenerationTime generation)
    {
        Series = series;
        AsRead = new CountsAsRead(series);
        marks = RenewalSeries.Usable(series);
        tally = new CaseTally(marks, series.Judged.CasesPerUnit);
        counts = tally.Counts;
        int first = Array.FindIndex(counts, count => count.Value > 0),
            last = Array.FindLastIndex(counts, count => count.Value > 0);
        if (first < 0 || AsRead.Reports.Count == 0)
            return;

        (double start, double end) = (counts[first].Start, counts[^1].End);
        bool isLevel = series.Kind == SeriesKind.Prevalence;
        double quoted =
            isLevel ? 0
            : series.CadenceDays < 7 && end - start > LongestByDay ? 7
            : series.CadenceDays;
        IReadOnlyList<NewCount> reports = AsRead.Reports;
        Latest = AsRead.Quote(
            reports.Count - 1,
            Math.Max(reports[^1].Days, Math.Min(Math.Max(7, quoted), reports[^1].End - reports[0].Start))
        );
        Peak = PeakOf(quoted, start);
        LastCaseDay = Math.Max(
            counts[last].Day,
            AsRead.All.FindLast(one => one.Count.Value > 0)?.Count.Day ?? counts[last].Day
        );
        IsSilent = IsLongSilence(first, last, generation);
        Phase = PhaseOf(start, end, generation);
        if (Array.FindAll(series.Unfinished, late => late.Day > Latest.Day - Latest.Days + 0.5) is [_, ..] recent)
            LatestSoFar = Math.Max(
                0,
                Latest.Value
                    - recent.Sum(Added)
                        * (series.Unit.AddsUp || isLevel ? 1 : series.CadenceDays / (Latest.KnownDays ?? Latest.Days))
            );
        IsSilent &= Phase == OutbreakPhase.Finished;
        FlareUp = FlareUp.Of(series, reports, generation.Mean, Wait(generation));
    }

    public CaseSeries Series { get; }

    public CountsAsRead AsRead { get; }

    public OutbreakPhase Phase { get; }

    /// <summary>The last week or report that is not missing; null if there is no case at all.</summary>
    public QuotedCount? Latest { get; }

    /// <summary>How much of <see cref="Latest"/> has been reported, if that is a nowcast.</summary>
    public double? LatestSoFar { get; }

    /// <summary>The highest count that holds no backlog; null if it is at either end of the series.</summary>
    public QuotedCount? Peak { get; }

    public double LastCaseDay { get; }

    /// <summary>
    /// Whether the series has been empty for so long that the outbreak is over, or no longer counted.
    /// </summary>
    public bool IsSilent { get; }

    /// <summary>The recent cases that follow a long silence; null if there are none.</summary>
    public FlareUp? FlareUp { get; }

    /// <summary>The last day whose generation had enough cases to say anything of R; null if none had.</summary>
    public double? LastBusyDay(GenerationTime generation, double before = double.PositiveInfinity) =>
        Array.FindLastIndex(counts, count =>
            count.End <= before && tally.Sum(count.End - Math.Max(generation.Mean, count.Days), count.End) >= Handful
        )
            is >= 0
                and int last
            ? counts[last].End
            : null;

    /// <summary>The day by which there had been this share of all the cases.</summary>
    public double DayOfShare(double share) => tally.DayOfCase(share * tally.Total);

    // What a nowcast added to a count was rounded, so it is read from the series and not from what was expected.
    private double Added(LateCount late) =>
        (
            Series.Kind == SeriesKind.Prevalence
                ? Series.Readings.Where(one => one.Day == late.Day).Select(one => one.Value)
                : Series.AsReported.Where(one => one.Day == late.Day).Select(one => one.Value)
        ).FirstOrDefault(late.Expected) - late.SoFar;

    private QuotedCount? PeakOf(double days, double start)
    {
        // A report that catches up is quoted with all its days, so it competes by its share of them.
        double Height(QuotedCount one) =>
            Series.Unit.AddsUp && one.Days > days && !(Series.CadenceDays >= 28 && one.Days <= days + 3)
                ? one.Value * days / one.Days
                : one.Value;
        (QuotedCount? top, QuotedCount? last, double topEnd) = (null, null, 0);
        for (int i = 0; i < AsRead.Reports.Count; i++)
        {
            QuotedCount one = AsRead.Quote(i, days);
            // The mean of a day or two would stand out by chance.
            if (one.Backlog is not null || (!Series.Unit.AddsUp && one.KnownDays < days / 2))
                continue;
            last = one;
            if (top is null || Height(one) > Height(top) * (1 + 1e-12))
                (top, topEnd) = (one, AsRead.Reports[i].End);
        }
        if (top is null || last is null)
            return null;
        // A top that the last count nearly matches is no peak, and nor is one that late reports may yet pass.
        double now = Height(last) * (Series.Unit.AddsUp && last.KnownDays is { } known ? last.Days / known : 1);
        bool hasFallen =
            now < 0.8 * Height(top)
            && (Series is { Judged.MayBeUnfinished: false, HasReportDates: false } || counts[^1].End - topEnd > 21);
        return hasFallen && topEnd - start > days ? top : null;
    }

    private OutbreakPhase PhaseOf(double start, double end, GenerationTime generation)
    {
        double days = Math.Max(generation.Mean, Series.CadenceDays),
            busiest = tally.Most(days) * generation.Mean / days;
        bool isRare = busiest < SporadicMost && tally.Total / (end - start) * generation.Mean < SporadicMean;
        if (isRare && LastCaseDay - start > SporadicGenerations * generation.Mean)
            return OutbreakPhase.Sporadic;
        if (tally.IsEndemic(Series.CadenceDays))
            return OutbreakPhase.Recurring;
        // A day with no count is not a day with no case.
        double from = end - 2 * days,
            known = counts.Sum(count => Math.Max(0, count.End - Math.Max(from, count.Start))),
            recent = tally.Sum(from, end) / (known + Math.Max(0, counts[0].Start - from)) * generation.Mean;
        // The number ill is about one generation's cases already.
        if (Series.Kind == SeriesKind.Prevalence)
            (recent, busiest) = (counts[^1].Value, tally.Most(1));
        return IsSilent || (recent < DiedDownShare * busiest && recent <= Handful && busiest >= 2 * Handful)
            ? OutbreakPhase.Finished
            : OutbreakPhase.Running;
    }

    // This is the longest likely generation, and at least three reports.
    private double Wait(GenerationTime generation) =>
        Math.Max((generation.Mean + 3 * generation.Sd) * Math.Exp(generation.LogMeanSd), 3 * Series.CadenceDays);

    // The silence must outlast the wait, and any earlier lull that turned out not to be the end.
    // Each zero counts towards it as far as it is trusted, so the verdict does not turn on which side of even that is.
    private bool IsLongSilence(int first, int last, GenerationTime generation)
    {
        (double longestLull, double previous) = (0, counts[first].End);
        for (int i = first + 1; i <= last; i++)
        {
            if (counts[i].Value > 0)
                (longestLull, previous) = (Math.Max(longestLull, counts[i].Start - previous), counts[i].End);
        }
        double silence = marks.Sum(mark =>
                mark.Count.Day <= LastCaseDay
                    ? 0
                    : mark.Trust * (Series.Kind == SeriesKind.Prevalence ? Series.CadenceDays : mark.Count.Days)
            ),
            rate = tally.Total / (counts[last].End - counts[first].Start + generation.Mean);
        return silence > Math.Max(Wait(generation), 2 * longestLull) && silence * rate >= MissingCases;
    }
}
