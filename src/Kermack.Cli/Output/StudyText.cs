using Kermack.Fitting;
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
        terminal.Out.WriteLine(
            $"I is {infectious}. The first three fits use {Choices.Name(study.Options.Solver)}. Rates are per {study.Guess.TimeUnit}.\n"
        );
        terminal.Table(
            ["fit", "beta", "gamma", "R0", "n", "SSE", "RMSE", "held-out RMSE"],
            study.Fits.Select(named => Row(named.Name, named.Fit))
        );
        foreach (string finding in StudyFindings.All(study))
            terminal.Out.WriteLine($"\n{finding}");
        terminal.Out.WriteLine(
            path is null
                ? "\nAdd --out study.zip for the figures and tables."
                : $"\nThe study is in {Path.GetFullPath(path)}"
        );
        if (study.Warnings.Count > study.Series.Warnings.Count)
            terminal.Out.WriteLine("To follow a warning's advice about a fit, use 'kermack fit'.");
    }

    private static string[] Row(string name, FitResult fit)
    {
        double?[] numbers =
        [
            StudyFindings.Rate(fit, "beta"),
            StudyFindings.Rate(fit, "gamma"),
            fit.R0?.Value,
            fit.Train.N,
            fit.Train.Sse,
            fit.Train.Rmse,
            fit.Test?.Rmse,
        ];
        return [name, .. numbers.Select(number => number is { } known ? Numbers.Show(known, 4) : "")];
    }
}
