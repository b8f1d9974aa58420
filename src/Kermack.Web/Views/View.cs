using Kermack.Reports;
using Kermack.Web.Server;

namespace Kermack.Web.Views;

/// <summary>What all views share. A view reads the controls, calls the library, and shows the result.</summary>
internal static class View
{
    public static string CommandLine(string command, GivenOptions given) =>
        ShellWords.Join(["kermack", command, .. given.Words()]);

    /// <param name="command">The command that, with these options, gives the same result.</param>
    public static Reply Result(
        Markup content,
        string command,
        GivenOptions given,
        params IEnumerable<Download> downloads
    ) => Result(content, CommandLine(command, given), downloads);

    /// <param name="commandLine">Null for a result that no command gives by itself.</param>
    public static Reply Result(Markup content, string? commandLine, params IEnumerable<Download> downloads)
    {
        Markup line = commandLine is null ? Markup.Empty : Blocks.Command(commandLine);
        Download[] files = [.. downloads];
        return new(json =>
        {
            json.WriteString("html", content.ToString());
            json.WriteString("command", line.ToString());
            json.Objects("downloads", files, file =>
            {
                json.WriteString("label", file.Label);
                json.WriteString("name", file.Name);
                json.WriteString(file.IsBase64 ? "base64" : "text", file.Text);
            });
        });
    }
}

/// <summary>A file that the page offers beside a result.</summary>
internal sealed record Download(string Label, string Name, string Text)
{
    /// <summary>Whether the text stands for bytes, as of an archive.</summary>
    public bool IsBase64 { get; init; }

    public static Download Csv(string label, string name, Action<TextWriter> write)
    {
        using var text = new StringWriter();
        write(text);
        return new($"{label} (CSV)", $"{name}.csv", text.ToString());
    }
}
