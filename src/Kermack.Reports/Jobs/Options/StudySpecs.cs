using Kermack.Fitting;
using Kermack.Models;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>The options of the guided study. Most are a fit's, and are read as a fit reads them.</summary>
internal static class StudySpecs
{
    public static readonly OptionSpec Guess = new(
        "--guess",
        ValueKind.Text,
        "P=V",
        "Your guess of beta or gamma. Repeatable."
    )
    {
        IsRepeatable = true,
    };

    private static readonly OptionSpec<StudyNotes>[] Written =
    [
        new("--title", ValueKind.Text, "TEXT", "The study's title.", (notes, value) =>
            notes with
            {
                Title = value.Text,
            }
        ),
        new("--author", ValueKind.Text, "NAME", "Your name.", (notes, value) => notes with { Author = value.Text }),
        new(
            "--note",
            ValueKind.Text,
            "STEP=TEXT",
            "Your own words under a step: data, compartments, guess, grid, least-squares, held-out, solvers, richer, literature or conclusion. Repeatable.",
            (notes, value) => notes with { Steps = ByStep(value.Texts) }
        )
        {
            IsRepeatable = true,
        },
    ];

    public static OptionSpec[] All =>
        [
            Reworded("--window", "How long a case counts as infectious (default 7d)."),
            FitSpecs.Time,
            Guess,
            Reworded("--grid", "The values of beta or gamma to scan (default 101 from 0). Repeatable."),
            Reworded("--optimizer", "For least squares: auto (default), or lm, lbfgsb or nelder-mead from the guess."),
            Reworded("--bounds", "The range in which least squares seeks P. Repeatable."),
            Reworded("--solver", "Until the solvers are compared: euler (default), midpoint, rk4 or rk45."),
            Reworded("--step", "The step of a fixed-step solver (default 1)."),
            Reworded("--holdout", "The share of the last rows to predict (default 0.5), or their first date."),
            Reworded("--model", "The richer model: a built-in one, or your own (default seir)."),
            Reworded("--set", "Fix a value when the richer model is set beside SIR: sigma=1/4. Repeatable."),
            ModelSpecs.GroupsFile,
            ModelSpecs.InputsFile,
            Reworded("--disease", "Show its published R0 beside yours. It fixes no rate."),
            .. Written,
        ];

    public static GuidedStudyOptions Read(GivenOptions given, Model? richer = null)
    {
        var usual = new GuidedStudyOptions();
        FitOptions fit = FitSpecs.Apply(
            given,
            new()
            {
                Model = richer ?? ModelSpecs.Load(given, given[FitSpecs.ModelName]?.Text ?? "seir"),
                Solver = usual.Solver,
                Holdout = usual.Holdout,
            }
        );
        Dictionary<string, double> guess = [];
        foreach (NamedValue rate in given[Guess]?.Pairs("beta=0.3") ?? [])
            guess[rate.Name] = Numbers.Parse(rate.Value, $"The guess of {rate.Name}");
        return new()
        {
            Window = fit.Window,
            TimeInRows = fit.TimeInRows,
            Solver = fit.Solver,
            Step = fit.Step,
            Guess = guess,
            Grid = fit.Grid,
            Optimizer = fit.Optimizer,
            Bounds = fit.Bounds,
            Holdout = fit.Holdout
                ?? throw new InputException(
                    $"The study predicts held-out rows. Give a share, as in {Option.Holdout.Set("0.5")}."
                ),
            RicherModel = fit.Model,
            Set = fit.Set,
            Inputs = fit.Inputs,
            Disease = fit.Disease,
        };
    }

    /// <summary>The notes are in the study already, so the command that it quotes leaves them out.</summary>
    public static StudyNotes ReadNotes(GivenOptions given, string source) =>
        given.Apply(
            Written,
            new StudyNotes
            {
                Source = source,
                Command = ShellWords.Join(["kermack", "study", .. WithoutNotes(given).Words()]),
            }
        );

    public static GivenOptions WithoutNotes(GivenOptions given) => given.Without(Written);

    private static OptionSpec Reworded(string name, string help) =>
        Array.Find(FitSpecs.All, option => option.Name == name)! with
        {
            Help = help,
        };

    private static Dictionary<StudyStep, string> ByStep(string[] notes) =>
        notes
            .Select(note =>
                note.Split('=', 2) is [var step, var text]
                    ? (Step: Choices.Parse<StudyStep>(step, Option.Note), Text: text)
                    : throw new InputException(
                        $"'{note}' names no step. Write it like {Option.Note.With("grid=The valley is long")}."
                    )
            )
            .GroupBy(note => note.Step, note => note.Text)
            .ToDictionary(same => same.Key, same => string.Join("\n\n", same));
}
