using System.Globalization;
using System.Text.Json;
using Kermack.Reports;
using Kermack.Tests.Fitting;
using Kermack.Tests.Support;

namespace Kermack.Tests.Cli;

/// <summary>With <c>--by</c>, each place follows its own covariate.</summary>
public class CovariateTests
{
    private const int Days = 50;

    // The logarithm of beta moves by this much for each unit of mobility.
    private static readonly Dictionary<string, double> Slopes = new() { ["Ash"] = 0.02, ["Elm"] = 0.01 };

    private static readonly string[] Known =
    [
        "--population",
        "1e5",
        "--set",
        "gamma=0.2",
        "--vary",
        "beta with mobility",
    ];

    private static double Mobility(string town, double day) =>
        town == "Ash" ? -30 + 30 * Math.Cos(day / 9) : -40 * Math.Sin(day / 5);

    // These are the exact daily cases, from equations that Math.NET solves.
    private static double[] Cases(string town)
    {
        double Beta(double t) => 0.5 * Math.Exp(Slopes[town] * (Mobility(town, Math.Ceiling(t)) - Mobility(town, 1)));
        return Truth.Daily(Truth.Sir(Beta, 0.2, Days), 3);
    }

    private static string Rows(string town, Func<int, double?> mobility, string? like = null) =>
        string.Concat(
            Cases(like ?? town)
                .Select((cases, i) => FormattableString.Invariant($"{i + 1},{town},{cases},{mobility(i + 1)}\n"))
        );

    private static string Towns(string more = "") =>
        "day,town,new_cases,mobility\n"
        + string.Concat(Slopes.Keys.Select(town => Rows(town, day => Mobility(town, day))))
        + more;

    private static string WithoutMobility => Towns(Rows("Oak", _ => null, like: "Ash"));

    private static Tool Run(string command, string file, params string[] more) =>
        Tool.Pipe(file, [command, "-", "--by", "town", "--json", .. Known, .. more]);

    private static void AssertSlope(string town, JsonElement fit) =>
        Truth.Near(
            Slopes[town],
            fit.GetProperty("parameters").GetProperty("beta_per_mobility").GetProperty("value").GetDouble(),
            1e-3
        );

    [Theory]
    [InlineData]
    [InlineData("--sum")]
    [InlineData("--share", "beta")]
    public void A_fit_recovers_each_places_slope(params string[] more)
    {
        Tool run = Run("fit", Towns(), more);
        Assert.True(run.Exit == 0, run.Error);
        JsonElement places = run.Json.GetProperty("places");
        AssertSlope("Ash", places[0]);
        AssertSlope("Elm", places[1]);
    }

    [Fact]
    public void A_forecast_follows_each_places_covariate()
    {
        // The file holds the mobility of the days that are forecast, so the model can be right about them.
        using var scratch = new Scratch();
        string path = scratch.PathOf("forecast.csv");
        Tool run = Run("forecast", Towns(), "--reference-date", "45", "--horizon", "5", "--out", path);
        Assert.True(run.Exit == 0, run.Error);
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        Assert.All(Slopes.Keys, town =>
        {
            string[] median = rows.Single(row => row[2] == "5" && row[4] == town && row[6] == "0.5");
            Truth.Near(Cases(town)[^1], double.Parse(median[7], CultureInfo.InvariantCulture), 0.02);
        });
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("forecast")]
    [InlineData("backtest", "--origins", "1", "--horizon", "2")]
    public void A_place_without_the_covariate_fails_alone(string command, params string[] more)
    {
        Tool run = Run(command, WithoutMobility, more);
        Assert.Equal(0, run.Exit);
        string failure = Assert.Single(run.Error.Split('\n'), line => line.Contains("[series-failed]"));
        Assert.Contains("Oak: --vary \"beta with mobility\": 'mobility' cannot be read for 'Oak'.", failure);
    }

    [Fact]
    public void A_batch_recovers_each_slope_and_redoes_only_the_place_whose_covariate_changed()
    {
        using var scratch = new Scratch();
        JsonElement Batch(string file) => Run("batch", file, "--out", scratch.Folder).Json;
        string PathOf(string town, string name) => Path.Combine(scratch.Folder, BatchFolder.PlaceOf(town), name);

        Assert.Equal(3, Batch(WithoutMobility).GetProperty("analysed").GetInt32());
        Assert.Contains("cannot be read for", File.ReadAllText(PathOf("Oak", "failure.json")));
        foreach (string town in Slopes.Keys)
            AssertSlope(
                town,
                JsonDocument.Parse(File.ReadAllText(PathOf(town, "result.json"))).RootElement.GetProperty("fit")
            );

        string mended = Towns(Rows("Oak", day => Mobility("Ash", day), like: "Ash"));
        Assert.Equal(1, Batch(mended).GetProperty("analysed").GetInt32());
        Assert.True(File.Exists(PathOf("Oak", "result.json")));
    }

    [Fact]
    public void Groups_follow_the_covariate_that_they_have_in_common_and_not_its_sum()
    {
        // Two equal groups that mix evenly each have the outbreak of Ash.
        using var scratch = new Scratch();
        string groups = scratch.Write("groups.csv", "group,population,Ash,Oak\nAsh,1e5,0.5,0.5\nOak,1e5,0.5,0.5\n");
        string header = "day,town,new_cases,mobility\n" + Rows("Ash", day => Mobility("Ash", day));
        Tool Fit(string like) =>
            Tool.Pipe(
                header + Rows("Oak", day => Mobility(like, day), like: "Ash"),
                ["fit", "-", "--by", "town", "--sum", "--groups", groups, "--json", .. Known[2..]]
            );
        AssertSlope("Ash", Fit("Ash").Json);
        Assert.Contains("'mobility' differs between 'Ash' and 'Oak'", Fit("Elm").Error);
    }

    [Fact]
    public async Task The_page_reads_the_covariate_of_the_chosen_place()
    {
        string[] controls = ["--where", "town=Elm", "--population", "1e5", "--vary", "beta with mobility"];
        PageRequest fit = await PageRequest.Send("fit", Towns(), controls);
        Assert.Null(fit.Error);
        Assert.Contains("--vary \"beta with mobility\"", fit.Command);
        string[] slope = fit.Download("parameters.csv")
            .Split('\n')
            .Select(line => line.Split(','))
            .Single(row => row is [_, "beta_per_mobility", ..]);
        Truth.Near(Slopes["Elm"], double.Parse(slope[2], CultureInfo.InvariantCulture), 1e-3);
    }
}
