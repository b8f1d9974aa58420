namespace Kermack.Data;

/// <summary>
/// Unfolds a table that has years along one side and months or weeks along the other, into a row for each cell.
/// </summary>
internal static class CalendarGrid
{
    private const int LeastPeriods = 3;
    private const string CountHeader = "count";

    public static Layout Unfold(Layout layout, ReadOptions options, ReadLog log)
    {
        // These options treat the columns one by one.
        if (
            (options.Column is { } chosen && Phrase.Key(chosen) != CountHeader)
            || options.By == ReadOptions.EachColumn
            || (options.ReportDate ?? options.Snapshot) is not null
        )
            return layout;
        if ((YearsInRows(layout, options) ?? YearsInColumns(layout, options)) is not { } grid)
            return layout;
        List<Column> kept = layout.Columns.FindAll(column =>
            !grid.Columns.Contains(column.Index)
            && (column == grid.Side || column.Use is not (ColumnUse.Count or ColumnUse.Ignored))
        );
        string[] header =
        [
            .. kept.Select(column => column == grid.Side && column.Use != ColumnUse.Time ? grid.SideUnit : column.Name),
            grid.Unit,
            CountHeader,
        ];
        log.Note(
            $"The table has a column for each {grid.Unit.ToLowerInvariant()}, and its cells are read in the order of "
                + $"time."
        );
        List<Column> others = layout
            .All(ColumnUse.Count)
            .FindAll(column => column != grid.Side && !grid.Columns.Contains(column.Index));
        if (others.Count > 0)
            log.Note($"Columns beside the calendar are not read: {Column.Names(others)}.");
        return layout.With(header, [], () => new ListedRows(Rows(layout, grid, kept)));
    }

    private static IEnumerable<TextRow> Rows(Layout layout, Grid grid, List<Column> kept)
    {
        using RowReader rows = layout.OpenBody();
        while (rows.Next())
        {
            TextRow row = rows.Copy();
            if (row.Cells.SequenceEqual(layout.Header))
                continue;
            layout.RefuseSpill(rows);
            string[] labels = [.. kept.Select(column => row[column.Index])];
            // A note, or a row of totals or averages, has no place in the calendar.
            bool isAside =
                row.Cells.Length <= 1 || new Phrase(row[grid.Side?.Index ?? 0]).Has(Meaning.Total | Meaning.Derived);
            for (int i = 0; i < grid.Columns.Count && !(isAside && grid.Side is not null); i++)
            {
                // Most years have no week 53, so a blank cell for it is no gap.
                string cell = row[grid.Columns[i]];
                bool isWeek53 = WeekOf(grid.Unit == "Year" ? row[grid.Side!.Index] : grid.Periods[i]) == 53;
                if (!isWeek53 || !NumberText.IsMissing(cell))
                    yield return new TextRow(row.Line, [.. labels, grid.Periods[i], cell]);
            }
        }
    }

    private static Grid? YearsInRows(Layout layout, ReadOptions options)
    {
        if (
            layout.Header.Length < LeastPeriods
            || layout.All(ColumnUse.Time).Exists(column => !TimeParts.NamesYear(column))
        )
            return null;
        Column? year = layout.All(ColumnUse.Time).FirstOrDefault()
            ?? layout.Columns.Find(column => column.Header.Words == 0 && Holds(layout, column, TimeParts.IsYear));
        if (year is null && options.Year is null)
            return null;
        if (Run(layout, DateWords.MonthAlone, 12) is { } months)
            return Across("Month", months, DateWords.MonthAlone);
        if (year is null || Run(layout, WeekOf, 52) is not { } run)
            return null;
        // Bare numbers are a calendar only if they span a whole year.
        bool areBare = NumberText.IsWhole(layout.Header[run[0]], out _);
        string? unit =
            !areBare || run.Count is 52 or 53 ? "Week"
            : run.Count == 12 && run.TrueForAll(i => WeekOf(layout.Header[i]) <= 12) ? "Month"
            : null;
        return unit is null ? null : Across(unit, run, WeekOf);

        Grid Across(string period, List<int> columns, Func<string, int> number) =>
            new(year, "Year", period, columns, columns.ConvertAll(i => Numbers.Exact(number(layout.Header[i]))));
    }

    private static Grid? YearsInColumns(Layout layout, ReadOptions options)
    {
        List<int> years = [];
        for (int column = 0; column < layout.Header.Length; column++)
        {
            if (TimeParts.IsYear(layout.Header[column]))
                years.Add(column);
        }
        if (years.Count < 2)
            return null;
        Column? month = layout.Columns.Find(column => Holds(layout, column, cell => DateWords.MonthAlone(cell) > 0));
        Column? side = month
            ?? layout
                .All(ColumnUse.Time)
                .Find(column =>
                    column.Header.Has(Meaning.Week | Meaning.Month) && Holds(layout, column, cell => WeekOf(cell) > 0)
                );
        string?[] named = [options.By, .. options.Where.Select(filter => filter.Column)];
        return
            side is null || Array.Exists(named, name => name is not null && Phrase.Key(name) == Phrase.Key(side.Name))
            ? null
            : new Grid(side, "Month", "Year", years, years.ConvertAll(i => layout.Header[i]));
    }

    // Returns the columns that are headed by periods, if those make one unbroken run, which may pass New Year. They
    // may stand in any order, as a pivot table sorts them by name.
    private static List<int>? Run(Layout layout, Func<string, int> number, int last)
    {
        List<int> columns = [];
        var periods = new HashSet<int>();
        for (int column = 0; column < layout.Header.Length; column++)
        {
            if (number(layout.Header[column]) is not (> 0 and int period))
                continue;
            if (!periods.Add(period))
                return null;
            columns.Add(column);
        }
        int starts = periods.Count(period => !periods.Contains(period > 1 ? period - 1 : last));
        return columns.Count >= LeastPeriods && starts <= 1 ? columns : null;
    }

    private static int WeekOf(string cell)
    {
        if (!NumberText.IsWhole(cell, out int week))
            week = DateText.Parse(cell) is { Form: DateForm.WeekNumber } named ? named.A : 0;
        return week <= 53 ? week : 0;
    }

    private static bool Holds(Layout layout, Column column, Func<string, bool> fits) =>
        !column.IsEmpty && 2 * layout.Sample.Count(row => fits(row[column.Index])) > layout.Sample.Count;

    /// <param name="Side">The column that gives the other part of each date; null if --year does.</param>
    /// <param name="SideUnit">Its header, if it has none that names a time.</param>
    /// <param name="Unit">What the columns of counts stand for.</param>
    private sealed record Grid(Column? Side, string SideUnit, string Unit, List<int> Columns, List<string> Periods);
}
