using Kermack.Cli.Commands;
using Kermack.Cli.Completion;
using Kermack.Tests.Support;

namespace Kermack.Tests.Cli;

/// <summary>The scripts themselves are tried in real shells, by tests/installed/test_completion.py.</summary>
public class CompletionTests
{
    [Theory]
    [InlineData("fore", "forecast")]
    [InlineData("fit x.csv --dise", "--disease")]
    [InlineData("fit x.csv --disease sars --dise", "")]
    [InlineData("fit x.csv --set a=1 --set", "--set --setup")]
    [InlineData("fit x.csv --disease me", "mers measles")]
    [InlineData("fit x.csv --optimizer nel", "nelder-mead")]
    [InlineData("fit x.csv --weekday o", "on off")]
    [InlineData("fit --json ", ":files")]
    [InlineData("simulate seih", "seihrd :files")]
    [InlineData("fit REGIONS --by reg", "region")]
    [InlineData("fit --sum REGIONS --population po", "population :files")]
    [InlineData("fit REGIONS --where ", "region=")]
    [InlineData("fit REGIONS --where region=n", "region=North")]
    [InlineData("fit absent.csv --column ", "")]
    [InlineData("nonsense --", "")]
    public void The_last_word_is_completed(string line, string expected)
    {
        string regions = Repository.PathOf("examples", "simulated-regions-weekly.csv");
        Assert.Equal(
            expected,
            string.Join(' ', Offered([.. line.Split(' ').Select(w => w == "REGIONS" ? regions : w)]))
        );
    }

    [Fact]
    public void Every_command_and_option_in_the_help_is_offered() => Assert.All(CommandSyntax.Commands(), command =>
        {
            Assert.Contains(command.Name, Offered(""));
            string[] offered = Offered(command.Name, "--");
            Assert.All(command.Options.Where(option => !option.IsPositional && !option.IsHidden), option =>
                Assert.Contains(option.Name, offered)
            );
        });

    [Fact]
    public void An_unknown_shell_is_refused() =>
        Assert.Contains("'bsh' is not a choice", Tool.Run("completion", "bsh").Error);

    private static string[] Offered(params string[] words)
    {
        Tool run = Tool.Run([Suggestions.Command, .. words]);
        Assert.Equal((0, ""), (run.Exit, run.Error));
        return run.Out.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}
