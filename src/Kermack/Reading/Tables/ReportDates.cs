namespace Kermack.Data;

/// <summary>
/// The column that says when each row became known. Rows from after --as-of are taken out of the table here, before
/// its columns are judged, so that no later step can see them.
/// </summary>
internal sealed class ReportDates
{
    private readonly Dictionary<string, double>.AlternateLookup<ReadOnlySpan<char>> days;

    private ReportDates(Layout layout, Column column, bool isSnapshot, ReadOptions options)
    {
        (Column, IsSnapshot) = (column, isSnapshot);

        (Dictionary<string, double> known, TimeAxis axis) = DaysOfTexts.Read(layout, column, options);
        (days, Axis) = (known.GetAlternateLookup<ReadOnlySpan<char>>(), axis);
        if (known.Count == 0)
        {
            throw new InputException(
                $"{NamedBy}: column '{column.Name}' of '{layout.File}' holds no dates or day numbers. Name the column "
                    + $"that says when each row became known."
            );
        }
        AsOf = options.AsOf is null ? null : Axis.Parse(options.AsOf, Option.AsOf);
        ReportDays = [.. new SortedSet<double>(known.Values.Where(day => !(day > AsOf)))];
        if (ReportDays.Length == 0)
        {
            throw new InputException(
                $"Nothing in '{layout.File}' had been reported by {Option.AsOf.With(options.AsOf!)}: the first report "
                    + $"is from {Axis.Name(known.Values.Min())}. Give a later day."
            );
        }
    }

    public Column Column { get; }

    /// <summary>Whether a row gives a count as then known. Otherwise it gives cases to add to the count.</summary>
    public bool IsSnapshot { get; }

    /// <summary>Whether the rows were unfolded from a column for each delay or release.</summary>
    public bool IsTriangle { get; private init; }

    public TimeAxis Axis { get; }

    public double? AsOf { get; }

    /// <summary>The days up to --as-of on which anything was reported, in order.</summary>
    public double[] ReportDays { get; }

    /// <summary>The option that names such a column.</summary>
    public Option NamedBy => IsSnapshot ? Option.Snapshot : Option.ReportDate;

    /// <summary>The table as it stood on the day of --as-of, with its report dates if it has any.</summary>
    public static Layout Apply(Layout layout, ReadOptions options, ReadLog log)
    {
        if (options is { ReportDate: not null, Snapshot: not null })
        {
            throw new InputException(
                $"{Option.ReportDate} and {Option.Snapshot} cannot go together. Give {Option.ReportDate} if each row "
                    + $"adds cases, or {Option.Snapshot} if it gives the count as then known."
            );
        }
        Column? column;
        bool isSnapshot = options.ReportDate is null;
        Layout? unfolded = DelayColumns.Unfold(layout, options, log);
        if (unfolded is not null)
        {
            (layout, column, isSnapshot) = (unfolded, unfolded.Columns[^2], options.Snapshot is not null);
        }
        else if ((column = Named(layout, options) ?? ReleaseColumn.Find(layout, options)) is not null)
        {
            log.Note(
                isSnapshot
                    ? $"'{column.Name}' names the release of each row, and the newest release is the series."
                    : $"'{column.Name}' is the day on which each row's cases were reported."
            );
        }
        else
        {
            return options.AsOf is null
                ? layout
                : throw new InputException(
                    $"{Option.AsOf} needs to know when each row of '{layout.File}' was reported. Name that column with "
                        + $"{Option.ReportDate} or {Option.Snapshot}. To cut the series at a date instead, give "
                        + $"{Option.To}."
                );
        }
        var reports = new ReportDates(layout, column, isSnapshot, options) { IsTriangle = unfolded is not null };
        if (reports.AsOf is { } asOf)
            log.Note($"Only what had been reported by {reports.Axis.Name(asOf)} is read.");
        Layout known = layout.With(layout.Header, layout.DateHeaders, () => new KnownRows(layout.OpenBody(), reports));
        known.Columns.Find(other => other.Index == column.Index)!.Use = ColumnUse.Ignored;
        known.ReportDates = reports;
        return known;
    }

    /// <summary>The day on which a row was reported; NaN if its cell names none.</summary>
    public double DayOf(RowReader row) =>
        days.TryGetValue(DaysOfTexts.Key(row[Column.Index]), out double day) ? day : double.NaN;

    private static Column? Named(Layout layout, ReadOptions options)
    {
        if ((options.ReportDate ?? options.Snapshot) is not { } name)
            return null;
        Option option = options.ReportDate is null ? Option.Snapshot : Option.ReportDate;
        Column column = layout.Require(name, option);
        foreach (
            (string? other, Option itsOption) in new[] { (options.Date, Option.Date), (options.Column, Option.Column) }
        )
        {
            if (other is not null && layout.RequireAll(other, itsOption).Contains(column))
            {
                throw new InputException(
                    $"{option} and {itsOption} both name '{column.Name}'. {option.LeaveOut()} is for a second column "
                        + $"of dates, which says when each row became known. If the file has none, leave it out."
                );
            }
        }
        return column;
    }

    private sealed class KnownRows(RowReader rows, ReportDates reports) : RowReader
    {
        public override int Count => rows.Count;

        public override ReadOnlySpan<char> this[int column] => rows[column];

        public override bool Next()
        {
            while (rows.Next())
            {
                Line = rows.Line;
                if (reports.AsOf is null || !(reports.DayOf(rows) > reports.AsOf))
                    return true;
            }
            return false;
        }

        public override void Dispose() => rows.Dispose();
    }
}
