namespace Kermack.Forecasting;

/// <summary>What happened at each time of year in the earlier years of a panel, and of series related to it.</summary>
internal sealed class Seasons
{
    // Each year weighs this share of the one after it.
    private const double YearMemory = 0.85;

    private readonly CommonGrowth common;
    private readonly double[] usual,
        usualSums,
        years;

    /// <param name="related">
    /// The growth of related series at each period, or NaN. It ends with the panel, and may start before it.
    /// </param>
    /// <param name="relatedSkill">
    /// The <see cref="SlowSkill"/> of the related series, which stands in while these are short.
    /// </param>
    public Seasons(CommonGrowth common, int count, double periodDays, double[] related, double relatedSkill)
    {
        this.common = common;
        // Periods under five days belong to a series of a few weeks, and those over a quarter show no season.
        PeriodsPerYear = periodDays is >= 5 and <= 92 ? Periods.YearDays / periodDays : double.PositiveInfinity;
        Reach = double.IsFinite(PeriodsPerYear) ? (int)PeriodsPerYear : 0;
        (usual, usualSums, years) = (new double[count + Reach], new double[count + Reach], new double[count + Reach]);
        int offset = related.Length - count;
        for (int t = 0; t < usual.Length; t++)
        {
            double sum = 0,
                weight = 1;
            for (int year = 1; Reach > 0 && Then(t, year) is var s && s + Math.Max(0, offset) > 0; year++)
            {
                double own = s > 0 && s < count ? common.Weight[s] / (common.Weight[s] + 0.2) : 0;
                double other = s + offset >= 0 && s < count && !double.IsNaN(related[s + offset]) ? 1 - own / 2 : 0;
                if (other > 0)
                    (own, sum) = (own / 2, sum + weight * other * related[s + offset]);
                (sum, years[t]) = (sum + weight * own * common[s], years[t] + weight * (own + other));
                weight *= YearMemory;
            }
            usual[t] = sum / (years[t] + 0.05);
            usualSums[t] = usual[t] + (t > 0 ? usualSums[t - 1] : 0);
        }
        SlowSkill = Running.Correlation(count, t => (common.Change(t - 4, t), Change(t - 4, t)));
        for (int t = 0; t < count && related.Length > 0; t++)
            SlowSkill[t] = double.Lerp(relatedSkill, SlowSkill[t], Math.Min(1, t / (2 * PeriodsPerYear)));
        SharpSkill = Running.Correlation(count, t => (common[t] - common[t - 1], Growth(t) - Growth(t - 1)));
    }

    public double PeriodsPerYear { get; }

    /// <summary>How many periods ahead the earlier years can be followed.</summary>
    public int Reach { get; }

    /// <summary>How well earlier years have foretold the change over four periods.</summary>
    public double[] SlowSkill { get; }

    /// <summary>How well they have foretold sudden changes in growth, such as those of a holiday.</summary>
    public double[] SharpSkill { get; }

    /// <summary>The weighted number of earlier years that say something of a period.</summary>
    public double Years(int t) => years[Math.Clamp(t, 0, years.Length - 1)];

    /// <summary>The usual growth into this time of year.</summary>
    public double Growth(int t) => t >= 0 && t < usual.Length ? usual[t] : 0;

    /// <summary>The usual change between two times of year.</summary>
    public double Change(int from, int to) =>
        usualSums[Math.Clamp(to, 0, usual.Length - 1)] - usualSums[Math.Clamp(from, 0, usual.Length - 1)];

    /// <summary>The usual change after a period, averaged with that of one period earlier and one later.</summary>
    public double SmoothChange(int t, int ahead)
    {
        double From(int start) => Change(start, Math.Min(start + ahead, t + Reach));
        return (From(t - 1) + 2 * From(t) + From(t + 1)) / 4;
    }

    /// <summary>The horizon of under a year that ends at the same time of year.</summary>
    public int WithinYear(int ahead) => Math.Min(Reach, (int)Math.Round(ahead % PeriodsPerYear));

    /// <summary>The common change that followed this time of year so many years ago; 0 before the data.</summary>
    public double ChangeYearsAgo(int t, int ahead, int year) =>
        Reach > 0 ? common.Change(Then(t, year), Math.Min(t, Then(t, year) + ahead)) : 0;

    /// <summary>
    /// A series' mean log level at the time of year of a period, in the years known at an origin; or NaN.
    /// </summary>
    public double UsualLevel(LogSeries series, int t, int origin)
    {
        double sum = 0,
            weights = 0,
            weight = 1;
        for (int year = 1; Reach > 0 && Then(t, year) is var s && s >= series.First; year++)
        {
            if (s < origin && series.IsReported[s])
            {
                sum += weight * (series.At(s - 1) + 2 * series.At(s) + series.At(s + 1)) / 4;
                (weights, weight) = (weights + weight, weight * YearMemory);
            }
        }
        return sum / weights;
    }

    private int Then(int t, int year) => t - (int)Math.Round(year * PeriodsPerYear);
}
