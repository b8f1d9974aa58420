using System.Text;
using System.Text.Json.Nodes;
using Kermack.Reports;

namespace Kermack.Cli.Output;

/// <summary>Every form of one command's result, kept for a caller in Python or R.</summary>
/// <param name="outputs">The paths that the caller asked for. Nothing else is written, not even report.html.</param>
internal sealed class CallResult(IReadOnlySet<string> outputs)
{
    private string? json,
        svg;
    private JsonObject? table;

    /// <summary>The result as a whole HTML file.</summary>
    public string? Page { get; set; }

    public List<Warning> Warnings { get; } = [];

    /// <summary>Keeps the forms of which a command would have made only one, and prints its text.</summary>
    public void Keep(string resultJson, Action print, ResultTable? rows = null, Func<Figure>? figure = null)
    {
        json = resultJson;
        table = rows is null ? null : Frames.Of(rows);
        try
        {
            svg ??= figure?.Invoke().ToSvg();
        }
        catch (InputException)
        {
            // This result has too many parts for one figure, and none was asked for.
        }
        print();
    }

    /// <summary>Keeps the first page and the first figure that a command writes.</summary>
    /// <returns>Whether the file should be written as well.</returns>
    public bool KeepFile(string path, Action<TextWriter> write)
    {
        string Text()
        {
            using var text = new StringWriter { NewLine = "\n" };
            write(text);
            return text.ToString();
        }
        string ending = Path.GetExtension(path).ToLowerInvariant();
        if (ending is ".html" or ".htm")
            Page ??= Text();
        else if (ending == ".svg")
            svg ??= Text();
        return outputs.Contains(path);
    }

    /// <param name="printed">What the command wrote to standard output.</param>
    public JsonObject ToJson(string printed, ArgumentSyntax syntax)
    {
        // A command that kept nothing has printed its JSON, if it has any.
        bool isJson = json is null && printed.StartsWith('{');
        JsonObject fields = (isJson ? printed : json) is { } found ? JsonNode.Parse(found)!.AsObject() : [];
        fields.Remove("warnings");
        string text = printed.TrimEnd();
        return new()
        {
            ["fields"] = Frames.Mark(fields),
            ["table"] = table,
            ["text"] = text,
            ["page"] = Page,
            ["svg"] = svg,
            ["display"] = Display(text).ToString(),
            ["warnings"] = new JsonArray([
                .. Warnings.Select(warning => new JsonObject
                {
                    ["code"] = warning.Code,
                    ["message"] = warning.Message,
                    ["remedies"] = syntax.Remedies(warning.Text),
                }),
            ]),
        };
    }

    // A frame and an image keep the result's styles and ids apart from the notebook's.
    private Markup Display(string text)
    {
        if (Page is not null)
        {
            // Without a base, a link within the page would load the notebook into the frame.
            string framed = Page.Replace("<head>", """<head><base href="about:srcdoc">""", StringComparison.Ordinal);
            return Markup.Of(
                $"""<iframe title="Kermack" sandbox="allow-scripts allow-downloads" style="width:100%;height:800px;border:0" srcdoc="{framed}"></iframe>"""
            );
        }
        Markup? image = svg is null
            ? null
            : Markup.Of(
                $"""<img alt="The result as a figure" style="max-width:100%" src="data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}">"""
            );
        return Markup.Of($"""<div><pre style="white-space:pre-wrap">{text}</pre>{image}</div>""");
    }
}
