namespace Kermack.Data;

/// <summary>Spreads a correction or a backlog over a range of counts.</summary>
internal static class ProportionalShares
{
    /// <summary>
    /// Adds an amount to the positive counts from <paramref name="first"/> up to <paramref name="end"/>, in proportion
    /// to their size, which leaves growth rates as they were. Whole counts stay whole, and the sum is exact.
    /// </summary>
    public static void Add(List<NewCount> counts, int first, int end, double amount)
    {
        double total = Sum(counts, first, end),
            passed = 0,
            given = 0;
        bool whole = double.IsInteger(amount) && double.IsInteger(total);
        for (int i = first; i < end; i++)
        {
            NewCount count = counts[i];
            if (count.Value <= 0)
                continue;
            passed += count.Value;
            // Rounding the running share, not each one, keeps the errors from adding up.
            double due = whole ? Math.Floor(amount * passed / total + 0.5) : amount * passed / total;
            if (due != given)
            {
                Adjustment adjustment = count.Adjustment == Adjustment.None ? Adjustment.Rescaled : count.Adjustment;
                counts[i] = count with { Value = Math.Max(0, count.Value + due - given), Adjustment = adjustment };
            }
            given = due;
        }
    }

    /// <summary>The sum of the positive counts in a range.</summary>
    public static double Sum(List<NewCount> counts, int first, int end)
    {
        double sum = 0;
        for (int i = first; i < end; i++)
            sum += Math.Max(0, counts[i].Value);
        return sum;
    }
}
