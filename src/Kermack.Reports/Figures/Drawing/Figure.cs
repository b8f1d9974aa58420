using Kermack.Data;

namespace Kermack.Reports;

/// <summary>
/// A drawing of a result, made by <see cref="ResultFigure"/>. The report, the page and saved files all show the same
/// figures.
/// </summary>
public sealed class Figure
{
    private readonly bool isThinned;

    internal Figure(string title, TimeAxis axis, params IEnumerable<Panel> panels)
    {
        Panel[] whole = [.. panels];
        (Title, Axis, Panels) = (title, axis, Array.ConvertAll(whole, PanelThinning.Of));
        isThinned = Array.Exists(whole, PanelThinning.IsNeeded);
        Across = axis.IsDated ? "Date" : "Day";
    }

    /// <summary>What is drawn, with the name of the place if it has one.</summary>
    public string Title { get; }

    /// <summary>How to read the figure; may be empty.</summary>
    public string Caption
    {
        get => isThinned ? $"{field.TrimEnd()} {PanelThinning.Note}".TrimStart() : field;
        internal init;
    } = "";

    internal TimeAxis Axis { get; }

    /// <summary>The name of the horizontal axis.</summary>
    internal string Across { get; init; }

    /// <summary>Plots one above another, each with its own vertical scale.</summary>
    internal IReadOnlyList<Panel> Panels { get; }

    /// <summary>The times that are marked in every panel.</summary>
    internal IReadOnlyList<TimeMarker> Markers { get; init; } = [];

    internal ShadedDays? Shaded { get; init; }

    /// <summary>
    /// Values that the horizontal axis spans whatever is drawn, so that it stays still while curves move.
    /// </summary>
    internal IReadOnlyList<double> AcrossIncludes { get; init; } = [];

    /// <summary>A figure with another horizontal axis, which follows this one on its page.</summary>
    internal Figure? Companion { get; init; }

    /// <summary>A standalone SVG image, with the title and the legend.</summary>
    public string ToSvg() => FigureSvg.Whole(this).ToString();

    /// <summary>An offline page that adds hover values, a log switch and export.</summary>
    public string ToHtml() =>
        Document.Render(
            Title,
            Companion is null
                ? FigureHtml.Render(this)
                : Markup.Of($"{FigureHtml.Render(this)}{FigureHtml.Render(Companion)}")
        );

    /// <summary>Writes an <c>.svg</c> or an <c>.html</c> file, as the name's ending says.</summary>
    public void Save(string path) => OutputFile.Write(path, TextFor(path));

    internal string TextFor(string path) => IsSvg(path) ? ToSvg() : ToHtml();

    /// <summary>
    /// Whether a path names an SVG image rather than a page. A pipe or a device gets an image. Any other ending is
    /// refused, which lets a command check it before long work.
    /// </summary>
    internal static bool IsSvg(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".svg" => true,
            ".html" or ".htm" => false,
            _ when OutputFile.IsStream(path) => true,
            _ => throw new InputException(
                $"Cannot draw a figure as '{path}'. End the name in .svg, or in .html for a page that also exports PNG."
            ),
        };
}
