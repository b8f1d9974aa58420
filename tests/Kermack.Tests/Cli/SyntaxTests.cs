using System.Text.Json;
using System.Text.Json.Nodes;
using Kermack.Cli.Calls;
using Kermack.Cli.Output;
using Kermack.Tests.Support;

namespace Kermack.Tests.Cli;

/// <summary>One message, as the terminal, Python, R and the page each spell it.</summary>
public class SyntaxTests
{
    private const string TwoPlaces = "day,region,cases\n1,N,1\n2,N,5\n3,N,2\n1,S,9\n2,S,4\n3,S,7\n";

    [Theory]
    [InlineData(
        "where",
        "region=North",
        "--where region=North",
        "where={\"region\": \"North\"}",
        "where = c(region = \"North\")"
    )]
    [InlineData(
        "where",
        "area code=01",
        "--where \"area code=01\"",
        "where={\"area code\": \"01\"}",
        "where = c(\"area code\" = \"01\")"
    )]
    [InlineData("as-reported", null, "--as-reported", "as_reported=True", "as_reported = TRUE")]
    [InlineData("from", "2020-03-01", "--from 2020-03-01", "from_=\"2020-03-01\"", "from = \"2020-03-01\"")]
    [InlineData("set", "gamma=0.25", "--set gamma=0.25", "set={\"gamma\": 0.25}", "set = c(gamma = 0.25)")]
    [InlineData(
        "bounds",
        "beta=0:2",
        "--bounds beta=0:2",
        "bounds={\"beta\": (0, 2)}",
        "bounds = list(beta = c(0, 2))"
    )]
    [InlineData("column", "007", "--column 007", "column=\"007\"", "column = \"007\"")]
    public void A_remedy_is_spelled_for_its_reader_and_reads_back_the_same(
        string name,
        string? value,
        string terminal,
        string python,
        string r
    )
    {
        Message advice = $"{Choices.Parse<Option>(name, name).Set(value)}";
        Assert.Equal(terminal, advice.ToString());
        Assert.Equal($"`{python}`", advice.ToString(ArgumentSyntax.Of("python")));
        Assert.Equal($"`{r}`", advice.ToString(ArgumentSyntax.Of("r")));

        JsonNode argument = ArgumentSyntax.Of("r").Remedies(advice).Single()!;
        List<string> words = new CallArguments("folder").Words(
            CommandList.Callable.Single(command => command.Name == "fit"),
            JsonSerializer.SerializeToElement(argument)
        );
        Assert.Equal(value is null ? ["fit", $"--{name}"] : ["fit", $"--{name}", value], words);
    }

    [Fact]
    public void Only_advice_that_can_be_followed_as_it_stands_is_a_remedy()
    {
        var error = new InputException(
            $"{Option.Rolling.With("3d")} and {Option.By}: leave out {Option.Window.LeaveOut()}, or give {Option.Sum.Set()}."
        );
        Assert.Equal("--rolling 3d and --by: leave out --window, or give --sum.", error.Message);
        Assert.Equal([new Remedy("window", null, true), new Remedy("sum", null, false)], error.Remedies);
    }

    [Fact]
    public void A_users_text_that_looks_like_an_option_stays_text()
    {
        string header = "--where x=1";
        var warning = new Warning("code", $"The column '{header}' is odd.");
        Assert.Empty(warning.Remedies);
        Assert.Equal("The column '--where x=1' is odd.", ArgumentSyntax.Of("python").Run(() => warning.Message));
    }

    [Fact]
    public void A_warning_that_is_given_new_words_loses_its_remedies()
    {
        var warning = new Warning("code", $"Give {Option.Sum.Set()}.");
        Assert.Equal(new Warning("code", "Give --sum."), warning);
        Assert.Empty((warning with { Message = "Other words." }).Remedies);
    }

    [Fact]
    public async Task The_page_gets_an_error_in_its_own_labels_with_the_remedy_as_data()
    {
        PageRequest page = await PageRequest.Send("data", TwoPlaces, "label:--where", "Rows", "label:--sum", "Add up");
        Assert.Contains("“Rows: region=N”", page.Error);
        Assert.Contains("“Add up”", page.Error);
        Assert.DoesNotContain("--", page.Error);
        Assert.Contains(
            """data-mention="--where" data-value="region=N" data-advice="set""",
            page.Reply.GetProperty("html").GetString()
        );
    }
}
