namespace Kermack.Data;

/// <summary>What the file and the user leave open to doubt.</summary>
/// <param name="StepDays">The usual length of an interval.</param>
internal sealed record Suspicion(double StepDays, double CasesPerUnit = 1)
{
    /// <summary>Whether a value can hold cases of earlier intervals. The number ill, or a share, cannot.</summary>
    public bool CanHoldEarlier { get; init; } = true;

    /// <summary>Whether the file shows that its last interval is not yet over.</summary>
    public bool IsLastOpen { get; init; }

    /// <summary>Zeros are doubted from this day on.</summary>
    public double ZerosFrom { get; init; } = double.NegativeInfinity;

    /// <summary>The prior chance that the newest counts are unfinished; 0 if the file shows when they were reported.</summary>
    public double Unfinished { get; init; } = FaultPriors.Usual.Unfinished;

    public FaultPriors Priors { get; init; } = FaultPriors.Usual;
}

/// <summary>
/// The one judgement of a series' counts: whether a zero is true, a spike a backlog, and the end unfinished. Each
/// question is settled by the likelihood of the reports under the local trend and noise (<see cref="TrendFilter"/>), so
/// one case more never changes much. Fits, Rt and forecasts weigh these marks, and make none of their own.
/// </summary>
internal sealed class Judgement
{
    // A series that has missed reports will miss more. Each is remembered for about this many reports.
    private const double MissesMemory = 30;

    // A backlog and the start of a surge look alike until the next count comes, so this is a last spike's greatest doubt.
    private const double LastSpikeDoubt = 0.4;

    private readonly ReportModel model;

    /// <param name="counts">In time order, with negative counts already dealt with.</param>
    public Judgement(NewCount[] counts, Suspicion suspicion)
    {
        Marks = [.. counts.Select(count => new MarkedCount(count))];
        if (suspicion is { StepDays: 1, CanHoldEarlier: true } && double.IsNegativeInfinity(suspicion.ZerosFrom))
            JoinNoReportDays(NoReportDays.Of(counts, suspicion.CasesPerUnit, suspicion.Priors));
        model = new ReportModel(Marks, suspicion.StepDays, suspicion.CasesPerUnit, suspicion.Priors);
        if (suspicion.IsLastOpen && Marks.Count > 1)
            Marks[^1] = new MarkedCount(Marks[^1].Count, Fault.Unfinished, Doubt: 1);
        JudgeInOrder(suspicion);
        if (
            suspicion is { Unfinished: > 0, IsLastOpen: false }
            && Marks.Count > 2
            && (suspicion.Unfinished > 0.5 || EndsLower())
        )
            End = UnfinishedEnd.Judge(model, suspicion.Unfinished);
    }

    /// <summary>The counts, but that missing reports which the next one covers are joined to it.</summary>
    public List<MarkedCount> Marks { get; }

    /// <summary>The first and the last day of each run of weekdays that habitually have no report.</summary>
    public List<(double First, double Last)> NoReportRuns { get; } = [];

    /// <summary>The same for other missing reports that the next one made up for.</summary>
    public List<(double First, double Last)> JoinedRuns { get; } = [];

    /// <summary>The same for those that more likely than not are missing, and were never made up for.</summary>
    public List<(double First, double Last)> LostRuns { get; } = [];

    /// <summary>The accounts of how complete the newest counts are. The first is that all are.</summary>
    public EndAccount[] End { get; } = [EndAccount.Complete];

    /// <summary>Evenly spaced values as counts from day 0 on. NaN is a value that is missing.</summary>
    public static NewCount[] Intervals(IEnumerable<double> values, double stepDays) =>
        [
            .. values
                .Select((value, i) => new NewCount((i + 1) * stepDays, i * stepDays, (i + 1) * stepDays, value))
                .Where(count => count.Value >= 0),
        ];

    private void JoinNoReportDays(bool[] isHabit)
    {
        // Going backwards leaves the places of earlier counts as they were. A holiday next to a weekend goes with it.
        for (int end = Marks.Count, first; end > 0; end = Math.Min(first, end - 1))
        {
            for (first = end; first > 0 && IsZero(first - 1) && (first == end || Adjoins(first)); )
                first--;
            int habit = Array.IndexOf(isHabit, true, first, end - first);
            if (habit < 0)
                continue;
            first = first == 0 ? habit : first;
            NoReportRuns.Insert(0, (Marks[first].Count.Day, Marks[end - 1].Count.Day));
            if (ZeroRuns.CanJoin(Marks, end))
                ZeroRuns.Join(Marks, first, end);
            else
                ZeroRuns.Mark(Marks, first, end, doubt: 1);
        }

        // A file may begin on a day that reports for those before it, as the same weekday does a week later.
        if (
            NoReportRuns.Count > 0
            && Marks[0].Count is { Value: > 0 } opening
            && Marks.Find(mark => mark.Count.Day == opening.Day + 7).Count is { Adjustment: Adjustment.Merged } later
            && later.Days > opening.Days
        )
            Marks[0] = new(opening with { Start = opening.End - later.Days, Adjustment = Adjustment.Merged });
    }

    // Each verdict is in the marks before the next is made, so one fault does not hide the next.
    private void JudgeInOrder(Suspicion suspicion)
    {
        (double cases, double misses) = (0, 0);
        for (int i = 0; i < Marks.Count; i++)
        {
            misses *= 1 - 1 / MissesMemory;
            if (cases > 0 && IsZero(i))
            {
                int end = i + 1,
                    count = Marks.Count;
                while (end < count && IsZero(end) && Adjoins(end))
                    end++;
                (double, double) days = (Marks[i].Count.Day, Marks[end - 1].Count.Day);
                if (Marks[i].Count.Day >= suspicion.ZerosFrom)
                    misses += ZeroRuns.Judge(model, i, end, misses / MissesMemory / 2, suspicion.CanHoldEarlier);
                if (Marks.Count == count)
                {
                    if (Marks[i].IsFaulty)
                        LostRuns.Add(days);
                    i = end - 1;
                    continue;
                }
                JoinedRuns.Add(days);
            }
            if (i > 0 && suspicion.CanHoldEarlier && Marks[i].Doubt == 0 && StandsOut(i))
            {
                MarkedCount spike = Spikes.Judge(model, i, cases);
                Marks[i] = i < Marks.Count - 1 ? spike : spike with { Doubt = LastSpikeDoubt * spike.Doubt };
            }
            cases += Math.Max(0, model.Cases(Marks[i].Count));
        }
    }

    private bool IsZero(int i) => Marks[i] is { Count: { Value: 0, Adjustment: Adjustment.None }, Doubt: 0 };

    private bool Adjoins(int i) => Marks[i].Count.Start == Marks[i - 1].Count.End;

    private double Rate(int i) => Marks[i].Count.Value / Marks[i].Count.Days;

    // The two tests below only save work. Where one fails, the doubt would have been negligible.
    private bool StandsOut(int i) =>
        model.Cases(Marks[i].Count) > 10
        && Rate(i) > 1.3 * Rate(i - 1)
        && (i + 1 == Marks.Count || Rate(i) > 1.3 * Rate(i + 1));

    private bool EndsLower()
    {
        int earlier = Math.Min(Marks.Count - 1, Marks[^1].Count.Days < 7 ? 7 : 2);
        return Rate(Marks.Count - 1) < Enumerable.Range(Marks.Count - 1 - earlier, earlier).Max(Rate) * 0.85;
    }
}
