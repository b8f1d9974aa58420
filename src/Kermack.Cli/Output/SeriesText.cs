using Kermack.Data;

namespace Kermack.Cli.Output;

/// <summary>Tells a terminal how a file was read.</summary>
internal static class SeriesText
{
    private const int ShownAtEachEnd = 5,
        MostChangesShown = 12;

    public static void Write(Terminal terminal, CaseSeries series, PrevalenceEstimate? estimate, bool all)
    {
        TextWriter text = terminal.Out;
        text.WriteLine($"Series      {(series.Name == "" ? series.Column : $"{series.Name}, {series.Column}")}");
        text.WriteLine($"Kind        {Choices.Name(series.Kind)}");
        text.WriteLine(
            $"Dates       {Label(series, 0)} to {Label(series, ^1)}, every {Words.Count(series.CadenceDays, "day")}"
        );
        text.WriteLine($"Values      {Numbers.Show(series.Observations)}");
        if (series.Total is { } total)
            text.WriteLine($"Total       {Numbers.Show(total)}");
        if (series.Population is { } people)
            text.WriteLine($"Population  {Numbers.Show(people)}");
        text.WriteLine();
        foreach (string note in series.Notes)
            text.WriteLine($"- {note}");
        text.WriteLine();
        if (estimate is null)
            WriteCounts(terminal, series, all);
        else
            WriteCompartments(terminal, series, estimate);
    }

    public static void Write(Terminal terminal, IReadOnlyList<SeriesOutcome> outcomes)
    {
        terminal.Table(
            ["series", "kind", "first", "last", "step", "values", "total", "warnings"],
            outcomes.Select(
                IReadOnlyList<string> (outcome) =>
                    outcome.Series is not { } series
                        ? [ReadLog.Label(outcome.Name), "", "", "", "", "", "", "not read"]
                        :
                        [
                            ReadLog.Label(series.Name),
                            Choices.Name(series.Kind),
                            Label(series, 0),
                            Label(series, ^1),
                            $"{Numbers.Show(series.CadenceDays)}d",
                            Numbers.Show(series.Observations),
                            Show(series.Total),
                            Numbers.Show(series.Warnings.Count),
                        ]
            )
        );
        terminal.Out.WriteLine("\nTo see a series' notes and warnings, choose it with --where in place of --by.");
    }

    private static string Label(CaseSeries series, Index reading) => series.Axis.Label(series.Readings[reading].Day);

    private static string Show(double? value) => value is { } number ? Numbers.Show(number, 6) : "";

    private static void WriteCounts(Terminal terminal, CaseSeries series, bool all)
    {
        var rows = new List<string[]>();
        int next = 0,
            changes = 0,
            count = series.Readings.Count;
        bool hasCounts = series.Kind != SeriesKind.Prevalence,
            cut = false;
        for (int i = 0; i < count; i++)
        {
            Reading reading = series.Readings[i];
            NewCount? used =
                next < series.NewCounts.Count && series.NewCounts[next].Day == reading.Day
                    ? series.NewCounts[next++]
                    : null;
            string rule =
                used is { } known ? (known.Adjustment == Adjustment.None ? "" : Choices.Name(known.Adjustment))
                : !hasCounts ? ""
                : i == 0 && series.Kind == SeriesKind.Cumulative ? "opening total"
                : next < series.NewCounts.Count && series.NewCounts[next].Start < reading.Day ? "joins the next"
                : "left out";
            bool changed = rule != "" && used?.Adjustment != Adjustment.Rescaled && changes++ < MostChangesShown;
            if (all || changed || count <= 3 * ShownAtEachEnd || i < ShownAtEachEnd || i >= count - ShownAtEachEnd)
                rows.Add([Label(series, i), Show(reading.Value), Show(used?.Value), Show(used?.Days), rule]);
            else if (rows[^1][0] != "...")
                rows.Add(["...", "", "", "", ""]);
            cut |= rows[^1][0] == "...";
        }
        string[] header = [series.Axis.IsDated ? "date" : "day", "as read", "new cases", "days", "rule"];
        int columns =
            !hasCounts ? 2
            : rows.Exists(row => row[4] != "") ? 5
            : 4;
        terminal.Table(header[..columns], rows.Select(row => row[..columns]));
        if (cut)
            terminal.Out.WriteLine("\nFor every row, give --all.");
    }

    private static void WriteCompartments(Terminal terminal, CaseSeries series, PrevalenceEstimate estimate)
    {
        string window = Words.Count(estimate.Window.Amount, estimate.Window.InDays ? "day" : "row");
        terminal.Out.WriteLine(
            $"I is the cases reported in the last {window}, and R those before. "
                + (series.Population is null ? "For S, give --population.\n" : "S is the rest of the population.\n")
        );
        terminal.Table(
            [series.Axis.IsDated ? "date" : "day", "S", "I", "R"],
            estimate.Rows.Select(
                IReadOnlyList<string> (row) =>
                    [series.Axis.Label(row.Day), Show(row.Susceptible), Show(row.Infectious), Show(row.Removed)]
            )
        );
    }
}
