using System.Text.Json;
using System.Text.RegularExpressions;
using Kermack.Cli.Commands;
using Kermack.Reports;
using Kermack.Tests.Support;

namespace Kermack.Tests.Cli;

/// <summary>The command line and the page follow one description of each option.</summary>
public partial class OptionTests
{
    private static readonly string Counts = Data.Sample.Rows(Enumerable.Range(10, 30).Select(day => (double)day));

    private static IEnumerable<OptionSpec> Described =>
        CommandSyntax.Commands().SelectMany(command => command.AllOptions);

    [Theory]
    [InlineData("data", "inspect", "--year 2020.5", "--year", " takes a whole number")]
    [InlineData("data", "inspect", "--year -1", "--year", " takes a whole number")]
    [InlineData("rt", "rt", "--disease sars --window 7", "--window", " needs a unit")]
    [InlineData("rt", "rt", "--disease sars --window soon", "--window", ": 'soon' is not a duration")]
    [InlineData("fit", "fit", "--window soon", "--window", ": 'soon' is not a duration")]
    public async Task The_page_refuses_what_the_command_refuses(
        string view,
        string command,
        string typed,
        string option,
        string why
    )
    {
        Assert.StartsWith($"error: {option}{why}", Tool.Pipe(Counts, [command, "-", .. typed.Split(' ')]).Error);
        PageRequest page = await PageRequest.Send(view, Counts, [.. typed.Split(' '), $"label:{option}", "Its label"]);
        Assert.StartsWith($"“Its label”{why}", page.Error);
    }

    [Fact]
    public async Task A_window_without_a_unit_is_told_how_to_write_one()
    {
        string[] typed = ["--disease", "sars", "--window", "7"];

        Assert.StartsWith(
            "error: --window needs a unit: write --window 7d",
            Tool.Pipe(Counts, ["rt", "-", .. typed]).Error
        );
        Assert.Matches("needs a unit: write .*7d", (await PageRequest.Send("rt", Counts, typed)).Error);
    }

    [Fact]
    public void Messages_can_name_exactly_the_options_that_exist() =>
        Assert.Equal(
            Enum.GetValues<Option>().Order(),
            Described.Where(option => !option.IsPositional).Select(option => option.Option).Distinct().Order()
        );

    [Fact]
    public async Task The_page_quotes_the_controls_that_it_used_and_no_others()
    {
        string[] controls = ["--sum", "on", "--loss", "sse", "--by", "x", "--si", "si.csv", "--disease", "sars"];
        PageRequest rt = await PageRequest.Send("rt", Counts, controls);
        Assert.Equal("kermack rt cases.csv --sum --disease sars", rt.Command);
    }

    [Fact]
    public async Task A_report_with_the_settings_of_the_Fit_tab_shows_that_fit()
    {
        string counts = File.ReadAllText(Repository.PathOf("examples", "sars-hong-kong-2003.csv"));
        string[] controls = ["--population", "6.7M", "--disease", "sars", "own-model", "on"];
        PageRequest fit = await PageRequest.Send("fit", counts, controls),
            report = await PageRequest.Send("report", counts, controls);
        JsonElement reported = JsonDocument.Parse(report.Download("report.json")).RootElement.GetProperty("fit");
        Assert.Equal(
            fit.Reply.GetProperty("parameters")[0].GetProperty("value").GetDouble(),
            reported.GetProperty("parameters").GetProperty("beta").GetProperty("value").GetDouble(),
            1e-9
        );
    }

    [Fact]
    public void No_command_has_two_options_of_one_name_or_one_without_help() =>
        Assert.All(CommandSyntax.Commands(), command =>
        {
            Assert.Distinct(command.AllOptions.Select(option => option.Name));
            Assert.All(command.AllOptions, option => Assert.EndsWith(".", option.Help));
        });

    [Fact]
    public void Every_control_of_the_page_that_is_named_as_an_option_is_one()
    {
        string page = string.Concat(
            Directory.GetFiles(Repository.PathOf("src", "Kermack.Web", "Page"), "*.html").Select(File.ReadAllText)
        );
        string[] controls = [.. ControlName().Matches(page).Select(match => match.Groups[1].Value)];
        Assert.Contains("--column", controls);
        Assert.Empty(controls.Except(Described.Select(option => option.Name)));
    }

    [Fact]
    public void Every_option_is_read_as_the_kind_that_it_is_described_as() =>
        Assert.All(Described.Where(option => option.GetType().IsGenericType && !option.IsPath), option =>
        {
            string[] texts = option.Kind == ValueKind.Flag ? [] : ["1"];
            GivenValue value = new GivenOptions(() => Data.Sample.File(Counts)).With(option, texts)[option]!;
            var apply = (Delegate)option.GetType().GetProperty("Apply")!.GetValue(option)!;
            Type record = option.GetType().GenericTypeArguments[0];
            object start = Activator.CreateInstance(record.IsAbstract ? typeof(Kermack.Fitting.FitOptions) : record)!;
            Assert.True(
                Record.Exception(() => apply.DynamicInvoke(start, value))?.InnerException is null or InputException
            );
        });

    [Theory]
    [InlineData("--seed 2 --level 0.9 --disease sars --observe cases", "ensemble")]
    [InlineData("--loss poisson", "sir")]
    public void A_forecast_uses_one_model_if_an_option_says_how_to_fit_it(string typed, string method) =>
        Assert.Equal(
            method,
            Tool.Pipe(Counts, ["forecast", "-", "--json", .. typed.Split(' ')]).Json.GetProperty("method").GetString()
        );

    [GeneratedRegex("name=\"(--[a-z-]+)\"")]
    private static partial Regex ControlName();
}
