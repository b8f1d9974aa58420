using System.Text.RegularExpressions;

namespace Kermack.Data;

/// <summary>
/// Unfolds a triangle, which has a column for each delay or each release, into a row for each cell. The last two
/// columns of the result are the day of the report and the count.
/// </summary>
internal static partial class DelayColumns
{
    private const int FewestColumns = 3;

    /// <returns>The unfolded table, or null if this one is no triangle.</returns>
    public static Layout? Unfold(Layout layout, ReadOptions options, ReadLog log)
    {
        string? named = options.ReportDate ?? options.Snapshot;
        bool isAsked = named == ReadOptions.EachColumn && !layout.Columns.Exists(column => column.Name == named);
        if (!isAsked && (named is not null || options.Column is not null || options.By == ReadOptions.EachColumn))
            return null;
        // Headers such as d0 and d1 have been taken for day numbers, but here the rows have the dates.
        if (
            layout.IsWide
            && layout.Has(ColumnUse.Time)
            && Array.TrueForAll(layout.DateHeaders, index => DelayHeader().IsMatch(layout.Header[index]))
        )
            layout = layout.With(layout.Header, [], layout.OpenBody);
        if (isAsked && layout.IsWide)
        {
            log.Note("The table has a column for each day on which counts were reported.");
            return Unfolded(layout, layout.DateHeaders, (_, i) =>
                HeaderSearch.WithoutPrefix(layout.Header[layout.DateHeaders[i]])
            );
        }
        List<Delay> delays = [.. layout.Columns.Select(Delay.Of).OfType<Delay>().OrderBy(delay => delay.Steps)];
        if (!(isAsked ? delays.Count > 1 : IsPlain(delays, layout, options)))
        {
            return !isAsked
                ? null
                : throw new InputException(
                    $"'{layout.File}' has no column for each delay. Head them like d0, d1, d2, or with the day of "
                        + "each report; or name the one column that holds those days."
                );
        }
        foreach (Delay delay in delays)
            delay.Column.Use = ColumnUse.Count;
        if (TimeColumns.Choose(layout, options, new ReadLog()).Columns is not [var time])
            throw new InputException(
                $"The triangle in '{layout.File}' needs one column of dates. Name it with {Option.Date}."
            );
        (Dictionary<string, double> days, TimeAxis axis) = DaysOfTexts.Read(layout, time, options);
        double step = Steps.Unit([.. new SortedSet<double>(days.Values)]);
        log.Note(
            $"The table has a column for each delay, from '{delays[0].Column.Name}' to '{delays[^1].Column.Name}', "
                + $"in steps of {Words.Count(delays[^1].UnitDays ?? step, "day")}."
        );
        int[] columns = [.. delays.Select(delay => delay.Column.Index)];
        double Reported(TextRow row, int i) =>
            days.GetValueOrDefault(DaysOfTexts.Key(row[time.Index]).ToString(), double.NaN)
            + delays[i].Steps * (delays[i].UnitDays ?? step);

        // Some programs write zeros for the reports that are still to come. The table ends with its last case.
        double end = double.MinValue,
            asOf = options.AsOf is null ? double.MaxValue : axis.Parse(options.AsOf, Option.AsOf);
        foreach (TextRow row in layout.Rows())
        {
            for (int i = 0; i < columns.Length; i++)
            {
                if (Math.Abs(NumberText.ParseCount(row[columns[i]])) > 0 && Reported(row, i) is var day && day <= asOf)
                    end = Math.Max(end, day);
            }
        }
        return Unfolded(layout, columns, (row, i) => Reported(row, i) switch
            {
                double.NaN => "",
                var day when day > end && day <= asOf => null,
                var day => axis.Label(day),
            });
    }

    // Bare numbers may also be ages or codes, so they count as delays only if the newest rows stop short.
    private static bool IsPlain(List<Delay> delays, Layout layout, ReadOptions options)
    {
        if (layout.IsWide || delays.Count < FewestColumns || !layout.Has(ColumnUse.Time) || delays[0].Steps > 1)
            return false;
        if (Enumerable.Range(1, delays.Count - 1).Any(i => delays[i].Steps != delays[0].Steps + i))
            return false;
        if (delays.TrueForAll(delay => delay.SaysDelay))
            return true;
        if (delays[0].Steps > 0)
            return false;
        bool IsBlank(TextRow row, int i) => NumberText.IsMissing(row[delays[i].Column.Index]);
        return options.AsOf is not null
            || !NumberText.IsNumber(delays[0].Column.Name)
            || (
                layout.Rows().Any(row => !IsBlank(row, 0) && IsBlank(row, 1) && IsBlank(row, 2))
                && layout.Rows().Any(row => !IsBlank(row, 1) && IsBlank(row, 2))
            );
    }

    /// <param name="reportOf">The report day of a row's i-th cell, or null to leave the cell out.</param>
    private static Layout Unfolded(Layout layout, int[] columns, Func<TextRow, int, string?> reportOf)
    {
        int[] kept = [.. Enumerable.Range(0, layout.Width).Except(columns)];
        string[] names = Array.ConvertAll(kept, index => layout.Header.ElementAtOrDefault(index) ?? "");
        return layout.With([.. names, "report date", "cases"], [], () => new ListedRows(Cells()));

        IEnumerable<TextRow> Cells()
        {
            foreach (TextRow row in layout.Rows())
            {
                string[] labels = Array.ConvertAll(kept, index => row[index]);
                for (int i = 0; i < columns.Length; i++)
                {
                    if (!NumberText.IsMissing(row[columns[i]]) && reportOf(row, i) is { } report)
                        yield return new TextRow(row.Line, [.. labels, report, row[columns[i]]]);
                }
            }
        }
    }

    // It matches 3, d3, delay_3, "lag 3 days", value_3d and value_>80d.
    [GeneratedRegex(
        @"^(?:(?<says>delay|lag)|(?<short>d|x)|(?<count>value|count|cases|n))?[ _.]*"
            + @"(?<over>>)?(?<steps>0|[1-9][0-9]{0,2})\+?[ _]?(?<unit>d|days?|w|weeks?)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DelayHeader();

    /// <param name="UnitDays">The unit that the header names; without one it is the step between dates.</param>
    private sealed record Delay(Column Column, int Steps, double? UnitDays, bool SaysDelay)
    {
        public static Delay? Of(Column column)
        {
            if (!column.Name.AsSpan().ContainsAnyInRange('0', '9'))
                return null;
            Match match = DelayHeader().Match(column.Name);
            Group unit = match.Groups["unit"];
            // Without a unit, cases_0 and cases_1 are more likely groups.
            return !match.Success || (match.Groups["count"].Success && !unit.Success)
                ? null
                : new Delay(
                    column,
                    (int)NumberText.ParseCount(match.Groups["steps"].Value) + (match.Groups["over"].Success ? 1 : 0),
                    unit.Success ? (unit.Value[0] is 'w' or 'W' ? 7 : 1) : null,
                    match.Groups["says"].Success
                );
        }
    }
}
