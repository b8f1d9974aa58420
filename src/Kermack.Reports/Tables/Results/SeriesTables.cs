using Kermack.Data;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>A value as it was read, with the new count that was made of it.</summary>
/// <param name="Rule">How the count was adjusted, or why there is none; empty if nothing was done.</param>
/// <param name="Doubt">What speaks against the value; null if nothing does.</param>
internal sealed record CountedReading(Reading Reading, NewCount? Count, string Rule, ReadCount? Doubt);

/// <summary>How a file was read.</summary>
internal static class SeriesTables
{
    private static readonly Func<double, string> SixDigits = Wording.Digits(6);

    public static IEnumerable<CountedReading> Readings(CaseSeries series)
    {
        int next = 0;
        var doubts = new CountsAsRead(series)
            .All.Where(one => one.Fault is not null)
            .ToDictionary(one => one.Count.Day);
        foreach (Reading reading in series.Readings)
        {
            while (next < series.NewCounts.Count && series.NewCounts[next].Day < reading.Day)
                next++;
            NewCount? following = next < series.NewCounts.Count ? series.NewCounts[next] : null,
                own = following?.Day == reading.Day ? following : null;
            string rule = own switch
            {
                { } count => count.Adjustment == Adjustment.None ? "" : Choices.Name(count.Adjustment),
                _ when series.Kind == SeriesKind.Prevalence => "",
                _ when series.Kind == SeriesKind.Cumulative && reading.Day == series.Readings[0].Day => "opening total",
                _ => following?.Start < reading.Day ? "joins the next" : "left out",
            };
            yield return new(reading, own, rule, doubts.GetValueOrDefault(reading.Day));
        }
    }

    /// <param name="readings">Those to list, if not all.</param>
    public static ResultTable Counts(CaseSeries series, IEnumerable<CountedReading>? readings = null) =>
        (readings ?? Readings(series))
            .ToTable()
            .Place(_ => series.Name)
            .Day("date", Wording.DayHeading(series.Axis), row => series.Axis.Label(row.Reading.Day))
            .Number(series.Column, "as read", row => row.Reading.Value, SixDigits)
            .Number("new", series.Unit.AddsUp ? "new cases" : "as used", row => row.Count?.Value, SixDigits)
            .Number("days", "days", row => row.Count?.Days, SixDigits)
            .Text("adjustment", null, row => row.Count is null ? null : row.Rule)
            .Text(null, "rule", row => row.Rule)
            .Text(null, "doubt", row =>
                row.Doubt is { Fault: { } fault } doubt
                    ? HeadlineWords.Of(fault) + (doubt.Chance < 1 ? $" ({Words.Chance(doubt.Chance)})" : "")
                    : null
            );

    public static ResultTable Compartments(TimeAxis axis, PrevalenceEstimate estimate) =>
        estimate
            .Rows.ToTable()
            .Day("date", Wording.DayHeading(axis), row => axis.Label(row.Day))
            .Number("S", "S", row => row.Susceptible, SixDigits)
            .Number("I", "I", row => row.Infectious, SixDigits)
            .Number("R", "R", row => row.Removed, SixDigits);

    /// <summary>A row for each series of a file, whether or not it could be read.</summary>
    public static ResultTable Outlines(IEnumerable<SeriesOutcome> outcomes) =>
        outcomes
            .ToTable()
            .Text(null, "series", one => ReadLog.Label(one.Name))
            .Text(null, "kind", one => one.Series is { } series ? Choices.Name(series.Kind) : "not read")
            .Day(null, "first", one => one.Series?.Axis.Label(one.Series.Readings[0].Day))
            .Day(null, "last", one => one.Series?.Axis.Label(one.Series.Readings[^1].Day))
            .Number(null, "step", one => one.Series?.CadenceDays, days => $"{Numbers.Show(days)}d")
            .Number(null, "values", one => one.Series?.Observations)
            .Number(null, "total", one => one.Series is { } series ? CountsAsRead.TotalOf(series) : null, SixDigits)
            .Number(null, "warnings", one => one.Series?.Warnings.Count);
}
