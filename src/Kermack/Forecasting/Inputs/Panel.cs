namespace Kermack.Forecasting;

/// <summary>All the series that are forecast together, and what they have in common.</summary>
internal sealed class Panel
{
    private readonly LongRunStatistics?[] longRun;

    /// <param name="counts">The series, all of one length.</param>
    /// <param name="related">Related series that end with these, and may be longer.</param>
    public Panel(PeriodCounts[] counts, double periodDays, bool? isSeasonal, PeriodCounts[]? related = null)
    {
        (Counts, PeriodDays, IsSeasonal, Length) = (counts, periodDays, isSeasonal, counts[0].Totals.Values.Length);
        Series = Array.ConvertAll(counts, one => new LogSeries(one.Totals, one.IsCounted));
        Leads = Array.ConvertAll(counts, one => one.Lead is { } lead ? new LogSeries(lead, one.IsLeadCounted) : null);
        longRun = new LongRunStatistics?[counts.Length];
        Common = new CommonGrowth(Series, Length);
        CommonLead = new CommonGrowth(Array.FindAll(Leads, lead => lead is not null)!, Length);
        // A series that ends early is carried to the present with the others.
        foreach (LogSeries one in Series)
        {
            for (int t = Math.Max(1, one.Last + 1); t < Length; t++)
                one.Logs[t] = Math.Max(0, one.Logs[t - 1] + Common[t] * Common.Weight[t] / (Common.Weight[t] + 2));
        }
        Related = related?.Length ?? 0;
        Panel? longer = Related > 0 ? new Panel(related!, periodDays, isSeasonal) : null;
        double relatedSkill = longer?.Seasons.SlowSkill[longer.Series.Max(one => one.Last)] ?? 0;
        Seasons = new Seasons(
            Common,
            Length,
            periodDays,
            longer is null ? [] : RelatedGrowth(longer.Common),
            relatedSkill
        );
    }

    public PeriodCounts[] Counts { get; }

    public double PeriodDays { get; }

    /// <summary>Whether the disease keeps to one season of the year; null if that is not known.</summary>
    public bool? IsSeasonal { get; }

    /// <summary>The number of periods.</summary>
    public int Length { get; }

    public LogSeries[] Series { get; }

    public LogSeries?[] Leads { get; }

    public CommonGrowth Common { get; }

    public CommonGrowth CommonLead { get; }

    public Seasons Seasons { get; }

    /// <summary>The number of related series.</summary>
    public int Related { get; }

    /// <summary>The logarithm of a place's population; NaN if that is unknown, or its values are rates.</summary>
    public double LogPopulation(int place) => Counts[place].IsCounted ? Math.Log(Counts[place].Population) : double.NaN;

    /// <summary>
    /// How much faster the last days of a period grew than its total. They are set against the same days of the period
    /// before, so that the weekdays cancel. It is 0 unless the data are finer than a period.
    /// </summary>
    /// <param name="end">An index into <see cref="PeriodCounts.EndShares"/>.</param>
    public double LateGrowth(int place, int t, int end) =>
        Counts[place].Ends is { } ends && Series[place] is var own && own.HasGrowth(t)
            ? Math.Log((ends[end][t] * own.Scale + 0.5) / (ends[end][t - 1] * own.Scale + 0.5)) - own.Growth(t)
            : 0;

    /// <summary>
    /// The logarithm of the rate in the last days of a period over that in all of it, less what the weekdays explained
    /// in so many periods before. It is 0 unless the data are finer than a period.
    /// </summary>
    public double LateLevel(int place, int t, int end, int periodsBefore)
    {
        if (Counts[place] is not { Ends: { } ends, Steps: var steps })
            return 0;
        LogSeries own = Series[place];
        double share = PeriodCounts.StepsAtEnd(PeriodCounts.EndShares[end], steps) / (double)steps,
            usual = 0,
            weight = 0;
        double Excess(int s) =>
            own.IsReported[s]
                ? Math.Log((ends[end][s] * own.Scale + 0.5) / share + 1) - Math.Log(Math.Exp(own.At(s)) + 0.5 / share)
                : double.NaN;
        for (int s = t - 1; s > 0 && s >= t - periodsBefore && PeriodDays == 7; s--)
        {
            // The middle of the last days lies (1 - share) / 2 periods after that of the whole period.
            double unexplained = Excess(s) - (1 - share) / 2 * (own.At(s + 1) - own.At(s - 1)) / 2;
            (usual, weight) = double.IsNaN(unexplained) ? (usual, weight) : (usual + unexplained, weight + 1);
        }
        return Excess(t) - usual / Math.Max(1, weight);
    }

    /// <summary>
    /// How far a total lies above its ratio, in so many periods before, to the lead of one to three periods earlier.
    /// </summary>
    public double AboveLead(int place, int t, int periods)
    {
        if (LeadAt(place, t) is not { } lead)
            return 0;
        double Before(int lag) => lead.LogMean(t - periods - lag, t - 1 - lag);
        return Series[place].At(t)
            - lead.LogMean(t - 3, t - 1)
            - Series[place].LogMean(t - periods, t - 1)
            + (Before(1) + Before(2) + Before(3)) / 3;
    }

    public LongRunStatistics LongRunOf(int place) => longRun[place] ??= new LongRunStatistics(Series[place], Common);

    /// <summary>A place's lead, or null unless it had cases in this period or the one before.</summary>
    public LogSeries? LeadAt(int place, int t) =>
        Leads[place] is { } lead
        && Math.Min(t, lead.Last) >= Math.Max(t - 1, lead.First)
        && lead.At(t) + lead.At(t - 1) > 0
            ? lead
            : null;

    // A related series may swing more or less than these, as illness of all causes swings less than confirmed
    // influenza. So its growth is scaled to the same mean change over four periods, at the same times of year.
    private double[] RelatedGrowth(CommonGrowth related)
    {
        double perYear = Periods.YearDays / PeriodDays;
        static bool IsKnown(CommonGrowth growth, int t) => t >= 4 && growth.Weight[t] > 0 && growth.Weight[t - 3] > 0;

        int count = related.Weight.Length;
        // Both sums start from a few usual changes, so that a short overlap leaves the scale near 1.
        double own = 4,
            other = 4;
        for (int t = 0; t < Length; t++)
        {
            double sum = 0,
                years = 0;
            for (double s = t + count - Length; s >= 0 && IsKnown(Common, t); s -= perYear)
                (sum, years) = IsKnown(related, (int)s)
                    ? (sum + Math.Abs(related.Change((int)s - 4, (int)s)), years + 1)
                    : (sum, years);
            (own, other) = years > 0 ? (own + Math.Abs(Common.Change(t - 4, t)), other + sum / years) : (own, other);
        }
        double scale = own / other;
        var growth = new double[count];
        for (int t = 0; t < count; t++)
            growth[t] = related.Weight[t] > 0 ? scale * related[t] : double.NaN;
        return growth;
    }
}
