namespace Kermack.Data;

/// <summary>Tells the user of each fault that is more likely than not, and how to overrule it.</summary>
internal static class FaultWarnings
{
    // A last spike is never more likely than not a backlog, but it sways the outlook, so a small doubt is mentioned.
    private const double WorthRemark = 0.06;

    private static Mention AsReported => Option.AsReported.Set();

    public static void OfZeros(Judgement judged, TimeAxis axis, ReadLog log)
    {
        string Listed(IEnumerable<(double First, double Last)> runs, int most) =>
            Spelling.List(
                [
                    .. runs.Select(run =>
                        run.Last > run.First ? Words.Interval(run.First, run.Last, axis.Label) : axis.Label(run.First)
                    ),
                ],
                most
            );
        Message remedy = $"If they are true zeros, give {AsReported}.";
        if (judged.NoReportRuns.Count > 0)
            log.Warn(
                WarningCodes.NoReportDays,
                $"The same weekdays have no cases week after week ({Listed(judged.NoReportRuns, 2)}), so they are "
                    + $"taken to have no report, and the next report to cover them. {remedy}"
            );
        if (judged.JoinedRuns.Count > 0)
            log.Warn(
                WarningCodes.FalseZeros,
                $"Zeros amid large counts ({Listed(judged.JoinedRuns, 3)}) are taken to mean no report. The next "
                    + $"report makes up for them, so it is taken to cover that time. {remedy}"
            );
        if (judged.LostRuns.Count > 0)
            log.Warn(
                WarningCodes.FalseZeros,
                $"Zeros amid large counts ({Listed(judged.LostRuns, 3)}) are taken to mean no report. No later "
                    + $"report makes up for them, so that time is left out. {remedy}"
            );
    }

    public static void OfSpikes(Judgement judged, TimeAxis axis, bool isCounted, ReadLog log)
    {
        string Described(MarkedCount spike) =>
            $"{Numbers.Show(spike.Count.Value)} on {axis.Label(spike.Count.Day)}, against about "
            + Numbers.Show(isCounted ? Math.Round(spike.Expected) : spike.Expected);
        List<string> backlogs = judged
            .Marks.FindAll(mark => mark is { Fault: Fault.Backlog, IsFaulty: true })
            .ConvertAll(Described);
        string listed =
            string.Join("; ", backlogs.Take(2)) + (backlogs.Count > 2 ? $"; and {backlogs.Count - 2} more" : "");
        if (backlogs.Count > 0)
            log.Warn(
                WarningCodes.Backlog,
                $"A count far above its neighbours ({listed}) is taken for a backlog. It stays in the total, but "
                    + $"says nothing of growth. If it was a real surge, give {AsReported}."
            );
        if (judged.Marks[^1] is { Fault: Fault.Backlog, Doubt: > WorthRemark } last)
            log.Warn(
                WarningCodes.Backlog,
                $"The last count is far above those before it ({Described(last)}). It may be a backlog, but only "
                    + $"later counts can tell. It is kept, and counts for less. If it is a real surge, give {AsReported}; to leave it out, give "
                    + $"{Option.To}."
            );
    }

    /// <param name="unfinished">The last counts that are more likely than not unfinished; there may be none.</param>
    public static void OfEnd(List<MarkedCount> unfinished, SeriesBasis basis, ReadLog log)
    {
        string Label(double day) => basis.Axis.Label(day);
        string cause =
            unfinished is [var open] && open.Count.End > basis.CompleteUntil
                ? $"The last case is dated {Label(basis.CompleteUntil)}, before the end of its period."
            : basis.EventDateColumn is { } column
                ? $"Counts by {ReadLog.Quote(column)} keep rising for days, as late reports come in."
            : "The last counts fall far more suddenly than this series does, so they are probably not all in.";
        string effect = unfinished switch
        {
            [] => "The newest ones may pass for a fall.",
            [var only] => $"The last count, of {Label(only.Count.Day)}, is left out of fits and forecasts.",
            _ => $"The counts from {Label(unfinished[0].Count.Day)} on are left out of fits and forecasts.",
        };
        log.Warn(
            WarningCodes.IncompletePeriod,
            $"{cause} {effect} A report's headline allows for what may be missing. To measure that, give "
                + $"{Option.ReportDate}; if the counts are final, give {AsReported}."
        );
    }
}
