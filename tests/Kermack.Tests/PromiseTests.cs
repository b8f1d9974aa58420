using System.Text.Json;
using Kermack.Models;
using Kermack.Tests.Support;

namespace Kermack.Tests;

/// <summary>
/// What a release offered or stored keeps working. A fixture is added for a new version, and never edited.
/// </summary>
public class PromiseTests
{
    private static readonly string[] Releases = ["1", "1.1"];

    public static IEnumerable<object[]> ReleasedCommands =>
        Releases.SelectMany(release =>
            File.ReadAllLines(Fixture($"results-{release}", "commands.txt"))
                .Select(line => new object[] { release, line })
        );

    public static TheoryData<string> ReleasedOptions =>
        [.. Releases.SelectMany(release => File.ReadAllLines(Fixture($"options-{release}.txt"))).Distinct()];

    [Fact]
    public void A_model_file_of_version_1_still_means_the_same()
    {
        // Everyone has 10 contacts a day, so R0 = 10 beta / (gamma + mu).
        var groups = new Groups(
            ["young", "old"],
            [3e5, 7e5],
            [
                [3, 7],
                [3, 7],
            ]
        );
        Model model = Model.Load(Fixture("version-1.model"), groups);
        var run = Kermack.Studies.Simulation.Run(new() { Model = model, Days = 10 });
        Assert.Equal(10 * 0.05 / 0.21, run.R0!.Value, 1e-9);
        Assert.Equal(2, run.Compartments.Single(curve => curve.Name == "E[young]").Values[0]);
        Assert.Equal(["cases", "cases[young]", "cases[old]", "deaths", "prevalence"], model.ObservationNames);
    }

    [Theory, Slow]
    [MemberData(nameof(ReleasedCommands))]
    public void A_result_still_has_every_field_of_each_release(string release, string command)
    {
        string[] words = [.. command.Split(' ').Select(word => word.Contains('/') ? Repository.PathOf(word) : word)];
        using JsonDocument stored = JsonDocument.Parse(
            File.ReadAllText(Fixture($"results-{release}", $"{words[0]}.json"))
        );
        Assert.Empty(Fields(stored.RootElement, "").Except(Fields(Tool.Run([.. words, "--json"]).Json, "")));
    }

    [Theory]
    [MemberData(nameof(ReleasedOptions))]
    public void A_command_still_has_every_option_of_each_release(string line)
    {
        string[] words = line.Split(' ');
        Assert.Empty(words.Skip(1).Except(Tool.Run(words[0], "--help").Out.Split(' ', '\n', '\r')));
    }

    private static string Fixture(params string[] path) =>
        Repository.PathOf(["tests", "Kermack.Tests", "Fixtures", .. path]);

    // Each path to a value, with the value's type. Which warnings are raised, and which numbers exist, may change.
    private static IEnumerable<string> Fields(JsonElement value, string path) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => value
                .EnumerateObject()
                .SelectMany(field => Fields(field.Value, $"{path}.{field.Name}"))
                .Append(path),
            JsonValueKind.Array when path != ".warnings" => value
                .EnumerateArray()
                .SelectMany(item => Fields(item, $"{path}[]"))
                .Append(path),
            JsonValueKind.Number or JsonValueKind.String => [path, $"{path}: {value.ValueKind}"],
            _ => [path],
        };
}
