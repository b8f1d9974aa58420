namespace Kermack.Data;

/// <summary>Warns where the headers say that a column holds something other than counts of new cases.</summary>
internal static class ColumnWarnings
{
    public static void Check(Query query, Phrase header, Reading[] readings, SeriesKind kind, ReadLog log)
    {
        if (
            header.WindowDays > 0
            && !header.Has(Meaning.Rate)
            && readings.Length > 1
            && kind != SeriesKind.Prevalence
            && Steps.Cadence(readings) is var step
            && step < header.WindowDays
        )
        {
            log.Warn(
                WarningCodes.NotCounts,
                $"{ReadLog.Quote(header.Text)} is named for {header.WindowDays} days but given every "
                    + $"{Words.Count(step, "day")}. If each value is the sum of those days, each case is counted "
                    + $"several times. Choose a column of new counts with {Option.Column}."
            );
        }
        if (query.Options.Column is null && CountNames.SubjectOf(header) == Subject.Effort)
        {
            log.Warn(
                WarningCodes.NotCounts,
                $"{ReadLog.Quote(header.Text)} is named like a number of sites or samples, but is read as cases. "
                    + $"Choose a column of cases with {Option.Column}."
            );
        }
        // A place can be named like an average, so the word alone is not enough.
        if (
            (header.Has(Meaning.Rate) || (header.Has(Meaning.Window) && header.Has(Meaning.Incidence)))
            && (
                header.Has(Meaning.Measure)
                || header.Text.Contains('%')
                || Array.Exists(readings, reading => reading.Value % 1 != 0)
            )
        )
        {
            log.Warn(
                WarningCodes.NotCounts,
                $"{ReadLog.Quote(header.Text)} is named like a rate, a share or an average, but is read as numbers of "
                    + $"people. Growth may still be right, but totals, intervals and immunity are not. Choose a column "
                    + $"of counts with {Option.Column}, or convert it to counts."
            );
        }
        if (
            query.Options.Kind is null
            && kind == SeriesKind.Incidence
            && NamesInfected(header)
            && query.Layout.Columns.Find(NamesSusceptible) is { } susceptible
        )
        {
            log.Warn(
                WarningCodes.KindGuessed,
                $"{ReadLog.Quote(header.Text)} is read as incidence, but beside {ReadLog.Quote(susceptible.Name)} it "
                    + $"is likely the number ill at the time. If so, each case is counted many times; give "
                    + $"{Option.Kind.Set(SeriesKind.Prevalence)}."
            );
        }
    }

    /// <summary>Warns where a header or a title speaks of weeks, but the rows are a day apart.</summary>
    public static void CheckWeeks(Query query, Phrase header, Reading[] readings, TimeAxis axis, ReadLog log)
    {
        if (readings.Length < 3 || Steps.Cadence(readings) != 1)
            return;
        // A header of one letter, such as t, names no unit.
        bool inDays = axis.IsDated || (query.Time.Header.Has(Meaning.Day) && query.Time.Header.Text.Length > 1);
        if (inDays && SpeaksOfWeeks(header) && header.Has(Meaning.Measure) && !header.Has(Meaning.Derived))
        {
            log.Warn(
                WarningCodes.NotCounts,
                $"{ReadLog.Quote(header.Text)} is named for weeks but given every day. If each value is the sum of "
                    + $"seven days, each case is counted seven times. Choose a column of daily counts with "
                    + $"{Option.Column}."
            );
        }
        else if (!inDays && (SpeaksOfWeeks(header) || SpeaksOfWeeks(new Phrase(query.Layout.Title))))
        {
            log.Warn(
                WarningCodes.AmbiguousDates,
                "The file speaks of weeks, but its numbers are read as days. If they are weeks, every rate is seven "
                    + "times too fast; head their column 'week', or write them as W1, W2."
            );
        }
    }

    private static bool SpeaksOfWeeks(Phrase phrase) =>
        !phrase.Has(Meaning.Day)
        && (phrase.Has(Meaning.Week) || phrase.Text.Contains("weekly", StringComparison.OrdinalIgnoreCase));

    private static bool NamesInfected(Phrase header) =>
        Phrase.Key(header.Text) is "i" or "it" || header.IsOnly(Meaning.Cases, Meaning.Amount);

    private static bool NamesSusceptible(Column column) =>
        Phrase.Key(column.Name) is var key && (key is "s" or "st" || key.Contains("suscept", StringComparison.Ordinal));
}
