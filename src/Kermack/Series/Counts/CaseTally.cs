namespace Kermack.Data;

/// <summary>The running total of some counts, from which the cases of any span of time follow.</summary>
internal sealed class CaseTally
{
    private const double Year = 365;

    private readonly double[] totals;

    /// <param name="marks">In time order.</param>
    /// <param name="casesPerUnit">What turns a rate into the cases that it is worth.</param>
    public CaseTally(IEnumerable<MarkedCount> marks, double casesPerUnit)
    {
        Counts = [.. marks.Select(mark => mark.Count with { Value = mark.Count.Value * casesPerUnit })];
        totals = new double[Counts.Length + 1];
        for (int i = 0; i < Counts.Length; i++)
            totals[i + 1] = totals[i] + Counts[i].Value;
    }

    public NewCount[] Counts { get; }

    public double Total => totals[^1];

    public double Sum(double from, double until) => TotalBy(until) - TotalBy(from);

    /// <summary>The most cases that any span of so many days holds.</summary>
    public double Most(double days) => Counts.Max(count => Sum(count.End - days, count.End));

    /// <summary>The day by which there had been so many cases, or else the last day.</summary>
    public double DayOfCase(double number) =>
        Array.FindIndex(totals, total => total >= number) is > 0 and int after
            ? Counts[after - 1].End
            : Counts.LastOrDefault().End;

    /// <summary>Whether no one year holds nearly all of the cases, and the disease is not a new one.</summary>
    public bool IsEndemic(double cadenceDays)
    {
        if (!(Total > 0))
            return false;
        // The zeros after the last case say that an outbreak has ended, and nothing of whether it recurs.
        double start = Array.Find(Counts, count => count.Value > 0).Start,
            end = Array.FindLast(Counts, count => count.Value > 0).End;
        return Counts[^1].End - start > 1.1 * Year && Most(Year) < 0.85 * Total && !Emerges(start, end, cadenceDays);
    }

    // A new disease never falls back to the level of its first days, as a seasonal one does every year.
    private bool Emerges(double start, double end, double cadenceDays)
    {
        double days = Math.Max(5, cadenceDays),
            opening = Sum(start, start + days) / days,
            month = Math.Max(28, days);
        for (double from = start + Year / 2; from + month <= end; from += month / 2)
        {
            if (Sum(from, from + month) / month < 2 * opening)
                return false;
        }
        return opening < 0.02 * Total / (end - start);
    }

    // A report that straddles the time is shared out evenly.
    private double TotalBy(double time)
    {
        int next = NewCountSums.FirstEndingAfter(Counts, time);
        return next == Counts.Length
            ? Total
            : totals[next] + Counts[next].Value * Math.Max(0, time - Counts[next].Start) / Counts[next].Days;
    }
}
