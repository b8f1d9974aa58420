using System.Text;
using System.Text.Json.Nodes;
using Kermack.Cli.Output;
using Kermack.Reports;
using Kermack.Reports.Csv;

namespace Kermack.Cli.Calls;

/// <summary>Every form of one command's result, kept for a caller in Python or R.</summary>
/// <param name="outputs">The paths that the caller asked for. Nothing else is written, not even report.html.</param>
internal sealed class CallResult(IReadOnlySet<string> outputs)
{
    private string? json,
        page,
        svg;
    private JsonObject? table;

    public List<Warning> Warnings { get; } = [];

    /// <summary>Keeps the forms that a command would have made only on request, and prints its text.</summary>
    public void Keep(CommandOutput output)
    {
        json = output.Json();
        if (output.Csv is not null)
        {
            using var cells = new CellTable();
            output.Csv(cells);
            table = Frames.Of(cells);
        }
        try
        {
            svg = output.Figure?.Invoke().ToSvg();
        }
        catch (InputException)
        {
            // This result has too many parts for one figure, and none was asked for.
        }
        output.Text();
    }

    /// <summary>Keeps the result of a command that makes its page only on request.</summary>
    public void Keep(string resultJson, string wholePage) => (json, page) = (resultJson, wholePage);

    /// <returns>Whether the file should be written as well.</returns>
    public bool Keep(string path, Action<TextWriter> write)
    {
        string ending = Path.GetExtension(path).ToLowerInvariant();
        if (ending is ".html" or ".htm" or ".svg")
        {
            using var text = new StringWriter { NewLine = "\n" };
            write(text);
            (page, svg) = ending == ".svg" ? (page, text.ToString()) : (text.ToString(), svg);
        }
        return outputs.Contains(path);
    }

    /// <param name="printed">What the command wrote to standard output.</param>
    public JsonObject ToJson(string printed)
    {
        bool isJson = json is null && printed.StartsWith('{');
        JsonObject fields = (isJson ? printed : json) is { } found ? JsonNode.Parse(found)!.AsObject() : [];
        fields.Remove("warnings");
        string text = (isJson ? Words(fields) ?? printed : printed).TrimEnd();
        return new()
        {
            ["fields"] = Frames.Mark(fields),
            ["table"] = table,
            ["text"] = text,
            ["page"] = page,
            ["svg"] = svg,
            ["display"] = Display(text).ToString(),
            ["warnings"] = new JsonArray([
                .. Warnings.Select(warning => new JsonObject
                {
                    ["code"] = warning.Code,
                    ["message"] = warning.Message,
                }),
            ]),
        };
    }

    // A report's JSON holds its summary, and a model's its text.
    private static string? Words(JsonObject fields) =>
        fields["summary"] is JsonArray summary ? string.Join("\n\n", summary) : fields["text"]?.ToString();

    // A frame and an image keep the result's styles and ids apart from the notebook's.
    private Markup Display(string text)
    {
        if (page is not null)
        {
            return Markup.Of(
                $"""<iframe title="Kermack" sandbox="allow-scripts allow-downloads" style="width:100%;height:800px;border:0" srcdoc="{page}"></iframe>"""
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
