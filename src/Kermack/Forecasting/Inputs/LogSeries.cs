namespace Kermack.Forecasting;

/// <summary>
/// Totals on the scale of log(total + 1), with their gaps bridged, and running measures of how they move. A doubted total
/// is moved towards the bridge as far as it is doubted, so that nothing jumps where a count turns into a gap. A value at a
/// trusted period uses no later total.
/// </summary>
internal sealed class LogSeries
{
    // With less trust than this, a period holds so little of its own total that its growth would be only the bridge's.
    private const double LeastTrust = 0.1;

    private readonly double[] sums;

    public LogSeries(DoubtedTotals totals, bool isCounted)
    {
        int count = totals.Values.Length;
        Scale = isCounted ? 1 : ScaleOfRates([.. totals.Values.Where((_, t) => totals.Trust(t) > 0.5)]);
        (Logs, Trust, IsReported, sums) = (
            new double[count],
            new double[count],
            new bool[count],
            new double[count + 1]
        );
        for (int t = 0; t < count; t++)
        {
            (Trust[t], IsReported[t]) = (totals.Trust(t), totals.Trust(t) > LeastTrust);
            Logs[t] = IsReported[t] ? Math.Log(totals.Values[t] * Scale + 1) : 0;
        }
        (First, Last) = (
            Array.IndexOf(IsReported, true) is >= 0 and int first ? first : count,
            Array.LastIndexOf(IsReported, true)
        );
        Bridge();
        for (int t = 0; t < count; t++)
            sums[t + 1] = sums[t] + (Trust[t] == 1 ? totals.Values[t] * Scale + 1 : Math.Exp(Logs[t]));
        Roughness = Running.Mean(count, Running.Short, 0.2, GrowthChange);
    }

    /// <summary>The factor that turns rates into numbers that can stand for counts. It is 1 for counts.</summary>
    public double Scale { get; }

    public double[] Logs { get; }

    /// <summary>The weight that each period's own total has, from 0 to 1.</summary>
    public double[] Trust { get; }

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

    // A bridge runs straight between the wholly trusted totals on either side, and level after the last of them.
    private void Bridge()
    {
        for (int t = 0, before = -1; t <= Logs.Length; t++)
        {
            if (t < Logs.Length && Trust[t] < 1 && t != First)
                continue;
            for (int s = before + 1; s < t && First < Logs.Length; s++)
            {
                double bridge =
                    before < 0 ? Logs[t]
                    : t == Logs.Length ? Logs[s - 1]
                    : double.Lerp(Logs[before], Logs[t], (s - before) / (double)(t - before));
                Logs[s] = IsReported[s] ? double.Lerp(bridge, Logs[s], Trust[s]) : bridge;
            }
            before = t;
        }
    }

    // Rates become large numbers, so that adding one changes little. If zero occurs, the smallest rate is about one
    // case. This only sets the scale of the logarithms, so unlike the series' cases per unit it does not depend on noise.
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
