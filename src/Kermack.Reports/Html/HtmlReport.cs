using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>
/// Writes an analysis as one HTML file that needs no network. The same analysis gives the same bytes.
/// </summary>
/// <example>
/// <code>
/// CaseSeries series = CaseFile.Open("cases.csv").Read();
/// HtmlReport.Save("report.html", Analysis.Run(series));
/// </code>
/// </example>
public static class HtmlReport
{
    /// <summary>The whole page, with its styles, scripts and figures inside it.</summary>
    /// <param name="command">The command line that reproduces the report, to show at its end.</param>
    /// <param name="source">The name of the file of data, for the heading.</param>
    public static string Render(AnalysisResult analysis, string? command = null, string? source = null) =>
        Render(analysis, command, source, assets: null);

    /// <inheritdoc cref="Render(AnalysisResult, string?, string?)"/>
    public static void Save(string path, AnalysisResult analysis, string? command = null, string? source = null) =>
        OutputFile.Write(path, Render(analysis, command, source));

    /// <param name="assets">The folder of shared styles and scripts; see <see cref="Document.Render"/>.</param>
    internal static string Render(AnalysisResult analysis, string? command, string? source, string? assets) =>
        new ReportBody(analysis, command, source).ToDocument(assets);
}
