using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Reports;

namespace Kermack.Cli.Output;

/// <summary>Writes forecasts to a terminal.</summary>
internal static class ForecastText
{
    /// <param name="level">The probability of the wider interval.</param>
    public static void Write(Terminal terminal, ForecastSet set, double level)
    {
        WriteTable(terminal, set, level);
        terminal.Say(
            $"To see how such forecasts did on these data, run {new CommandMention("backtest")} with the same options."
        );
    }

    public static void Write(Terminal terminal, HubSubmission submission, double level)
    {
        foreach ((var subject, ForecastSet set) in submission.Parts)
        {
            terminal.Say($"For the hub's '{subject.Name}':");
            WriteTable(terminal, set, level);
            terminal.Out.WriteLine();
        }
        terminal.Say(
            $"The {Numbers.Show(submission.Rows.Count)} rows pass the checks of the hub's tasks for the round "
                + $"{submission.Round}.\n"
                + $"The hub expects them as model-output/TEAM-MODEL/{submission.Round}-TEAM-MODEL.csv, which "
                + $"{Option.Out} writes."
        );
    }

    private static void WriteTable(Terminal terminal, ForecastSet set, double level)
    {
        Forecast first = set.Forecasts[0];
        CaseSeries series = first.Series;
        bool isOne = set.Forecasts.Count == 1;
        string what =
            series.Kind == SeriesKind.Prevalence || !series.Unit.AddsUp
                ? $"'{series.Column}'"
                : $"new '{series.Column}' {Per(first.StepDays)}";
        terminal.Say(
            $"Forecast of {what}{(isOne && series.Name != "" ? $" in {series.Name}" : "")}, from "
                + $"{series.Axis.Name(first.ReferenceDay)}, by the {Method(first.Method)}.\n"
        );

        terminal.Table(ForecastTables.Steps(set.Forecasts, level));
        WritePeaks(terminal, set);
        WriteNotes(terminal, [.. set.Forecasts.Select(one => (one.Series.Name, one.Notes))]);
    }

    private static void WritePeaks(Terminal terminal, ForecastSet set)
    {
        terminal.Say(
            set.Forecasts[0].StepDays < 5 && set.Forecasts[0].Series.Kind != SeriesKind.Prevalence
                ? $"A rise is a {(set.Forecasts[0].Series.Unit.AddsUp ? "count" : "value")} above the mean of the latest days, allowing for the weekday."
                : "A rise is a value above the latest one that is taken for a real report."
        );
        if (set.Forecasts.Select(forecast => forecast.Peak).FirstOrDefault(peak => peak is not null) is not { } first)
            return;
        string height = set.Forecasts[0].Series is { Kind: SeriesKind.Prevalence } or { Unit.AddsUp: false }
            ? $"mean over {Numbers.Show(first.PeriodDays)} days"
            : $"count {Per(first.PeriodDays)}";
        TimeAxis axis = set.Forecasts[0].Series.Axis;
        terminal.Say($"The peak of the present wave, as the highest {height} up to {axis.Name(first.LastDay)}:\n");
        terminal.Table(ForecastTables.Peaks(set.Forecasts));
    }

    /// <summary>Writes each note once, with the series that it concerns unless that is all of them.</summary>
    public static void WriteNotes(Terminal terminal, (string Name, IReadOnlyList<string> Notes)[] series)
    {
        foreach (
            IGrouping<string, string> note in series
                .SelectMany(one => one.Notes.Select(text => (text, one.Name)))
                .GroupBy(note => note.text, note => note.Name)
        )
        {
            string[] names = [.. note];
            string which = names.Length > 4 ? $"{names.Length} of the series" : Spelling.List(names);
            terminal.Say(names.Length == series.Length ? note.Key : $"{which}: {note.Key}");
        }
    }

    public static string Method(string method) => method == "ensemble" ? method : $"{method} model";

    public static string Per(double stepDays) =>
        stepDays switch
        {
            1 => "per day",
            7 => "per week",
            > 28 and < 32 => "per month",
            >= 365 and <= 366 => "per year",
            _ => $"per {Numbers.Show(stepDays)} days",
        };
}
