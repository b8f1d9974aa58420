namespace Kermack.Data;

/// <summary>Reduces a series to one value for each day, or refuses it if repeated dates conflict.</summary>
internal sealed class RepeatedDates(Query query, CellReader cells, ReadLog log)
{
    /// <summary>The days on which a week 53 was joined to the next week.</summary>
    public List<double> Joined { get; } = [];

    public RawSeries Resolve(RawSeries raw, bool cumulative, SeriesUnit unit)
    {
        Point[] points = raw.Points;
        var kept = new Point[points.Length];
        int count = 0,
            combined = 0;
        foreach (Point point in points)
        {
            bool repeats = count > 0 && kept[count - 1].Day == point.Day;
            combined = (repeats ? combined : 0) + (double.IsNaN(point.Value) ? 0 : 1);
            if (repeats)
                kept[count - 1] = Combine(kept[count - 1], point, cumulative, unit, combined);
            else
                kept[count++] = point;
            if (point.JoinsNext && cells.Keeps(point.Day))
            {
                log.Warn(
                    WarningCodes.Week53,
                    $"The file has a week 53 of a year that has 52, so it joins the week that ends on {Label(point)}, "
                        + $"whose count may then be too high. If the weeks are numbered otherwise, give {Option.Weeks}."
                );
            }
        }
        Array.Resize(ref kept, count);
        return raw with { Points = kept };
    }

    private string Label(Point point) => cells.Dates.Axis.Label(point.Day);

    private Point Combine(Point first, Point second, bool cumulative, SeriesUnit unit, int combined)
    {
        if (double.IsNaN(first.Value) || double.IsNaN(second.Value))
            return double.IsNaN(first.Value) ? second : first;
        if (first.JoinsNext != second.JoinsNext && !Joined.Contains(first.Day))
            Joined.Add(first.Day);
        if (first.JoinsNext != second.JoinsNext && (cumulative || query.Options.Kind == SeriesKind.Prevalence))
            return first.JoinsNext ? second : first;
        if (first.JoinsNext != second.JoinsNext || query.Options.Sum)
            return first with { Value = RawSeriesMean.Join(first, second, combined, unit, log), JoinsNext = false };
        if (!cells.Keeps(first.Day))
            return first;
        // Equal new counts may be a row pasted twice, or two reports; a total is the same either way.
        if (first.Value == second.Value && (cumulative || first.Value == 0))
        {
            log.Note("Rows that repeat both a date and its value are read once.");
            return first;
        }
        string lines = first.Line == second.Line ? $"line {first.Line}" : $"lines {first.Line} and {second.Line}";
        Message text =
            $"'{query.Layout.File}', {lines}: {Label(first)} is given twice, with {Numbers.Show(first.Value)} and "
            + $"{Numbers.Show(second.Value)}. Correct or remove one, choose rows with {Option.Where}, or add them "
            + $"up with {Option.Sum.Set()}.";
        if (query.MayCountRows)
            text += $" If each row is one case, give {Option.CountBy.Set(CountPeriod.Day)}.";
        if (query.Time.Columns is [var time] && TimeParts.NamesYear(time))
            text += $" If another column holds the week or month, name both, as in {Option.Date.With("year,week")}.";
        throw new InputException(text);
    }
}
