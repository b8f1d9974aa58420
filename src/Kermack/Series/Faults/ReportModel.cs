namespace Kermack.Data;

/// <summary>
/// The likelihood of a series' reports, for comparing accounts of them. An account is a list of counts: one that holds
/// a zero to be no report leaves it out, and one that holds the next report to cover it joins the two.
/// </summary>
/// <param name="marks">The counts in time order. The caller may change any that has not yet been passed.</param>
/// <param name="stepDays">The usual length of an interval.</param>
internal sealed class ReportModel(List<MarkedCount> marks, double stepDays, double casesPerUnit, FaultPriors priors)
{
    // A report that holds less than this share of a usual one says next to nothing, and must not divide by zero.
    private const double LeastFactor = 0.02;

    // One wild count gives a ratio of about 1, and must not pass for the habit of its weekday.
    private const double LeastVarianceRatio = 2;

    private readonly NewCount[] original = [.. marks.Select(mark => mark.Count)];
    private readonly Dictionary<int, WeekdayPattern> patterns = [];
    private TrendFilter? filter;
    private int passed;

    public List<MarkedCount> Marks => marks;

    public FaultPriors Priors => priors;

    public double Cases(NewCount count) => count.Value * casesPerUnit;

    /// <summary>The steps that a count covers, times its weekday's share of the reports.</summary>
    public double Exposure(NewCount count) => count.Days / stepDays * Math.Max(LeastFactor, WeekdayFactor(count));

    /// <summary>A filter of its own that has seen the counts before this one. It costs least when asked in time order.</summary>
    public TrendFilter Before(int index)
    {
        if (filter is null || passed > index || passed < index - TrendFilter.Memory)
            (filter, passed) = (new TrendFilter(stepDays, priors.Jump), Start(index));
        for (; passed < index; passed++)
            Observe(filter, marks[passed]);
        return filter.Copy();
    }

    /// <summary>The log likelihood of the counts from <paramref name="first"/> up to <paramref name="end"/>, as marked.</summary>
    public double Observe(TrendFilter trend, int first, int end)
    {
        double sum = 0;
        for (int i = first; i < Math.Min(end, marks.Count); i++)
            sum += Observe(trend, marks[i]);
        return sum;
    }

    /// <param name="share">The share of its final count that the report is taken to hold.</param>
    public double Observe(TrendFilter trend, MarkedCount mark, double share = 1, double shareVariance = 0)
    {
        NewCount count = mark.Count;
        double time = (count.Start + count.End) / 2 / stepDays;
        return mark is { IsCount: true, Trust: > 0 }
            ? mark.Trust * trend.Observe(time, Cases(count), share * Exposure(count), mark.Trust, shareVariance)
            : 0;
    }

    /// <summary>
    /// A chance as a doubt. Every count could be wrong, so the least chances are taken as none, and a clean series is
    /// used exactly as it stands. The rest are stretched to leave no step.
    /// </summary>
    public static double DoubtOf(double chance)
    {
        const double Negligible = 0.05;
        return Math.Clamp((chance - Negligible) / (1 - 2 * Negligible), 0, 1);
    }

    // The filter needs some trusted counts to start from, however long a run of missing reports lies between.
    private int Start(int index)
    {
        int first = index;
        for (double seen = 0; first > 0 && seen < TrendFilter.Memory; seen += marks[first].Trust)
            first--;
        return first;
    }

    // Blocks are counted from the end, so that the newest counts get the pattern of the latest weeks.
    private double WeekdayFactor(NewCount count)
    {
        if (stepDays != 1 || count.Days != 1)
            return 1;
        int block = (int)((original[^1].End - count.End) / WeekdayPattern.UsualDays);
        if (!patterns.TryGetValue(block, out WeekdayPattern? pattern))
        {
            double end = Math.Max(
                original[^1].End - block * WeekdayPattern.UsualDays,
                original[0].Start + WeekdayPattern.UsualDays
            );
            Range weeks = FirstEndingAfter(end - WeekdayPattern.UsualDays)..FirstEndingAfter(end);
            patterns[block] = pattern = WeekdayPattern.Of(original.AsSpan(weeks), casesPerUnit);
        }
        return pattern.VarianceRatio > LeastVarianceRatio ? pattern.Factor(count.End) : 1;
    }

    private int FirstEndingAfter(double day) => NewCountSums.FirstEndingAfter(original, day);
}
