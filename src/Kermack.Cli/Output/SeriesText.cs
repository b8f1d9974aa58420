using Kermack.Data;
using Kermack.Reports;
using Kermack.Studies;

namespace Kermack.Cli.Output;

/// <summary>Tells a terminal how a file was read.</summary>
internal static class SeriesText
{
    private const int ShownAtEachEnd = 5,
        MostChangesShown = 12;

    public static void Write(Terminal terminal, CaseSeries series, PrevalenceEstimate? estimate, bool all)
    {
        terminal.Say($"Series      {(series.Name == "" ? series.Column : $"{series.Name}, {series.Column}")}");
        terminal.Say($"Kind        {Choices.Name(series.Kind)}");
        terminal.Say(
            $"Dates       {Label(series, 0)} to {Label(series, ^1)}, every {Words.Count(series.CadenceDays, "day")}"
        );
        terminal.Say($"Values      {Numbers.Show(series.Observations)}");
        if (series.Unit.Kind != ValueUnit.People)
            terminal.Say($"Unit        {Choices.Name(series.Unit.Kind)} {series.Unit.Words}".TrimEnd());
        if (CountsAsRead.TotalOf(series) is { } total)
            terminal.Say($"Total       {Numbers.Show(total)}");
        if (series.Population is { } people)
            terminal.Say($"Population  {Numbers.Show(people)}");
        terminal.Out.WriteLine();
        foreach (string note in series.Notes)
            terminal.Say($"- {note}");
        terminal.Out.WriteLine();
        if (estimate is null)
            WriteCounts(terminal, series, all);
        else
            WriteCompartments(terminal, series, estimate);
    }

    public static void Write(Terminal terminal, IReadOnlyList<SeriesOutcome> outcomes)
    {
        terminal.Table(SeriesTables.Outlines(outcomes));
        terminal.Say($"To see a series' notes and warnings, choose it with {Option.Where} in place of {Option.By}.");
    }

    private static string Label(CaseSeries series, Index reading) => series.Axis.Label(series.Readings[reading].Day);

    // Unless all are asked for, the rows are those at either end and the first that are doubted or that a
    // rule changed.
    private static void WriteCounts(Terminal terminal, CaseSeries series, bool all)
    {
        CountedReading[] readings = [.. SeriesTables.Readings(series)];
        int[] places = [.. Enumerable.Range(0, readings.Length)];
        if (!all && places.Length > 3 * ShownAtEachEnd)
        {
            var changed = places.Where(i =>
                readings[i] is { Rule: not "", Count: not { Adjustment: Adjustment.Rescaled } } or { Doubt: not null }
            );
            places =
            [
                .. places[..ShownAtEachEnd]
                    .Union(changed.Take(MostChangesShown))
                    .Union(
                        changed.Where(i => readings[i].Doubt is { Fault: not Doubted.NoReport }).Take(MostChangesShown)
                    )
                    .Union(places[^ShownAtEachEnd..])
                    .Order(),
            ];
        }
        string[] lines = TableText.Lines(SeriesTables.Counts(series, places.Select(i => readings[i])));
        terminal.Say(lines[0]);
        for (int row = 0; row < places.Length; row++)
            terminal.Say(row > 0 && places[row] > places[row - 1] + 1 ? "..." : "", lines[row + 1]);
        if (places.Length < readings.Length)
            terminal.Say($"\nFor every row, give {Option.All.Set()}.");
    }

    private static void WriteCompartments(Terminal terminal, CaseSeries series, PrevalenceEstimate estimate)
    {
        string window = Words.Count(estimate.Window.Amount, estimate.Window.InDays ? "day" : "row");
        Message susceptible = series.Population is null
            ? Message.Of($"For S, give {Option.Population}.")
            : "S is the rest of the population.";
        terminal.Say($"I is the cases reported in the last {window}, and R those before. {susceptible}\n");
        terminal.Say(TableText.Lines(SeriesTables.Compartments(series.Axis, estimate)));
    }
}
