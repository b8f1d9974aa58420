namespace Kermack.Reports;

/// <summary>Wraps content as a whole HTML file that loads nothing from the network.</summary>
internal static class Document
{
    public const string StyleFile = "kermack.css",
        ScriptFile = "kermack.js";

    public static string Style => Embedded("report.css") + Embedded("figure.css") + Embedded("regions.css");

    public static string Script => Embedded("figure.js") + Embedded("regions.js");

    /// <param name="assets">
    /// The relative address of the folder that <see cref="SaveAssets"/> filled, such as <c>..</c>; or null to put the
    /// style and the script in the file itself.
    /// </param>
    public static string Render(string title, Markup body, string? assets = null)
    {
        Markup head = assets is null
            ? Markup.Of($"<style>{Markup.Trusted(Style)}</style>\n<script>{Markup.Trusted(Script)}</script>")
            : Markup.Of(
                $"""
                <link rel="stylesheet" href="{assets}/{StyleFile}">
                <script src="{assets}/{ScriptFile}"></script>
                """
            );
        return Markup
            .Of(
                $"""
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <link rel="icon" href="data:,">
                <title>{title}</title>
                {head}
                </head>
                <body><main class="report">
                {body}
                </main></body>
                </html>

                """
            )
            .ToString();
    }

    public static void SaveAssets(string folder)
    {
        OutputFile.Write(Path.Combine(folder, StyleFile), Style);
        OutputFile.Write(Path.Combine(folder, ScriptFile), Script);
    }

    private static string Embedded(string name)
    {
        using var reader = new StreamReader(typeof(Document).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
