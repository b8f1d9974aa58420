using System.Text.RegularExpressions;
using Kermack.Tests.Support;

namespace Kermack.Tests.Docs;

/// <summary>
/// Runs the <c>kermack</c> lines of each page's shell blocks in order, in a folder that holds a copy of the examples.
/// A block marked <c>file=NAME</c> is saved there under that name, and one marked <c>output</c> must be part of what
/// the last command printed. Any other kind of block is left alone.
/// </summary>
// The working folder belongs to the whole process, so nothing may run beside these.
[CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
[Collection(nameof(ManualTests))]
public sealed partial class ManualTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string home = Environment.CurrentDirectory;

    public ManualTests()
    {
        Directory.CreateDirectory(scratch.PathOf("examples"));
        foreach (string file in Directory.GetFiles(Repository.PathOf("examples")))
            File.Copy(file, scratch.PathOf(Path.Combine("examples", Path.GetFileName(file))));
        Environment.CurrentDirectory = scratch.Folder;
    }

    public static TheoryData<string> Pages =>
        [
            .. Directory
                .GetFiles(Repository.Root, "README.md")
                .Concat(Directory.GetFiles(Repository.PathOf("docs"), "*.md"))
                .Select(path => Path.GetRelativePath(Repository.Root, path)),
        ];

    [Theory, Slow]
    [MemberData(nameof(Pages))]
    public void Every_command_on_a_page_succeeds(string page) =>
        Assert.All(Run(page), step => Assert.True(step.Result.Exit == 0, $"{step.Line}\n{step.Result.Error}"));

    [Fact]
    public void The_classroom_commands_show_what_the_page_says()
    {
        Tool[] steps = [.. Run(Path.Combine("docs", "classroom.md")).Select(step => step.Result)];

        Assert.Contains("only scored", steps[3].Out, StringComparison.Ordinal);
        Assert.Contains("[at-bound]", steps[4].Error, StringComparison.Ordinal);
        Assert.Contains("[implausible-rate]", steps[5].Error, StringComparison.Ordinal);
        Assert.Matches("(?s)sir: a better solver barely helps.*The richer model forecasts worse", steps[6].Out);
        Assert.Equal("", steps[8].Error);
        Assert.Contains("Rt fell below 1", steps[8].Out, StringComparison.Ordinal);
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = home;
        scratch.Dispose();
    }

    // A server never ends, and a cluster is not there.
    private static bool IsSkipped(string[] arguments) => arguments is ["serve", ..] || arguments.Contains("--slurm");

    private static List<(string Line, Tool Result)> Run(string page)
    {
        List<(string Line, Tool Result)> steps = [];
        foreach (Match block in Block().Matches(File.ReadAllText(Repository.PathOf(page)).ReplaceLineEndings("\n")))
        {
            (string kind, string text) = (block.Groups["kind"].Value.Trim(), block.Groups["text"].Value);
            if (kind.Split("file=") is [_, var name])
                File.WriteAllText(name, text);
            if (kind == "output")
                ShownOutput.Check(text, steps[^1].Result.Out + steps[^1].Result.Error);
            if (kind is not ("" or "sh" or "bash" or "shell" or "console"))
                continue;
            foreach (string line in text.Replace("\\\n", " ", StringComparison.Ordinal).Split('\n'))
            {
                if (RunLine(line.TrimStart('$', ' ')) is { } result)
                    steps.Add((line, result));
            }
        }
        return steps;
    }

    private static Tool? RunLine(string line)
    {
        string[] words =
        [
            .. Word().Matches(line).Select(word => word.Value).TakeWhile(word => word[0] is not ('#' or '|')),
        ];
        string[] arguments =
        [
            .. words.Skip(1).TakeWhile(word => word != ">").Select(word => Quoted().Replace(word, "$1$2")),
        ];
        if (words is not ["kermack", ..] || IsSkipped(arguments))
            return null;
        Tool result = Tool.Run(arguments);
        if (words is [.., ">", var file])
            File.WriteAllText(file, result.Out);
        return result;
    }

    [GeneratedRegex(@"^ *```(?<kind>[^\n]*)\n(?<text>.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("""(?:"[^"]*"|'[^']*'|\S)+""")]
    private static partial Regex Word();

    [GeneratedRegex("\"([^\"]*)\"|'([^']*)'")]
    private static partial Regex Quoted();
}
