namespace Kermack.Data;

/// <summary>Warns where the headers say that a column holds something other than counts of new cases.</summary>
internal sealed class ColumnWarnings(Query query, Phrase header, Reading[] readings, ReadLog log)
{
    public void Check(SeriesKind kind, SeriesUnit unit, TimeAxis axis)
    {
        double step = Steps.Cadence(readings);
        if (
            step < header.WindowDays
            && !header.Has(Meaning.Rate)
            && readings.Length > 1
            && kind != SeriesKind.Prevalence
        )
        {
            NotCounts(
                $"is named for {header.WindowDays} days but given every {Words.Count(step, "day")}. If each value is "
                    + $"the sum of those days, each case is counted several times. Choose a column of new counts with "
                    + $"{Option.Column}."
            );
        }
        if (query.Options.Column is null && CountNames.SubjectOf(header) == Subject.Effort)
        {
            NotCounts(
                $"is named like a number of sites or samples, but is read as cases. Choose a column of cases with "
                    + $"{Option.Column}."
            );
        }
        if (!unit.IsCounted && (!unit.AddsUp || unit.Words != ""))
        {
            string what = unit.Kind == ValueUnit.Share ? "a share" : "a rate";
            NotCounts(
                $"is read as {(unit.AddsUp ? $"{unit.Words}s" : what)}, not as numbers of people. Its growth can be "
                    + $"told, but totals and immunity cannot. If the file has counts, choose them with {Option.Column}."
            );
        }
        else if (!unit.IsCounted)
        {
            log.Note("The values are not whole numbers, so they are not taken for counts of people.");
        }
        else if (IsAverage())
        {
            NotCounts(
                $"is named like an average or an estimate, but is read as numbers of people. Growth may still be "
                    + $"right, but intervals are too narrow. Choose a column of counts with {Option.Column}."
            );
        }
        bool mayBePrevalence = query.Options.Kind is null && kind == SeriesKind.Incidence && NamesInfected(header);
        if (mayBePrevalence && query.Layout.Columns.Find(NamesSusceptible) is { } susceptible)
        {
            log.Warn(
                WarningCodes.KindGuessed,
                $"{ReadLog.Quote(header.Text)} is read as incidence, but beside {ReadLog.Quote(susceptible.Name)} it "
                    + $"is likely the number ill at the time. If so, each case is counted many times; give "
                    + $"{Option.Kind.Set(SeriesKind.Prevalence)}."
            );
        }
        if (readings.Length >= 3 && step == 1)
            CheckWeeks(axis);
    }

    // The rows are a day apart, so neither the header nor the title should speak of weeks.
    private void CheckWeeks(TimeAxis axis)
    {
        // A header of one letter, such as t, names no unit.
        bool inDays = axis.IsDated || (query.Time.Header.Has(Meaning.Day) && query.Time.Header.Text.Length > 1);
        if (inDays && SpeaksOfWeeks(header) && header.Has(Meaning.Measure) && !header.Has(Meaning.Derived))
        {
            NotCounts(
                $"is named for weeks but given every day. If each value is the sum of seven days, each case is counted "
                    + $"seven times. Choose a column of daily counts with {Option.Column}."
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

    // A place can be named like an average, so the word alone is not enough.
    private bool IsAverage() =>
        header.Has(Meaning.Rate) && (header.Has(Meaning.Measure) || Array.Exists(readings, one => one.Value % 1 != 0));

    private void NotCounts(Message finding) =>
        log.Warn(WarningCodes.NotCounts, $"{ReadLog.Quote(header.Text)} {finding}");

    private static bool SpeaksOfWeeks(Phrase phrase) =>
        !phrase.Has(Meaning.Day)
        && (phrase.Has(Meaning.Week) || phrase.Text.Contains("weekly", StringComparison.OrdinalIgnoreCase));

    private static bool NamesInfected(Phrase header) =>
        Phrase.Key(header.Text) is "i" or "it" || header.IsOnly(Meaning.Cases, Meaning.Amount);

    private static bool NamesSusceptible(Column column) =>
        Phrase.Key(column.Name) is var key && (key is "s" or "st" || key.Contains("suscept", StringComparison.Ordinal));
}
