using Kermack.Reports;
using Kermack.Studies;

namespace Kermack.Cli.Output;

/// <summary>Writes a guided study to a terminal: a row for each fit, and then what they show.</summary>
internal static class StudyText
{
    /// <param name="path">Where the whole study was written, if anywhere.</param>
    public static void Write(Terminal terminal, GuidedStudy study, string? path)
    {
        string infectious = study.Compartments is { } estimate
            ? $"the cases within a window of {estimate.Window}"
            : "the counts";
        terminal.Say(
            $"I is {infectious}. The first three fits use {Choices.Name(study.Options.Solver)}. "
                + $"Rates are per {study.Guess.TimeUnit}.\n"
        );
        terminal.Table(ComparisonTables.Of(study));
        foreach (string finding in StudyFindings.All(study))
            terminal.Say($"{finding}\n");
        if (path is null)
            terminal.Say($"Add {Option.Out.Set("study.zip")} for the figures and tables.");
        else
            terminal.Say($"The study is in {Path.GetFullPath(path)}");
        if (study.Warnings.Count > study.Series.Warnings.Count)
            terminal.Say($"To follow a warning's advice about a fit, use {new CommandMention("fit")}.");
    }
}
