namespace Kermack.Data;

/// <summary>A change to the value of one day. The first for a day gives its first value, even if that is 0.</summary>
internal readonly record struct Revision(double Day, double Reported, double Change);

/// <summary>How the values of a series came to be what they are: each change, and the day of its report.</summary>
/// <param name="FirstReport">The day of the file's first report, before which nothing can be replayed.</param>
/// <param name="KnownOn">The day on which the series stood as it does.</param>
/// <param name="IsSnapshot">Whether a day had no value until its first revision. Otherwise it had no cases.</param>
internal sealed record ReportHistory(Revision[] Revisions, double FirstReport, double KnownOn, bool IsSnapshot)
{
    /// <summary>The usual days from the newest date of a report to the report itself.</summary>
    public double Lag { get; init; }

    /// <summary>The history as it stood on an earlier day.</summary>
    public ReportHistory Until(double day)
    {
        Revision[] known = Array.FindAll(Revisions, revision => revision.Reported <= day);
        double last = IsSnapshot && known.Length > 0 ? known.Max(revision => revision.Reported) : day;
        return this with { Revisions = known, KnownOn = last };
    }

    /// <summary>The values that these revisions add up to, on the days of some readings.</summary>
    public Reading[] Values(IEnumerable<Reading> readings)
    {
        var sums = new Dictionary<double, double>();
        foreach (Revision revision in Revisions)
            sums[revision.Day] = sums.GetValueOrDefault(revision.Day) + revision.Change;
        return
        [
            .. readings
                .Where(reading => sums.ContainsKey(reading.Day) || (!IsSnapshot && reading.Day <= KnownOn))
                .Select(reading => reading with { Value = Math.Round(sums.GetValueOrDefault(reading.Day), 9) }),
        ];
    }
}
