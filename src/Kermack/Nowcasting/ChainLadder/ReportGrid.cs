namespace Kermack.Data;

/// <summary>The steps, back from the present, in which the dates and reports of some series are counted.</summary>
internal sealed class ReportGrid
{
    // Older reports would have next to no weight.
    private const int MostDays = 240,
        LeastSteps = 52;

    // A step with no report at all is no accident if such steps usually bring this many cases.
    private const double SurelySome = 20;

    private readonly double jitter;
    private readonly bool[] missed;

    /// <param name="series">They have report dates, the same step and the same present.</param>
    public ReportGrid(IReadOnlyList<CaseSeries> series)
    {
        (StepDays, KnownOn) = (StepOf(series[0]), series[0].ReportHistory!.KnownOn);
        Newest = series.Max(one => one.Readings[^1].Day);
        double first = series.Min(one => Math.Max(one.ReportHistory!.FirstReport, one.Readings[0].Day));
        jitter = ComeOnceAStep(series[0].ReportHistory!) ? 0.5 : 0;
        Steps = Math.Clamp(StepsAgo(first), 0, Math.Max(LeastSteps, (int)(MostDays / StepDays)));
        missed = Missed(series);
        IsReportedWeekly =
            StepDays == 1
            && Array.TrueForAll(series[0].ReportHistory!.Revisions, revision => (KnownOn - revision.Reported) % 7 == 0);
    }

    public double StepDays { get; }

    /// <summary>The present: the day on which the reports stood as they do.</summary>
    public double KnownOn { get; }

    /// <summary>The newest date with a value.</summary>
    public double Newest { get; }

    /// <summary>How many steps back the reports that are learned from reach.</summary>
    public int Steps { get; }

    /// <summary>Whether dates are daily, but all reports come on one weekday.</summary>
    public bool IsReportedWeekly { get; }

    /// <summary>The steps after which the pattern of reporting repeats: a week of days, or else one.</summary>
    public int Cycle => StepDays == 1 ? 7 : 1;

    /// <summary>The step between the dates of a series, with all months alike.</summary>
    public static double StepOf(CaseSeries series) =>
        series.CadenceDays is >= 28 and <= 31 ? 30.44 : series.CadenceDays;

    /// <summary>How many steps a date lies before the newest.</summary>
    public int RowOf(double day) => (int)Math.Round((Newest - day) / StepDays);

    /// <summary>How many steps before the present a report came.</summary>
    public int StepsAgo(double reported) => (int)Math.Floor((KnownOn - reported) / StepDays + jitter + 1e-9);

    /// <summary>Whether no report came so many steps ago although one was due, as on a holiday.</summary>
    public bool WasMissed(int ago) => ago < missed.Length && missed[ago];

    // A weekly release that comes a day late still belongs to its week.
    private bool ComeOnceAStep(ReportHistory history) =>
        StepDays > 1
        && history.Revisions.DistinctBy(revision => revision.Reported).Count()
            <= 1.5 * (1 + (KnownOn - history.FirstReport) / StepDays);

    private bool[] Missed(IReadOnlyList<CaseSeries> series)
    {
        var amounts = new double[Steps + 1];
        foreach (CaseSeries one in series)
        {
            foreach (Revision revision in one.ReportHistory!.Revisions)
            {
                if (StepsAgo(revision.Reported) is var ago && ago >= 0 && ago <= Steps)
                    amounts[ago] += one.ReportHistory.IsSnapshot ? SurelySome : Math.Abs(revision.Change);
            }
        }
        var silent = new bool[amounts.Length];
        for (int ago = 0; ago < amounts.Length; ago++)
        {
            if (amounts[ago] > 0)
                continue;
            // It is compared with the nearest steps on the same weekday.
            List<double> alike = [];
            for (int other = ago - 4 * Cycle; other <= ago + 4 * Cycle; other += Cycle)
            {
                if (other != ago && other >= 0 && other < amounts.Length)
                    alike.Add(amounts[other]);
            }
            silent[ago] = alike.Count > 1 && Medians.Lower(alike) >= SurelySome;
        }
        return silent;
    }
}
