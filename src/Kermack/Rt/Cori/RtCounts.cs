using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// The two sides of the renewal equation: the cases that were caused here, and all that can cause more.
/// </summary>
internal sealed class RtCounts
{
    private readonly IReadOnlyList<NewCount> reports;
    private readonly double[] infectious;

    public RtCounts(IReadOnlyList<NewCount> reports, CaseSeries? imports, ReportingDelay? delay)
    {
        (this.reports, Daily) = (reports, new DailyCounts(reports));
        double[] local = Daily.Reported;
        if (delay is not null)
        {
            local = Deconvolution.Infections(WithGaps(local), delay);
            for (int day = 0; day < local.Length; day++)
                local[day] = Daily.Filled[day] > 0 ? 0 : local[day];
        }
        Cases = [.. reports.Select(report => delay is null ? report.Value : Daily.Sum(local, report))];
        infectious = [.. local];
        // Imports are few and follow no curve, so they are moved by the mean delay and not sharpened.
        foreach (NewCount imported in imports?.NewCounts ?? [])
        {
            int end = Math.Min(local.Length, Daily.Index(imported.End));
            for (int day = Math.Max(0, Daily.Index(imported.Start)); day < end; day++)
                infectious[day] += Math.Max(0, imported.Value) / imported.Days;
        }
    }

    public DailyCounts Daily { get; }

    /// <summary>The local cases of each report or, with a delay, the infections behind them.</summary>
    public double[] Cases { get; }

    /// <summary>The infectiousness of the reported cases, local and imported.</summary>
    public double[] Seen(SerialInterval serial) => serial.Infectiousness(infectious);

    /// <summary>All the infectiousness in the days of each report, with that of the cases filled in for gaps.</summary>
    public double[] OfEachReport(SerialInterval serial)
    {
        double[] daily = serial.Infectiousness(WithGaps(infectious));
        return [.. reports.Select(report => Daily.Sum(daily, report))];
    }

    private double[] WithGaps(double[] daily) => [.. daily.Zip(Daily.Filled, (seen, filled) => seen + filled)];
}
