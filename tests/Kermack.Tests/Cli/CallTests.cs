using System.Text.Json;
using System.Text.Json.Nodes;
using Kermack.Cli.Calls;
using Kermack.Cli.Output;

namespace Kermack.Tests.Cli;

/// <summary>The program's side of the Python and R packages. tests/installed tries them installed.</summary>
public class CallTests
{
    [Theory]
    [InlineData("fit", """{"set": {"beta": 0.5, "gamma": "1/3"}}""", "--set|beta=0.5|--set|gamma=1/3")]
    [InlineData("fit", """{"grid": {"beta": [0, 1, 11]}, "sum": true}""", "--grid|beta=0:1:11|--sum")]
    [InlineData("fit", """{"where": {"a": ["x", "y"]}, "sum": false, "to": null}""", "--where|a=x|--where|a=y")]
    [InlineData("fit", """{"disease": {"mean": 5, "sd": 2}, "weekday": true}""", "--disease|mean=5,sd=2|--weekday|on")]
    [InlineData("fit", """{"date": ["year", "week"], "as_of": "2024-01-01"}""", "--date|year,week|--as-of|2024-01-01")]
    [InlineData("fit", """{"data": {"$frame": "data.csv"}}""", "-")]
    [InlineData("rt", """{"si_mean_range": [2, 4]}""", "--si-mean-range|2:4")]
    [InlineData("scenario", """{"scenario": {"Shut": ["a", "b"]}}""", "--scenario|Shut: a; b")]
    public void Arguments_become_options(string command, string arguments, string expected) =>
        Assert.Equal([command, .. expected.Split('|')], Words(command, arguments));

    [Theory]
    [InlineData("""{"sum": "no"}""", "'sum' is either true or false")]
    [InlineData("""{"where": {"place": []}}""", "'where' holds an empty list")]
    [InlineData("""{"set": {"beta": null}}""", "'set' takes text or a number")]
    [InlineData("""{"column": {"$frame": "column.csv"}}""", "not a data frame")]
    [InlineData("""{"data": [3, 5, 2]}""", "not a list of values")]
    [InlineData("""{"out": "-"}""", "'out' takes the path of a file")]
    [InlineData("""{"desease": "sars"}""", "Did you mean 'disease'?")]
    public void An_argument_of_the_wrong_form_is_refused(string arguments, string why) =>
        Assert.Contains(why, Assert.Throws<InputException>(() => Words("fit", arguments)).Message);

    [Fact]
    public void Each_option_has_an_argument_of_its_own() =>
        Assert.All(CommandList.Callable, command =>
            Assert.Distinct(CommandList.OptionsOf(command).Select(CommandList.ArgumentName))
        );

    [Fact]
    public void A_list_of_objects_becomes_typed_columns()
    {
        JsonNode? marked = Frames.Mark(
            JsonNode.Parse("""[{"on": "2020-01-02", "code": "01", "r0": {"value": 2}}, {"on": null, "code": "NA"}]""")
        );
        const string Expected = """
            {"$frame": [
              {"name": "on", "type": "date", "values": ["2020-01-02", null]},
              {"name": "code", "type": "text", "values": ["01", "NA"]},
              {"name": "r0.value", "type": "number", "values": [2, null]}]}
            """;
        Assert.Equal(JsonNode.Parse(Expected)!.ToJsonString(), marked!.ToJsonString());
    }

    private static List<string> Words(string command, string arguments) =>
        new CallArguments("folder").Words(
            CommandList.Callable.Single(one => one.Name == command),
            JsonDocument.Parse(arguments).RootElement
        );
}
