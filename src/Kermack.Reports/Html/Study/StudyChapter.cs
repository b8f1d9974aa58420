namespace Kermack.Reports;

/// <summary>One step of the guided study, as the page shows it and as the download holds it.</summary>
internal sealed class StudyChapter(string title)
{
    private readonly List<Markup> parts = [];

    public string Title => title;

    public Markup Body => Markup.Join(parts);

    /// <summary>Its figures, by the stems of their file names.</summary>
    public List<(string Name, Figure Figure)> Figures { get; } = [];

    /// <summary>Its tables, by the stems of their file names.</summary>
    public List<(string Name, ResultTable Table)> Tables { get; } = [];

    public StudyChapter Add(params IEnumerable<Markup> markup)
    {
        parts.AddRange(markup);
        return this;
    }

    public StudyChapter Draw(string name, Figure figure)
    {
        Figures.Add((name, figure));
        return Add(FigureHtml.Render(figure));
    }

    public StudyChapter Attach(string name, ResultTable table)
    {
        Tables.Add((name, table));
        return this;
    }
}
