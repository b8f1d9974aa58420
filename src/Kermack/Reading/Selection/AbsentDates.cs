namespace Kermack.Data;

/// <summary>Fills in the dates that have no row, where such a date had no case.</summary>
internal static class AbsentDates
{
    /// <param name="days">Every date of the table, in order. They give the step and the first date.</param>
    /// <param name="last">The day up to which to fill.</param>
    public static Reading[] Fill(
        RawSeries raw,
        SeriesKind kind,
        double[] days,
        double last,
        DateColumn dates,
        ReadLog log
    )
    {
        if (kind == SeriesKind.Prevalence)
        {
            throw new InputException(
                $"{Option.Absent.LeaveOut("zero")} is for counts of new cases. With no new case, the number ill is "
                    + $"still unknown, so leave it out."
            );
        }
        dates.Axis.RequireSpan(days[0], last);
        double step = Steps.Unit(days);
        if (step < 1)
            throw new InputException(
                $"{Option.Absent.With(Absent.Zero)} needs whole days, weeks or months. Add the rows of zeros instead."
            );
        List<Reading> readings = [.. raw.Readings()];
        var present = new HashSet<double>(raw.Points.Select(point => point.Day));
        int written = readings.Count,
            before = -1;
        for (double day = days[0]; day <= last; day = Next(day))
        {
            while (before + 1 < written && readings[before + 1].Day < day)
                before++;
            // A running total stays as it was, and is unknown before its first row.
            if (!present.Contains(day) && (kind == SeriesKind.Incidence || before >= 0))
                readings.Add(new Reading(day, kind == SeriesKind.Incidence ? 0 : readings[before].Value));
        }
        if (readings.Count > written)
            log.Note($"There is no row for {Words.Count(readings.Count - written, "date")}, taken to have no case.");
        return [.. readings.OrderBy(reading => reading.Day)];

        double Next(double day)
        {
            if (dates.NamesPeriods)
                return dates.NextPeriod(day);
            if (step < Calendars.ShortestMonth || !dates.Axis.IsDated)
                return day + step;
            bool endsMonth = DateOnly.FromDayNumber((int)day + 1).Day == 1;
            return endsMonth ? Calendars.NextMonthEnd(day) : DateOnly.FromDayNumber((int)day).AddMonths(1).DayNumber;
        }
    }
}
