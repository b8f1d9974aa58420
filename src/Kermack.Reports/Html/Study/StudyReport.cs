using System.IO.Compression;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>
/// Writes a guided study as one page, or as an archive that adds each figure, each table and all numbers.
/// </summary>
public static class StudyReport
{
    // Entries carry no real time, so that the same study gives the same bytes.
    private static readonly DateTimeOffset NoTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>One HTML file that needs no network.</summary>
    public static string Render(GuidedStudy study, StudyNotes? notes = null) =>
        Document.Render((notes ??= new()).Title, Body(study, notes));

    /// <summary>Writes a <c>.zip</c> or an <c>.html</c> file, as the name's ending says.</summary>
    public static void Save(string path, GuidedStudy study, StudyNotes? notes = null)
    {
        if (IsArchive(path))
            OutputFile.Write(path, Archive(study, notes ?? new()));
        else
            OutputFile.Write(path, Render(study, notes));
    }

    /// <summary>Any other ending is refused, which lets a command check it before the work.</summary>
    internal static bool IsArchive(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".zip" => true,
            ".html" or ".htm" => false,
            _ when path == "-" || OutputFile.IsStream(path) => false,
            _ => throw new InputException(
                $"Cannot write the study as '{path}'. End the name in .zip for everything, or in .html for its page alone."
            ),
        };

    internal static Markup Body(GuidedStudy study, StudyNotes notes)
    {
        string[] about = [notes.Author, notes.Source ?? "", study.Series.Name, DataSection.Period(study.Series)];
        return Markup.Join([
            Blocks.Heading(notes.Title, string.Join(" · ", about.Where(part => part != ""))),
            .. Chapters(study)
                .Select(one =>
                    Blocks.Section(
                        Choices.Name(one.Step),
                        $"{(int)one.Step + 1}. {one.Chapter.Title}",
                        one.Chapter.Body,
                        Written(notes.Steps.GetValueOrDefault(one.Step, ""))
                    )
                ),
            notes.Command is null
                ? Markup.Empty
                : Blocks.Section("reproduce", "To make it again", Blocks.Command(notes.Command)),
        ]);
    }

    /// <param name="extras">Other files to put in, by name.</param>
    internal static byte[] Archive(
        GuidedStudy study,
        StudyNotes notes,
        params IEnumerable<(string Name, string Text)> extras
    )
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            void Add(string name, Action<TextWriter> write)
            {
                ZipArchiveEntry entry = archive.CreateEntry(name);
                entry.LastWriteTime = NoTime;
                using var writer = new StreamWriter(entry.Open());
                write(writer);
            }

            Add("study.html", text => text.Write(Render(study, notes)));
            Add("numbers.json", text => text.Write(ResultJson.Of(study)));
            foreach ((StudyStep step, StudyChapter chapter) in Chapters(study))
            {
                foreach ((string name, Figure figure) in chapter.Figures)
                    Add($"figures/{(int)step + 1:00}-{name}.svg", text => text.Write(figure.ToSvg()));
                foreach ((string name, ResultTable table) in chapter.Tables)
                    Add($"tables/{(int)step + 1:00}-{name}.csv", table.WriteCsv);
            }
            foreach ((string name, string content) in extras)
                Add(name, text => text.Write(content));
        }
        return bytes.ToArray();
    }

    private static IEnumerable<(StudyStep Step, StudyChapter Chapter)> Chapters(GuidedStudy study) =>
        Enum.GetValues<StudyStep>().Select(step => (step, new StudyChapters(study).Of(step)));

    private static Markup Written(string note) =>
        string.IsNullOrWhiteSpace(note) ? Markup.Empty : Markup.Of($"<p class=\"note\">{note.Trim()}</p>\n");
}
