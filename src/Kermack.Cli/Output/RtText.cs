using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Reports;

namespace Kermack.Cli.Output;

/// <summary>Rt for a terminal.</summary>
internal static class RtText
{
    /// <summary>Every window, then the latest in words, where the eye lands.</summary>
    public static void Write(Terminal terminal, RtResult result)
    {
        terminal.Table(RtTables.Windows([result]));
        RtWindow last = result.Windows[^1];
        Estimate rt = last.Rt!.Value;
        string day = result.Series.Axis.Name(last.Day);
        string verdict =
            last.Marks.Any() ? $"that window is marked {string.Join(" and ", last.Marks)}, so do not rely on it"
            : rt.Lower > 1 ? "the outbreak is growing"
            : rt.Upper < 1 ? "the outbreak is shrinking"
            : "the counts cannot tell growth from decline";
        string span = result.Options.Delay is null
            ? $"Over the {last.Days} days up to"
            : $"For infections in the {last.Days} days around";
        terminal.Say($"{span} {day}, Rt was {Words.WithInterval(rt, Wording.TwoDecimals)}: {verdict}.");
        if (result.IsOverdispersed)
            terminal.Say("That is less sure than it looks, as the counts scatter widely.");
        string kind = result.Series.Kind == SeriesKind.Cumulative ? "a running total" : "new counts";
        terminal.Say($"'{result.Series.Column}' was read as {kind}.");
        if (result.Series.Imported is not null)
            terminal.Say(
                "The cases shown are local. Imported ones count as infecting others, but not as infected here."
            );
        WriteAssumptions(terminal, result.Options);
    }

    /// <summary>The latest window of each series.</summary>
    public static void Write(Terminal terminal, IReadOnlyList<RtResult> results)
    {
        terminal.Table(RtTables.Windows(results, onlyLatest: true));
        terminal.Say($"These are the latest windows; {Option.Out} and {Option.Json} give all.");
        WriteAssumptions(terminal, results[0].Options);
    }

    private static void WriteAssumptions(Terminal terminal, RtOptions options)
    {
        terminal.Say(
            $"Intervals are {Words.Percent(options.Level)}, and assume a serial interval of "
                + $"{Numbers.Show(options.SerialInterval.Mean)} days (SD {Numbers.Show(options.SerialInterval.Sd)})."
        );
        if (options.SerialIntervalUncertainty is { } doubt)
            terminal.Say(
                $"They allow for standard errors of {Numbers.Show(doubt.MeanError)} days in that mean and "
                    + $"{Numbers.Show(doubt.SdError)} in that SD."
            );
        if (options.Delay is { } delay)
            terminal.Say(
                $"Dates are those of infection, {Numbers.Show(delay.Mean)} days (SD {Numbers.Show(delay.Sd)}) "
                    + "before the counts. Later infections have mostly not been counted yet."
            );
    }
}
