namespace Kermack.Forecasting;

/// <summary>
/// Totals on the scale of log(total + 1), with their gaps bridged, and running measures of how they move. A value at a
/// reported period uses no later total. A lone backlog counts as a gap.
/// </summary>
internal sealed class LogSeries
{
    /// <summary>
    /// A period with no cases, right after one with at least this many, is taken to have had no report.
    /// </summary>
    public const double SurelyNotZero = 10;

    private const double SteadyRatio = 1.5,
        SpikeRatio = 2.5;

    private readonly double[] sums;

    public LogSeries(double[] totals, bool isCounted)
    {
        int count = totals.Length;
        Scale = isCounted ? 1 : ScaleOfRates(totals);
        (Logs, IsReported, sums) = (new double[count], new bool[count], new double[count + 1]);
        (First, Last) = (count, -1);
        for (int t = 0; t < count; t++)
        {
            if (!(totals[t] >= 0) || (totals[t] == 0 && Last >= 0 && totals[Last] * Scale >= SurelyNotZero))
                continue;
            if (IsLoneSpike(totals, t))
                continue;
            (Logs[t], IsReported[t], First) = (Math.Log(totals[t] * Scale + 1), true, Math.Min(First, t));
            for (int s = Last + 1; s < t; s++)
                Logs[s] = Last < 0 ? Logs[t] : double.Lerp(Logs[Last], Logs[t], (s - Last) / (double)(t - Last));
            Last = t;
        }
        Array.Fill(Logs, Logs[Math.Max(0, Last)], Last + 1, count - Last - 1);
        for (int t = 0; t < count; t++)
            sums[t + 1] = sums[t] + (IsReported[t] ? totals[t] * Scale + 1 : Math.Exp(Logs[t]));
        Roughness = Running.Mean(count, Running.Short, 0.2, GrowthChange);
    }

    /// <summary>The factor that turns rates into numbers that can stand for counts. It is 1 for counts.</summary>
    public double Scale { get; }

    public double[] Logs { get; }

    public bool[] IsReported { get; }

    /// <summary>The first reported period.</summary>
    public int First { get; }

    /// <summary>The last reported period, or -1 if there is none.</summary>
    public int Last { get; }

    /// <summary>The recent mean of <see cref="GrowthChange"/>.</summary>
    public double[] Roughness { get; }

    public double At(int t) => Logs[Math.Clamp(t, 0, Logs.Length - 1)];

    /// <summary>The change into a period, which is 0 before the series starts.</summary>
    public double Growth(int t) => At(t) - At(t - 1);

    public bool HasGrowth(int t) => t > 0 && IsReported[t] && IsReported[t - 1];

    /// <summary>
    /// The size of the change in growth, capped so that a backlog counts for little. NaN across a gap.
    /// </summary>
    public double GrowthChange(int t) =>
        HasGrowth(t) && HasGrowth(t - 1) ? Math.Min(2, Math.Abs(Growth(t) - Growth(t - 1))) : double.NaN;

    /// <summary>The logarithm of the mean total from one period to another, as far as the series goes back.</summary>
    public double LogMean(int from, int to)
    {
        to = Math.Clamp(to, 0, Logs.Length - 1);
        from = Math.Min(Math.Max(from, First), to);
        // The difference of two large sums can lose a small total altogether.
        return Math.Log(Math.Max(1, (sums[to + 1] - sums[from]) / (to + 1 - from)));
    }

    /// <summary>How much the growth into a period says about that of other places, from 0 to 1.</summary>
    public double SignalWeight(int t) =>
        HasGrowth(t)
            ? 1 / (1 + 10 * Roughness[t] * Roughness[t] + 30 / (sums[t + 1] - sums[t - 1] + 2)) * (Logs[t] > 0 ? 1 : 0)
            : 0;

    // A backlog: one total far above three steady ones around it. Only the total after it can tell it from a surge.
    private bool IsLoneSpike(double[] totals, int t)
    {
        if (t < 2 || t + 1 == totals.Length)
            return false;
        double low = Math.Min(totals[t + 1], Math.Min(totals[t - 1], totals[t - 2])),
            high = Math.Max(totals[t + 1], Math.Max(totals[t - 1], totals[t - 2]));
        return low * Scale >= SurelyNotZero && high < SteadyRatio * low && totals[t] > SpikeRatio * high;
    }

    // Rates become large numbers, so that adding one changes little. If zero occurs, the smallest rate is about one
    // case.
    private static double ScaleOfRates(double[] totals)
    {
        double[] positive = Array.FindAll(totals, total => total > 0);
        if (positive.Length == 0)
            return 1;
        Array.Sort(positive);
        double large = 1000 / positive[positive.Length / 2];
        return Array.IndexOf(totals, 0) < 0 ? large : Math.Min(large, 1 / positive[0]);
    }
}
