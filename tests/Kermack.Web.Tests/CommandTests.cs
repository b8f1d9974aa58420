using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Kermack.Tests.Support;
using Kermack.Web.Tests.Support;

namespace Kermack.Web.Tests;

public class CommandTests
{
    private const string OwnModel =
        "compartments S I R\nparameter beta = 1 in 0..5\nparameter gamma = 0.3 fixed\n"
        + "S -> I : beta * S * I / N\nI -> R : gamma * I\n";

    [Theory]
    [InlineData(
        "fit",
        "--model",
        "my.model",
        "model-text",
        OwnModel,
        "value:beta",
        "1",
        "value:gamma",
        "0.3",
        "value:I_init",
        "90",
        "hold",
        "I_init",
        "--holdout",
        "0.25"
    )]
    [InlineData(
        "compare",
        "models",
        "sir",
        "solvers",
        "euler",
        "solvers",
        "rk4",
        "--holdout",
        "none",
        "--loss",
        "sse",
        "--window",
        "4d"
    )]
    [InlineData("rt", "--disease", "sars", "--si-mean", "4", "--window", "2w")]
    [InlineData("forecast", "--disease", "influenza", "--horizon", "1w", "--to", "2020-03-20")]
    [InlineData(
        "scenario",
        "scenario-text",
        "It's shut: beta*0.5 from 2020-03-10",
        "--fatality",
        "0.01",
        "own-model",
        "on"
    )]
    [InlineData("report", "--disease", "covid-19", "--to", "2020-03-20")]
    [InlineData("regions", "--by", "columns", "--disease", "covid-19", "--to", "2020-03-20")]
    public async Task The_command_on_the_page_gives_the_same_file(string view, params string[] controls)
    {
        using var client = new Client();
        using var scratch = new Scratch();
        scratch.Write("my cases.csv", Outbreak.Csv);
        JsonElement reply = await client.Ask(
            view,
            await client.Upload(Outbreak.Csv, "my cases.csv"),
            [.. controls, "--population", "100k"]
        );
        (string Name, string Text)[] downloads =
        [
            .. reply
                .GetProperty("downloads")
                .EnumerateArray()
                .Select(file => (file.GetProperty("name").GetString()!, file.GetProperty("text").GetString()!)),
        ];
        foreach ((string name, string text) in downloads[1..])
            scratch.Write(name, text);

        string command = reply.GetProperty("command").GetString()!.Replace("data-copy", "");
        string arguments = XElement.Parse(command, LoadOptions.PreserveWhitespace).Element("code")!.Value[
            "kermack".Length..
        ];
        await RunTool(arguments + (view is "report" or "regions" ? "" : $" --out {downloads[0].Name}"), scratch.Folder);
        Assert.Equal(Unspelled(downloads[0].Text), Unspelled(File.ReadAllText(scratch.PathOf(downloads[0].Name))));
    }

    // Advice names the same option and value in both, but each spells them in its own way.
    private static string Unspelled(string file) =>
        Regex.Replace(file, "(<span data-(?:mention|command)[^>]*>)(?:[^<]|<span[^>]*>[^<]*</span>)*</span>", "$1");

    private static async Task RunTool(string arguments, string folder)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "Kermack.Cli.dll");
        using Process process = Process.Start(
            new ProcessStartInfo("dotnet", $"\"{tool}\" {arguments}")
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        string[] said = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, said[1]);
    }
}
