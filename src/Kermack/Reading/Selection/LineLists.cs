namespace Kermack.Data;

/// <summary>
/// Counts the rows of a line list. Between its first case and its last, a period with no row had no case.
/// </summary>
internal static class LineLists
{
    /// <param name="last">The last day on which any selected row falls.</param>
    public static RawSeries Count(RawSeries cases, double last, Query query, DateColumn dates)
    {
        bool weekly = query.Options.CountBy == CountPeriod.Week && !dates.NamesPeriods;
        WeekSystem system = query.Options.Weeks ?? WeekSystem.Iso;
        double first = End(cases.Points[0].Day);
        dates.Axis.RequireSpan(first, last);
        var counts = new List<Point>();
        int at = 0;
        for (double day = first; day <= End(last); day = Next(day))
        {
            double sum = 0;
            while (at < cases.Points.Length && End(cases.Points[at].Day) <= day)
                sum += cases.Points[at++].Value;
            counts.Add(new Point(day, sum, 0));
        }
        return cases with
        {
            Points = [.. counts],
            Revisions = Array.ConvertAll(cases.Revisions, revision => revision with { Day = End(revision.Day) }),
        };

        double End(double day) =>
            !weekly ? Math.Ceiling(day)
            : dates.Axis.IsDated ? Calendars.WeekEnd(day, system)
            : 7 * Math.Ceiling(day / 7);

        double Next(double day) => weekly ? day + 7 : dates.NextPeriod(day);
    }
}
