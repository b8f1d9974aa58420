using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Kermack.Tests.Support;

namespace Kermack.Tests;

public class ShellWordsTests
{
    [Theory]
    [InlineData("cases.csv", "cases.csv")]
    [InlineData("Country=Cote d'Ivoire", "\"Country=Cote d'Ivoire\"")]
    [InlineData("beta*0.4", "\"beta*0.4\"")]
    [InlineData("it's $(x)", @"'it'\''s $(x)'")]
    [InlineData("", "\"\"")]
    public void Words_are_quoted_for_a_shell(string word, string expected) =>
        Assert.Equal(expected, ShellWords.Quote(word, forWindows: false));

    [Theory]
    [InlineData(@"C:\My data\cases.csv", @"""C:\My data\cases.csv""")]
    [InlineData(@"\\server\share\", @"""\\server\share\\""")]
    [InlineData("it's $5", "'it''s $5'")]
    [InlineData("d\u2019$x", "'d\u2019\u2019$x'")]
    public void Words_are_quoted_for_Windows(string word, string expected) =>
        Assert.Equal(expected, ShellWords.Quote(word, forWindows: true));

    [Theory]
    [InlineData("under $25k")]
    [InlineData("Côte d'Ivoire")]
    [InlineData("it's $5 or `less`")]
    [InlineData("the \"north\" bank")]
    [InlineData(@"east\")]
    public void A_suggested_option_selects_its_rows_when_typed_at_a_shell(string band)
    {
        string cell = $"\"{band.Replace("\"", "\"\"")}\"";
        string table = $"day,band,cases\n1,{cell},7\n1,other,100\n2,{cell},3\n2,other,200\n";
        string refusal = Tool.Pipe(table, "inspect", "-").Error;
        string suggestion = Regex.Match(refusal, "Choose one with (.+), take each").Groups[1].Value;

        string[] words = ReadByShell(suggestion);

        Assert.Equal(["--where", $"band={band}"], words);
        Assert.Equal(10, Tool.Pipe(table, ["inspect", "-", "--json", .. words]).Json.GetProperty("total").GetDouble());
    }

    private static string[] ReadByShell(string arguments)
    {
        using Process shell = Process.Start(
            new ProcessStartInfo("sh", ["-c", $@"printf '%s\n' {arguments}"])
            {
                RedirectStandardOutput = true,
                StandardOutputEncoding = Encoding.UTF8,
            }
        )!;
        return shell.StandardOutput.ReadToEnd().Split('\n')[..^1];
    }
}
