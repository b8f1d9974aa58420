namespace Kermack.Data;

/// <summary>Takes a table from its selected cells to finished series.</summary>
/// <remarks>
/// A file is read in these phases. <see cref="CaseFile"/> runs the first two, this constructor the next two once for
/// the whole table, and <see cref="Read"/> the rest for each series.
/// <list type="number">
/// <item><see cref="TableSource"/> finds the format, encoding and separator, and gives rows of text.</item>
/// <item><see cref="Layout"/> finds the header and what each column is for, from the first rows. <see
/// cref="ReportDates"/> takes out the rows that were not yet known.</item>
/// <item><see cref="Query"/> chooses the columns of time and counts, and <see cref="Scan"/> keeps the selected
/// cells.</item>
/// <item><see cref="CellReader"/> settles how dates and numbers are written, from their whole columns, and
/// <see cref="Today"/> leaves out stray dates at the end.</item>
/// <item><see cref="ReportedRows"/>, <see cref="RollUp"/> and <see cref="LineLists"/> reduce the cells to one value a
/// day. <see cref="Measures"/> says what they count, and <see cref="SeriesKinds"/> whether they are running
/// totals.</item>
/// <item><see cref="CaseSeries"/> turns the values into new counts, by <see cref="NewCountRules"/>.</item>
/// </list>
/// </remarks>
internal sealed class SeriesReader
{
    private readonly Query query;
    private readonly Scan scan;
    private readonly CellReader cells;
    private readonly Today today;
    private readonly Measures measures;
    private readonly Populations? populations;
    private readonly ReadLog shared;
    private readonly List<SampleSeries> sample;
    private readonly KindContext kindContext;
    private readonly ReportedRows? reported;
    private readonly SeriesReader? imports;
    private readonly double lastDay;

    /// <param name="end">The stray rows, if another reading of the same table has found them.</param>
    public SeriesReader(Layout layout, ReadOptions options, ReadLog log, StrayEnd? end = null)
    {
        query = new Query(layout, options, shared = new ReadLog(log));
        scan = new Scan(query, shared);
        if (
            options.Where.Count > 0
            && (scan.Parts.Count == 0 || options.Where.Count > query.NamedColumns.Length)
            && LabelValues.Respell(layout, options.Where) is var filters
            && !filters.SequenceEqual(options.Where)
        )
        {
            query = new Query(layout, options with { Where = filters }, shared = new ReadLog(log));
            scan = new Scan(query, shared);
        }
        if (scan.Parts.Count == 0 && options.Where.Count > 0)
        {
            throw new InputException(
                $"No dated row of '{layout.File}' has {string.Join(" and ", options.Where)}. Leave out a "
                    + $"{Option.Where}."
            );
        }
        if (scan.Parts.Count == 0)
        {
            throw new InputException(
                $"'{layout.File}' has no row with a date in '{query.Time.Header.Text}'. Write dates like "
                    + $"2020-03-31, add a column of years beside names of months, or name another column with "
                    + $"{Option.Date}."
            );
        }
        NoteColumns();
        cells = new CellReader(query, scan, shared);
        measures = new Measures(query, scan, cells);
        today = new Today(query, cells, measures);
        cells.End = end ?? today.OfTable(scan);
        // A line list ends with the last of its selected cases, whatever the other rows do.
        if (end is null && query.IsLineList && layout.ReportDates is null && options.Where.Count > 0)
            cells.End = cells.End.And(today.OfSeries(scan.Parts.ConvertAll(part => cells.Read(part, isStrict: false))));
        populations = options is { Population: null, PopulationColumn: null, PopulationFile: { } path }
            ? new(path)
            : null;
        reported = layout.ReportDates is { } reports ? new ReportedRows(query, reports, scan, cells, shared) : null;
        if (query.IsLineList && !query.AbsentIsZero)
            throw new InputException(
                $"In a line list, a date with no row had no case. Leave out {Option.Absent.LeaveOut("missing")}."
            );
        // A table of dates and counts alone has no other column to consult.
        sample =
            layout.Columns.Count > 2 && layout.ReportDates is null && !query.IsLineList
                ? SampleSeries.Of(query, scan, cells)
                : [];
        kindContext = KindVote.Of(query, scan, cells, sample, measures.FirstUnit);
        lastDay = LastDay();
        if (options is { Imported: not null, TakesImported: false })
            imports = new SeriesReader(layout, ImportOptions(), log, cells.End);
    }

    private ReadOptions Options => query.Options;

    /// <summary>The parts of each series, in the order of the file.</summary>
    public List<List<Part>> Groups() =>
        Options.By is null
            ? [scan.Parts]
            : [.. scan.Parts.GroupBy(NameOf, StringComparer.OrdinalIgnoreCase).Select(group => group.ToList())];

    public string NameOf(Part part) =>
        query.EachColumn && part.Count is { } column ? query.SeriesName(column)
        : query.By is null ? query.NameOf(part.Labels)
        : part.Labels[Array.IndexOf(query.Labels, query.By)] is { Length: > 0 } name ? name
        : "(blank)";

    /// <param name="knownKind">The kind of another column of the same rows, which this one shares.</param>
    public CaseSeries Read(List<Part> parts, SeriesKind? knownKind = null)
    {
        var log = new ReadLog(shared);
        string column = parts[0].Count?.Name ?? (query.IsLineList ? "cases" : "count");
        var rollUp = new RollUp(query, scan, cells, kindContext, log);
        if (!query.IsLineList)
            rollUp.RequireOnePlace(parts);
        Column? count = parts[0].Count;
        List<RawSeries> series = WithoutStrays(parts, log).ConvertAll(raw => WithWeight(raw, count));
        if (reported is not null)
            series = series.ConvertAll(part => reported.Collapse(part, measures.UnitOf(count, part.Labels), log));
        if (series.TrueForAll(part => part.Points.Length == 0))
            throw new InputException("Every selected row is dated after the end of reporting. Correct the dates.");
        StrayDates.Check(series, query.IsLineList || reported is not null, cells, log);
        RawSeries raw;
        if (query.IsLineList)
        {
            raw = LineLists.Count(RawSeries.Joined(series), lastDay, query, cells.Dates);
            if (raw.Points is [_, .., var last] && last.Day > reported?.KnownOn)
            {
                log.Note($"The period up to {cells.Dates.Axis.Name(last.Day)} had not ended, and is left out.");
                raw = raw with { Points = raw.Points[..^1] };
            }
        }
        else
        {
            raw = rollUp.Combine(series, column, labels => measures.UnitOf(count, labels));
            column = rollUp.Measure;
        }
        Reading[] all = raw.Readings();
        if (all.Length == 0)
            throw new InputException(
                $"Column '{column}' has no values in the selected rows. Choose another with {Option.Column}."
            );
        Phrase header = query.HeaderOf(column);
        SeriesKind kind = query.ListsCases
            ? query.Kind!.Value
            : SeriesKinds.Settle(all, header, knownKind ?? Options.Kind, kindContext with { Unit = rollUp.Unit }, log);
        if (query is { AbsentIsZero: true, IsLineList: false })
        {
            all = AbsentDates.Fill(raw, kind, cells.DistinctDays(), lastDay, cells.Dates, log);
            raw = reported?.WithLaterValues(raw, all) ?? raw;
        }
        Reading[] readings = Kept(all);
        CaseSeries? imported = imports?.Read(imports.PartsNamed(NameOf(parts[0])), kind);
        if (imported is not null)
            ImportedCases.Check(readings, column, imported.Readings, query, log);
        new ColumnWarnings(query, header, readings, log).Check(kind, rollUp.Unit, cells.Dates.Axis);
        int missing = 0;
        foreach (Point point in raw.Points)
            missing += double.IsNaN(point.Value) && cells.Keeps(point.Day) ? 1 : 0;
        if (missing > 0)
            log.Note($"On {Words.Count(missing, "date")} the value is missing, which is not taken for zero.");
        Topic counted = measures.EventOf(count, query.IsLineList ? raw.Labels : rollUp.MeasureLabels, NameOf(parts[0]));
        bool fillsBeds = kind == SeriesKind.Prevalence && (counted & (Topic.Admissions | Topic.IntensiveCare)) != 0;
        return new CaseSeries(
            readings,
            new SeriesBasis(kind, cells.Dates.Axis, log)
            {
                Name = NameOf(parts[0]),
                Column = column,
                Counted = CountedEvent.Of(kind, counted),
                Unit = fillsBeds && rollUp.Unit.IsCounted ? new SeriesUnit(ValueUnit.Beds) : rollUp.Unit,
                AbsentIsZero = query.SaysAbsentIsZero,
                HasBlanks = missing > 0,
                Earlier = Array.FindAll(all, reading => reading.Day < cells.From),
                Population = Population(parts, raw, log),
                Negatives = Options.Negatives,
                AppliesReportingRules = Options.Habits,
                Marks = IntervalMarks.Settle(query, cells.Dates, sample, readings, kind, log),
                EventDateColumn = Vocabulary.IsEventDate(query.Time.Header) ? query.Time.Header.Text : null,
                JoinedDays = rollUp.RepeatedDates.Joined,
                CompleteUntil = query.IsLineList ? reported?.KnownOn ?? lastDay : double.MaxValue,
                ReportHistory = reported?.HistoryOf(raw),
            },
            imported
        );
    }

    // The day up to which a date with no row can be taken to have had no case.
    private double LastDay()
    {
        if (!query.AbsentIsZero)
            return double.MinValue;
        double last = query.ListsCases ? double.MinValue : cells.DistinctDays().LastOrDefault();
        foreach (Part part in query.IsLineList ? scan.Parts : [])
        {
            if (cells.Read(part, isStrict: false).Points is [.., var newest])
                last = Math.Max(last, newest.Day);
        }
        if (query.SaysAbsentIsZero && cells.To is { } to)
            last = Math.Max(last, to);
        if (reported is null)
            return last;
        return Math.Min(
            reported.KnownOn,
            query.ListsCases || reported.RunsOn ? Math.Max(last, reported.LastReportable) : last
        );
    }

    // A series that is filled with zeros ends with its table. Any other ends with its own last row, which may be stray
    // although other places report until then.
    private List<RawSeries> WithoutStrays(List<Part> parts, ReadLog log)
    {
        List<RawSeries> series = parts.ConvertAll(part => cells.Read(part, isStrict: true));
        bool isAffected =
            query.AbsentIsZero
            || reported is not null
            || !Options.Habits
            || series.Sum(raw => raw.Points.Length) < parts.Sum(part => part.Cells.Count);
        if (isAffected)
            cells.End.Warn(log);
        if (query.AbsentIsZero || (Options.By is null && Options.Where.Count == 0))
            return series;
        StrayEnd own = today.OfSeries(series);
        own.Warn(log);
        return series.ConvertAll(raw => raw with { Points = Array.FindAll(raw.Points, own.Keeps) });
    }

    // Rates are averaged by the population of each place, which a table of places may give.
    private RawSeries WithWeight(RawSeries raw, Column? count) =>
        populations is null || measures.UnitOf(count, raw.Labels).AddsUp
            ? raw
            : raw with
            {
                Population = populations.Of(query.Labels, [raw.Labels]),
            };

    // Imported cases are too few to show reporting habits. In a table of counts the two columns swap roles, so that the
    // local one is still known to hold counts and not places.
    private ReadOptions ImportOptions()
    {
        ReadOptions options = Options with { TakesImported = true, Habits = false };
        return query.IsLineList ? options : options with { Column = Options.Imported, Imported = query.Counts[0].Name };
    }

    private List<Part> PartsNamed(string name) =>
        Options.By is null
            ? scan.Parts
            : scan.Parts.FindAll(part => NameOf(part).Equals(name, StringComparison.OrdinalIgnoreCase));

    private void NoteColumns()
    {
        string dates = string.Join(" and ", query.Time.Columns.Select(column => $"'{column.Name}'"));
        string period = Options.CountBy == CountPeriod.Week ? "week" : "day";
        string counts = query.Counts is [var only] ? $", and counts are from '{only.Name}'" : "";
        if (query.Layout.IsWide || dates != "")
        {
            shared.Note(
                query.Layout.IsWide ? "The table has a column for each date."
                : query.IsLineList ? $"Each row is one case, counted by the {period} of {dates}."
                : $"Time is from {dates}{counts}."
            );
            return;
        }
        shared.Warn(
            WarningCodes.NoDates,
            "The file has no dates, so each row is taken as one day. If it is not, every rate is wrong; "
                + "add a column of dates or day numbers."
        );
    }

    private Reading[] Kept(Reading[] all)
    {
        if (Options is { From: null, To: null })
            return all;
        TimeAxis axis = cells.Dates.Axis;
        return Array.FindAll(all, reading => cells.Keeps(reading.Day)) is { Length: > 0 } kept
            ? kept
            : throw new InputException(
                $"{Option.From} and {Option.To} leave no values: the data run from {axis.Label(all[0].Day)} to "
                    + $"{axis.Label(all[^1].Day)}."
            );
    }

    private double? Population(List<Part> parts, RawSeries raw, ReadLog log)
    {
        string? source =
            query.Population is { } column ? $"column '{column.Name}'"
            : populations is not null ? $"'{populations.File}'"
            : null;
        if (source is null)
        {
            if (Options.Population is null && query.Layout.All(ColumnUse.Population) is [var unused])
                log.Note($"The file has a population; to use it, give {Option.Population.Set(unused.Name)}.");
            return Options.Population;
        }
        double? people = populations is null
            ? raw.Population
            : populations.Of(query.Labels, parts.ConvertAll(part => part.Labels))
                ?? populations.Of(parts[0].Count?.Name ?? "");
        if (people > 0)
        {
            log.Note($"The population, {Numbers.Show(people.Value)}, is from {source}.");
            return people;
        }
        string place = NameOf(parts[0]) is { Length: > 0 } name ? $"'{name}'" : "these rows";
        string lack = $"There is no population for {place} in {source}";
        if (Options.By is null)
            throw new InputException($"{lack}. Add it, or give {Option.Population} a number.");
        log.Warn(WarningCodes.NoPopulation, $"{lack}, so its susceptibles are never used up. Add it there.");
        return null;
    }
}
