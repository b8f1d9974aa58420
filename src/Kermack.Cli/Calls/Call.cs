using System.Text.Json;
using System.Text.Json.Nodes;
using Kermack.Cli.Commands;
using Kermack.Cli.Output;
using Kermack.Reports;

namespace Kermack.Cli.Calls;

/// <summary>
/// Runs a command for the Python or R package. The caller puts <c>request.json</c> in a folder, as
/// <c>{language, command, arguments}</c>, and finds <c>response.json</c> there. Files need no quoting and have one encoding on every
/// system. Each package carries its own program, so this exchange may change in any version.
/// </summary>
internal static class Call
{
    public const string Command = "__call";

    public static int Run(string folder, Terminal terminal)
    {
        using var request = JsonDocument.Parse(File.ReadAllBytes(Path.Join(folder, "request.json")));
        var syntax = ArgumentSyntax.Of(request.RootElement.GetProperty("language").GetString()!);
        JsonObject response;
        try
        {
            response = syntax.Run(() => Answer(request, syntax, folder, terminal));
        }
        catch (InputException error)
        {
            // A frame's temporary folder would mean nothing to the user.
            string inFolder = Path.Join(folder, " ").TrimEnd(' ');
            response = new()
            {
                ["error"] = error.Text.ToString(syntax).Replace(inFolder, "", StringComparison.Ordinal),
                ["remedies"] = syntax.Remedies(error.Text),
            };
        }
        OutputFile.Write(Path.Join(folder, "response.json"), response.ToJsonString());
        return ExitCode.Success;
    }

    private static JsonObject Answer(JsonDocument request, ArgumentSyntax syntax, string folder, Terminal terminal)
    {
        string name = request.RootElement.GetProperty("command").GetString()!;
        CommandBase command = CommandList.Callable.Single(one => one.Name == name);
        var arguments = new CallArguments(folder);
        List<string> words = arguments.Words(command, request.RootElement.GetProperty("arguments"));

        // A frame's numbers are written with a point, so 1.234 is never a thousand and more.
        if (arguments.Counts is not null && !words.Contains("--decimal"))
            words.AddRange(["--decimal", "point"]);
        // Slurm's tasks run later, so there is no result to give.
        if (command.Options.Contains(OutputSpecs.Json) && !words.Contains("--slurm"))
            words.Add(OutputSpecs.Json.Name);
        using var printed = new StringWriter { NewLine = "\n" };
        using Stream counts = arguments.Counts is { } path ? File.OpenRead(path) : Stream.Null;
        var result = new CallResult(arguments.Outputs);
        CommandSyntax.Dispatch(
            [.. words],
            new Terminal(printed, TextWriter.Null, () => counts)
            {
                InputName = "the data frame",
                Bar = terminal.Bar,
                Kept = result,
            }
        );
        return result.ToJson(printed.ToString(), syntax);
    }
}
