using Kermack.Cli.Output;
using Kermack.Reports;
using Kermack.Studies;

namespace Kermack.Cli.Commands;

internal sealed class StudyCommand()
    : CommandBase(
        "study",
        "The course assignment: S, I and R, a guess, a grid, least squares, a held-out test, solvers, a richer model, R0.",
        "kermack study examples/influenza-baltimore-1918.csv --population 600k --window 3d --disease influenza --out study.zip"
    )
{
    public override OptionSpec[] Options =>
        [
            OutputSpecs.OutFor(
                "Write the study: a .zip of its page, figures, tables and numbers, or the .html page alone."
            ),
            OutputSpecs.Json,
            .. StudySpecs.All,
            ReadingSpecs.DataFile,
            .. ReadingSpecs.OfOneSeries,
        ];

    public override int Run(GivenOptions given, Terminal terminal)
    {
        string? path = given[OutputSpecs.Out]?.Text;
        bool isArchive = path is not null && StudyReport.IsArchive(path),
            isPrinted = false;
        StudyNotes notes = StudySpecs.ReadNotes(
            given.Without(OutputSpecs.Out, OutputSpecs.Json),
            Path.GetFileName(given.Data.Name)
        );
        GuidedStudy study = GuidedStudy.Run(
            given.Data.Read(ReadingSpecs.Read(given)),
            StudySpecs.Read(given),
            terminal.Bar
        );

        if (isArchive)
            StudyReport.Save(path!, study, notes);
        else if (path is not null)
            isPrinted = terminal.Write(path, writer => writer.Write(StudyReport.Render(study, notes)));
        if (!isPrinted)
            terminal.Tell(given, () => ResultJson.Of(study), () => StudyText.Write(terminal, study, path));
        if (terminal.Kept is { } kept)
            kept.Page ??= StudyReport.Render(study, notes);
        terminal.Warn(study.Warnings);
        return ExitCode.Success;
    }
}
