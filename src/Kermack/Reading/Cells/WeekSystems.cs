namespace Kermack.Data;

/// <summary>Tells ISO weeks from MMWR weeks, which differ in the years that have a week 53.</summary>
internal static class WeekSystems
{
    public static WeekSystem Settle(DateText[] dates, Phrase header, WeekSystem? given, ReadLog log)
    {
        int lead = Conflicts(dates, WeekSystem.Mmwr) - Conflicts(dates, WeekSystem.Iso);
        bool saysMmwr = header.Has(Meaning.Mmwr) && !header.Has(Meaning.Iso);
        WeekSystem system = given ?? (lead < 0 || (lead == 0 && saysMmwr) ? WeekSystem.Mmwr : WeekSystem.Iso);
        string reason =
            given is not null ? "as given"
            : lead != 0 ? "as the years with a week 53 show"
            : header.Has(Meaning.Mmwr | Meaning.Iso) ? "as the header suggests"
            : "though the file does not show it";
        if (system == WeekSystem.Iso)
            log.Note(
                $"Weeks are ISO weeks, {reason}, each dated by its Sunday. For Saturdays, give "
                    + $"{Option.Weeks.Set(WeekSystem.Mmwr)}."
            );
        else
            log.Note(
                $"Weeks are MMWR weeks, {reason}, each dated by its Saturday. For Sundays, give "
                    + $"{Option.Weeks.Set(WeekSystem.Iso)}."
            );
        return system;
    }

    /// <summary>
    /// A week that spans New Year is often given the calendar year of one of its days, as in 2024-52, 2024-01, 2025-02.
    /// It gets the year that makes it follow on from both its neighbours.
    /// </summary>
    public static void MendYears(DateText[] dates, IReadOnlyList<string> texts, ReadLog log)
    {
        for (int i = 1; i + 1 < dates.Length; i++)
        {
            (DateText before, DateText week, DateText after) =
                dates[i - 1].A <= dates[i + 1].A
                    ? (dates[i - 1], dates[i], dates[i + 1])
                    : (dates[i + 1], dates[i], dates[i - 1]);
            if (week.Form != DateForm.Week || after.A != before.A + 1)
                continue;
            int year = (before.B, week.B, after.B) switch
            {
                (52 or 53, 1, 2) when week.A == before.A => after.A,
                (51, 52, 1) or (52, 53, 1) when week.A == after.A => before.A,
                _ => week.A,
            };
            if (year == week.A)
                continue;
            dates[i] = week with { A = year };
            log.Note($"{texts[i]} spans New Year, and by its place is read as week {week.B} of {year}.");
        }
    }

    // Counts the years in which the file has a week 53 and the system has none, or the other way round.
    private static int Conflicts(DateText[] dates, WeekSystem system)
    {
        var weeks = new HashSet<int>();
        foreach (DateText date in dates)
        {
            if (date.Form == DateForm.Week)
                weeks.Add(100 * date.A + date.B);
        }
        int conflicts = 0;
        foreach (int week in weeks)
        {
            // Weeks are keyed as 100 × year + week, so week 52 plus 49 is week 1 of the next year.
            bool skips53 = week % 100 == 52 && !weeks.Contains(week + 1) && weeks.Contains(week + 49);
            if (week % 100 == 53 || skips53)
                conflicts += Calendars.HasWeek53(week / 100, system) == skips53 ? 1 : 0;
        }
        return conflicts;
    }
}
