namespace Kermack.Data;

/// <summary>The options of one reading, with every name resolved to a column of the table.</summary>
internal sealed class Query
{
    private readonly List<Filter> filters = [];

    public Query(Layout layout, ReadOptions options, ReadLog log)
    {
        (Layout, Options) = (layout, options);
        EachColumn =
            options.By == ReadOptions.EachColumn && !layout.Columns.Exists(column => column.Name == options.By);
        foreach (RowFilter filter in options.Where)
        {
            bool isHeader = layout.Columns.Exists(one => one.Name.Contains(filter.Value, StringComparison.Ordinal));
            Message hint = isHeader ? Message.Of($" To read one column, give {Option.Column}.") : "";
            Column column = layout.Require(filter.Column, Option.Where, hint);
            if (filters.Find(other => other.Column == column) is { } known)
                known.Values.Add(filter.Value.Trim());
            else
                filters.Add(new Filter(column, [filter.Value.Trim()]));
        }
        Message advice = layout.Has(ColumnUse.Place)
            ? ""
            : Message.Of($" For a series from each column, give {Option.By.Set(ReadOptions.EachColumn)}.");
        By = options.By is null || EachColumn ? null : layout.Require(options.By, Option.By, advice);
        Time = TimeColumns.Choose(layout, options, log);
        Counts = CountColumns.Choose(layout, Time, options, EachColumn, log);
        Imported = options.Imported is null ? null : layout.Require(options.Imported, Option.Imported);
        if (Imported is not null && (layout.IsWide || EachColumn || Counts.Contains(Imported)))
        {
            throw new InputException(
                $"{Option.Imported} needs two columns of counts: '{Imported.Name}', and one of local cases. Name that "
                    + $"one with {Option.Column}."
            );
        }
        Population = options is { Population: null, PopulationColumn: { } name }
            ? layout.Require(name, Option.Population)
            : null;
        Weights = Population ?? (layout.All(ColumnUse.Population) is [var people] ? people : null);
        NamedColumns =
        [
            .. layout.Columns.Where(column => column == By || filters.Exists(filter => filter.Column == column)),
        ];
        List<Column> labels = layout.Columns.FindAll(column => NamedColumns.Contains(column) || TellsRowsApart(column));
        // Rows that differ in a second date may be two series, which a column of 0 and 1 names better.
        bool hasVersions =
            layout.ReportDates is null
            && labels.Exists(column => column.Use == ColumnUse.Time && !NamedColumns.Contains(column));
        Labels = [.. layout.Columns.Where(column => labels.Contains(column) || (hasVersions && IsFlag(column)))];
    }

    public Layout Layout { get; }

    public ReadOptions Options { get; }

    public TimeColumns Time { get; }

    /// <summary>
    /// The columns of counts. There are none in a line list, or in a table with a column for each date.
    /// </summary>
    public List<Column> Counts { get; }

    public Column? By { get; }

    public bool EachColumn { get; }

    public Column? Population { get; }

    /// <summary>The column of populations by which rates are averaged, even if no option names it.</summary>
    public Column? Weights { get; }

    public Column? Imported { get; }

    /// <summary>The columns that --where and --by name.</summary>
    public Column[] NamedColumns { get; }

    /// <summary>The columns that can tell apart rows of one date, <see cref="NamedColumns"/> among them.</summary>
    public Column[] Labels { get; }

    public bool IsLineList => Counts.Count == 0 && !Layout.IsWide;

    /// <summary>Whether the table and the options would allow reading it as a line list.</summary>
    public bool MayCountRows => !Layout.IsWide && Options.Column is null;

    /// <summary>Whether rows are added up by date, because each lists a case or a report of some.</summary>
    public bool ListsCases => IsLineList || Layout.ReportDates is { IsSnapshot: false };

    /// <summary>The kind that was given, or that follows from the form of the table.</summary>
    public SeriesKind? Kind => Options.Kind ?? (ListsCases ? SeriesKind.Incidence : null);

    /// <summary>Whether the user has said that a date with no row had no case.</summary>
    public bool SaysAbsentIsZero => Options.Absent == Absent.Zero;

    public bool AbsentIsZero => Options.Absent is { } absent ? absent == Absent.Zero : ListsCases;

    /// <summary>
    /// The meaning of a measure's name. That of a column has been judged beside its values and neighbours.
    /// </summary>
    public Phrase HeaderOf(string measure) =>
        Counts.Find(column => column.Name == measure) is { Header.Words: > 0 } count
            ? count.Header
            : new Phrase(measure);

    /// <summary>The name of a column's own series, which tells it from others under the same header.</summary>
    public string SeriesName(Column column) =>
        CountsByName[column.Name].Skip(1).Any() ? $"{column.Name} (column {column.Index + 1})" : column.Name;

    private ILookup<string, Column> CountsByName =>
        field ??= Counts.ToLookup(column => column.Name, StringComparer.OrdinalIgnoreCase);

    public bool Selects(RowReader row)
    {
        foreach (Filter filter in filters)
        {
            if (!filter.Matches(row[filter.Column.Index]))
                return false;
        }
        return true;
    }

    /// <summary>A series' name: the place that --where selects or, if it selects no place, its other values.</summary>
    public string NameOf(string[] labels)
    {
        List<Filter> places = filters.FindAll(filter =>
            filter.Column.Use is ColumnUse.Place or ColumnUse.Text && filter.Column.Name != "target"
        );
        IEnumerable<string> names = (places.Count > 0 ? places : filters).Select(filter =>
            filter.Values.Count > 1 ? string.Join(" + ", filter.Values) : labels[Array.IndexOf(Labels, filter.Column)]
        );
        return string.Join(", ", names.Where(name => name != ""));
    }

    /// <summary>The error for rows that differ in a column, when nothing says that they may be added up.</summary>
    /// <remarks>Its first remedy selects the first value, by which the page knows that it must ask for one.</remarks>
    public InputException Several(string what, Column column, List<string> values, bool canSum = true)
    {
        Mention one = Option.Where.Set($"{Layout.NameFor(column)}={values.Find(value => value != "")}"),
            each = Option.By.Set(Layout.NameFor(column));
        string condition = column.Use is ColumnUse.Time or ColumnUse.Count ? "if they are different cases, " : "";
        Message text =
            $"'{Layout.File}' holds {Numbers.Show(values.Count)} {what} in column '{column.Name}': "
            + $"{ReadLog.Labels(values, 20)}. Choose one with {one}";
        // Only one column can divide the rows, so with one given, taking each by this would only swap the error.
        bool offersSum = canSum && !Options.Sum;
        if (Options.By is null)
            text += $", {(offersSum ? "" : "or ")}take each with {each}";
        if (offersSum)
            text += $", or {condition}add them up with {Option.Sum.Set()}";
        text += ".";
        if (column.Use == ColumnUse.Time && Layout.ReportDates is null)
            text +=
                $" If it says when rows became known, give {Option.ReportDate.Set(column.Name)} for added cases, or "
                + $"{Option.Snapshot.Set(column.Name)} for counts as then known.";
        if (MayCountRows && !Counts.Exists(count => count.Header.Has(Meaning.Measure | Meaning.Amount)))
            text += $" If each row is one case, give {Option.CountBy.Set(CountPeriod.Day)}.";
        return new InputException(text);
    }

    private bool TellsRowsApart(Column column)
    {
        if (IsLineList || Counts.Contains(column) || Time.Columns.Contains(column) || column == Population)
            return false;
        if (column == Imported || (Layout.ReportDates is { IsSnapshot: false } && column.Use == ColumnUse.Time))
            return false;
        if (Layout.IsWide && column is { Use: ColumnUse.Time, Form: DateForm.None })
            return true;
        // A second date, such as that of each release of the data, can also tell rows apart.
        bool isOtherDate = column is { Use: ColumnUse.Time, Form: DateForm.Full or DateForm.Unordered } && !Options.Sum;
        return column.IsLabel || (isOtherDate && Time.Columns.Length > 0 && !Fixes(Time.Columns[^1], column));
    }

    private bool IsFlag(Column column) =>
        column is { Use: ColumnUse.Count, Smallest: 0, Largest: 1, HasFractions: false }
        && !IsLineList
        && !Counts.Contains(column)
        && column != Imported;

    // A date fixes another column if that column varies, yet no date stands beside two different values of it.
    private bool Fixes(Column date, Column other) =>
        Layout.Determines(date, other)
        && Layout.Sample.Exists(row => row[other.Index] != Layout.Sample[0][other.Index]);

    private sealed record Filter(Column Column, List<string> Values)
    {
        public bool Matches(ReadOnlySpan<char> cell)
        {
            foreach (string value in Values)
            {
                if (cell.Equals(value, StringComparison.OrdinalIgnoreCase))
                    return true;
            }
            return false;
        }
    }
}
