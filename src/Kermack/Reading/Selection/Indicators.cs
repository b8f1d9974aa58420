namespace Kermack.Data;

/// <summary>
/// Chooses among rows that measure different things, or the same thing at different levels: cases are never added
/// to deaths, nor a nation to its regions.
/// </summary>
internal sealed class Indicators(Query query, ReadLog log)
{
    private const Meaning NotToBeAdded = Meaning.Deaths | Meaning.OtherCount | Meaning.Derived | Meaning.Cumulative;

    /// <returns>
    /// The series of one measure, and that measure's name. The name is the column's own, unless a label says more.
    /// </returns>
    public (List<RawSeries> Series, string Measure) Choose(List<RawSeries> series, string column)
    {
        string measure = column;
        for (int label = 0; label < query.Labels.Length; label++)
        {
            if (!IsIndicator(query.Labels[label], RawSeries.Values(series, label)))
                continue;
            series = Narrow(series, label);
            if (RawSeries.Values(series, label) is not [var only] || new Phrase(column).Has(Meaning.Measure))
                continue;
            if (new Phrase(only).Has(Meaning.Measure | Meaning.New | Meaning.Cumulative))
                measure = new Phrase(column).Has(Meaning.Cumulative | Meaning.Derived) ? $"{column} ({only})" : only;
        }
        return (series, measure);
    }

    private static bool IsIndicator(Column column, List<string> values) =>
        column.Use == ColumnUse.Indicator
        || (
            column.Use is ColumnUse.Text or ColumnUse.Time
            && values.Count < 200
            && 2 * values.Count(value => new Phrase(value) is { Words: <= 8 } name && name.Has(Meaning.Measure))
                > values.Count
        );

    private List<RawSeries> Narrow(List<RawSeries> series, int label)
    {
        Column column = query.Labels[label];
        List<string> values = RawSeries.Values(series, label);
        if (values.Count == 1 || query.NamedColumns.Contains(column))
            return series;
        List<Phrase> names = values.ConvertAll(value => new Phrase(value));
        // "Local" alone is no level, since it is also the opposite of "imported".
        List<Phrase> places = names.FindAll(name => name.IsOnly(Meaning.Place) || name.IsOnly(Meaning.Whole));
        bool areLevels =
            column.Header.Has(Meaning.Place)
            || places.Exists(name => name.Has(Meaning.Place) && (places.Count > 1 || Phrase.Key(name.Text) != "local"));
        // The column matters only if two of its values share a date. They must do so in one place, unless the values
        // are levels such as nation and region.
        List<int> others =
        [
            .. Enumerable
                .Range(0, query.Labels.Length)
                .Where(other => !areLevels && other != label && query.Labels[other].Use != ColumnUse.Text),
        ];
        if (RawSeries.Clashes(series, others) == RawSeries.Clashes(series, [.. others, label]))
            return series;
        bool canSum = !areLevels && !names.Exists(name => name.Has(NotToBeAdded));
        if (query.Options.Sum && canSum)
            return series;

        if (query.Options.Observed is { } observed && !query.Counts.Exists(count => count.Header.Names(observed)))
        {
            if (names.FindAll(name => name.Names(observed)) is [_, ..] named)
                names = named;
            else if (
                new Phrase(observed).Event is not (Topic.None or Topic.Cases)
                && names.Exists(name => name.Event != Topic.None)
            )
                throw query.Several("kinds of row", column, values, canSum);
        }
        bool amongUnknown = names.Exists(name => CountNames.SubjectOf(name) == Subject.Unknown);
        var ranking = new Ranking<Phrase>(names, name => CountNames.Points(name, amongUnknown));
        bool isMeasure = names.Count == 1 || ranking.Best.Has(Meaning.Measure) || ranking.Best.IsTotal;
        if (ranking.Confidence == Confidence.TossUp || !isMeasure)
            throw query.Several("kinds of row", column, values, canSum);
        string chosen = ranking.Best.Text;
        if (ranking.Rivals is [var rival, ..])
        {
            log.Warn(
                WarningCodes.ColumnGuessed,
                $"The rows of {ReadLog.Quote(chosen)} are read as the cases, but so could those of "
                    + $"{ReadLog.Quote(rival.Text)} be. To read those, give "
                    + $"{Option.Where.Set($"{column.Name}={rival.Text}")}."
            );
        }
        if (query.Options.Sum)
            log.Note($"{Option.Sum} does not add the rows of '{column.Name}', as they measure different things.");
        log.Note(
            $"Of the values of '{column.Name}' ({ReadLog.Labels(values, 6)}), '{chosen}' is read. To choose another, "
                + $"give {Option.Where}."
        );
        return series.FindAll(raw => raw.Labels[label].Equals(chosen, StringComparison.OrdinalIgnoreCase));
    }
}
