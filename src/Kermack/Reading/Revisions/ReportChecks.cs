namespace Kermack.Data;

/// <summary>Looks for signs that the column of report dates is not what the options say.</summary>
internal sealed class ReportChecks(Query query, ReportDates reports)
{
    // If more than this share of rows is reported before its date, the two columns were probably swapped.
    private const double MostEarlyShare = 0.3;

    // Late reports dwindle, so in so many successive ones more than this share must be smaller than the one before.
    private const int LeastSuccessions = 20;
    private const double LeastFallShare = 0.1;

    /// <summary>The shortest delay in days. Rows reported before their date get a warning, or are refused.</summary>
    /// <param name="slack">The days by which a report may come before its date.</param>
    public double ShortestDelay(List<Point[]> parts, double slack, ReadLog log)
    {
        int rows = 0,
            early = 0,
            line = int.MaxValue;
        double shortest = double.MaxValue;
        foreach (Point[] part in parts)
        {
            foreach (Point row in part)
            {
                if (double.IsNaN(row.Value) || double.IsNaN(row.Reported))
                    continue;
                rows++;
                if (row.Reported < row.Day - slack)
                    (early, line) = (early + 1, Math.Min(line, row.Line));
                else
                    shortest = Math.Min(shortest, row.Reported - row.Day);
            }
        }
        shortest = Math.Max(0, shortest);
        if (early == 0)
            return shortest;
        string finding =
            $"In {Words.Count(early, "row")} of '{query.Layout.File}', first on line {line}, '{reports.Column.Name}' "
            + $"is "
            + "before the date of the cases.";
        if (early > MostEarlyShare * rows)
            throw new InputException(
                $"{finding} If the columns are swapped, exchange {Option.Date} and {reports.NamedBy}."
            );
        log.Warn(
            WarningCodes.EarlyReports,
            $"{finding} They count as reported without delay, and any dated after the last report are left out. "
                + "Correct the dates if they are slips."
        );
        return shortest;
    }

    /// <summary>Refuses rows that are said to add cases, but look like the count as then known.</summary>
    /// <param name="parts">The rows of each part, by date and then by report.</param>
    public void RefuseRunningCounts(IEnumerable<Point[]> parts)
    {
        int successions = 0,
            rises = 0,
            falls = 0;
        foreach (Point[] rows in parts)
        {
            for (int i = 1; i < rows.Length; i++)
            {
                if (
                    rows[i].Day != rows[i - 1].Day
                    || rows[i].Reported == rows[i - 1].Reported
                    || !(rows[i - 1].Value > 1)
                )
                    continue;
                successions++;
                rises += rows[i].Value > rows[i - 1].Value ? 1 : 0;
                falls += rows[i].Value < 0.8 * rows[i - 1].Value ? 1 : 0;
            }
        }
        if (successions < LeastSuccessions || rises == 0 || falls > LeastFallShare * successions)
            return;
        // A column that is named as the report date must first be taken away from that option.
        Mention snapshot = query.Options.ReportDate is { } name
            ? Option.Snapshot.With(name)
            : Option.Snapshot.Set(ReadOptions.EachColumn);
        throw new InputException(
            $"In '{query.Layout.File}' the counts of a date hardly ever fall from one report to the next, so each "
                + $"looks like the count as then known, and adding them would count cases many times. Give {snapshot} "
                + $"instead, or {Option.Kind.Set(SeriesKind.Incidence)} if they are all different cases."
        );
    }
}
