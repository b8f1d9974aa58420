namespace Kermack.Data;

/// <summary>
/// A series' counts in their intervals, each marked with how far it is doubted and why. This puts a
/// <see cref="Judgement"/> together from what the file and the user have said, and no later layer judges again.
/// </summary>
internal sealed class JudgedCounts
{
    // With fewer cases than this in the last three weeks, few can be missing.
    private const double LeastRecentCases = 15,
        RecentDays = 21;

    private readonly bool isJudged,
        doubtsZeros;
    private readonly double cadenceDays;

    public JudgedCounts(Reading[] readings, SeriesBasis basis, double cadenceDays, RuleLog log)
    {
        List<NewCount> counts = NewCountRules.NewCounts(readings, basis, log);
        IsLevel =
            basis.Kind == SeriesKind.Prevalence || basis is { Kind: SeriesKind.Incidence, Unit.Kind: ValueUnit.Share };
        NewCount[] amounts = IsLevel ? NewCountRules.Levels(readings, counts, basis.Kind, cadenceDays) : [.. counts];
        CasesPerUnit = basis.Unit.IsCounted
            ? 1
            : Scatter.CasesPerUnit(
                amounts,
                IsLevel ? [.. readings.Select(one => one.Value)] : [.. counts.Select(one => one.Value)]
            );
        isJudged = basis.AppliesReportingRules && amounts.Length > 0;
        (doubtsZeros, this.cadenceDays) = (isJudged && !basis.AbsentIsZero, cadenceDays);
        if (!isJudged)
        {
            (Marks, Likeliest) = (Array.ConvertAll(amounts, count => new MarkedCount(count)), counts);
            return;
        }

        var judged = new Judgement(amounts, SuspicionOf(amounts, basis));
        (Marks, End) = (judged.Marks, judged.End);
        FaultWarnings.OfZeros(judged, basis.Axis, log);
        FaultWarnings.OfSpikes(judged, basis.Axis, basis.Unit.IsCounted, log);

        // The unfinished counts are a tail, so any after the first of them go with it.
        int first = judged.Marks.FindIndex(mark => mark is { Fault: Fault.Unfinished, IsFaulty: true });
        List<MarkedCount> unfinished = first < 0 ? [] : judged.Marks[first..];
        double recent = amounts.Sum(count => count.End > amounts[^1].End - RecentDays ? count.Value : 0);
        MayBeUnfinished = first >= 0 || (DatesByEvent(basis) && recent * CasesPerUnit >= LeastRecentCases);
        if (MayBeUnfinished)
            FaultWarnings.OfEnd(unfinished, basis, log);

        List<MarkedCount> kept = judged
            .Marks[..^unfinished.Count]
            .FindAll(mark => mark is not { Fault: Fault.NoReport, IsFaulty: true });
        HashSet<double> days = IsLevel ? [.. kept.Select(mark => mark.Count.Day)] : [];
        Likeliest = IsLevel
            ? counts.FindAll(count => days.Contains(count.Day))
            : WithBacklogsShared(kept, basis.Unit.IsCounted);
    }

    /// <summary>
    /// Every count in time order. It is as read, but that negative counts have been dealt with and that missing reports
    /// are joined to one that covers them. A level is scaled by the length of its interval, so that it sums like a count.
    /// </summary>
    public IReadOnlyList<MarkedCount> Marks { get; }

    /// <summary>How many of the counts are more likely than not sound, or hold a backlog.</summary>
    public int Usable => Marks.Count(mark => !mark.IsMissing);

    /// <summary>The counts under the likeliest account, for a method that must take each or leave it.</summary>
    public List<NewCount> Likeliest { get; }

    /// <summary>The same, but that a share is scaled by the length of its interval, as in the marks.</summary>
    public IReadOnlyList<NewCount> LikeliestAmounts =>
        IsLevel ? NewCountRules.Levels([], Likeliest, SeriesKind.Incidence, cadenceDays) : Likeliest;

    /// <summary>Whether the values are levels, such as the number ill or a share, which no later report can hold.</summary>
    public bool IsLevel { get; }

    /// <summary>The cases that one unit of the values is worth, by its noise. It is 1 for people and beds.</summary>
    public double CasesPerUnit { get; }

    /// <inheritdoc cref="Judgement.End"/>
    public EndAccount[] End { get; } = [EndAccount.Complete];

    /// <summary>Whether late reports will probably add to the newest counts, though the file cannot say how many.</summary>
    public bool MayBeUnfinished { get; }

    /// <summary>The recent reports that may have been unusually high or low for a while.</summary>
    public OddRun[] OddRuns =>
        field ??= isJudged
            ? Data.OddRuns.Of(
                Marks
                    .Where(mark => mark.IsCount && (!mark.IsFaulty || mark.Fault == Fault.Unfinished))
                    .Select(mark => mark.Count),
                CasesPerUnit
            )
            : [];

    /// <summary>
    /// Whether the last of the values that an earlier release gave is a zero that more likely than not was no report.
    /// </summary>
    public bool EndsInFalseZero(IEnumerable<double> values) =>
        doubtsZeros
        && new Judgement(
            Judgement.Intervals(values, cadenceDays),
            new Suspicion(cadenceDays, CasesPerUnit) { CanHoldEarlier = !IsLevel, Unfinished = 0 }
        ).Marks
            is [.., { Fault: Fault.NoReport, IsFaulty: true }];

    private static bool DatesByEvent(SeriesBasis basis) =>
        basis is { EventDateColumn: not null, ReportHistory: null, Kind: not SeriesKind.Prevalence };

    private Suspicion SuspicionOf(NewCount[] counts, SeriesBasis basis)
    {
        // Where each report is dated, a day with no report makes no false zero, as its cases keep their own dates. But a
        // file that was cut by onset goes on in zeros up to its last report, and those are judged once they are nowcast.
        double zerosFrom =
            basis.AbsentIsZero ? double.PositiveInfinity
            : basis.ReportHistory is not { IsSnapshot: false } ? double.NegativeInfinity
            : basis.Unfinished is null ? double.PositiveInfinity
            : Array.FindLast(counts, count => count.Value > 0).Day;
        return new Suspicion(cadenceDays, CasesPerUnit)
        {
            CanHoldEarlier = !IsLevel,
            ZerosFrom = zerosFrom,
            IsLastOpen = counts[^1].Days >= 7 && counts[^1].End > basis.CompleteUntil,
            Unfinished =
                basis.ReportHistory is not null || IsLevel || (basis.AbsentIsZero && counts[^1].Value == 0) ? 0
                : DatesByEvent(basis) ? FaultPriors.Usual.UnfinishedEvents
                : FaultPriors.Usual.Unfinished,
        };
    }

    // A backlog's cases are real, so they go to the earlier counts in proportion, which keeps the total and the growth.
    private static List<NewCount> WithBacklogsShared(List<MarkedCount> marks, bool isCounted)
    {
        List<NewCount> counts = marks.ConvertAll(mark => mark.Count);
        for (int i = 0; i < marks.Count; i++)
        {
            if (marks[i] is not { Fault: Fault.Backlog, IsFaulty: true, Expected: var expected })
                continue;
            double usual = isCounted ? Math.Round(expected) : expected,
                excess = counts[i].Value - usual;
            counts[i] = counts[i] with { Value = usual, Adjustment = Adjustment.Backlog };
            ProportionalShares.Add(counts, 0, i + 1, excess);
        }
        return counts;
    }
}
