using System.IO.Compression;
using System.Text.Json;
using Kermack.Tests.Support;

namespace Kermack.Tests.Studies;

public sealed class GuidedStudyTests : IDisposable
{
    private const double Beta = 0.6,
        Gamma = 0.2,
        People = 10_000;

    private static readonly string Baltimore = Repository.PathOf("examples", "influenza-baltimore-1918.csv");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_step_finds_the_rates_of_an_outbreak_made_by_Euler_steps()
    {
        double[] truth = Euler(Beta, Gamma);
        JsonElement study = Ill(truth, "--guess", "beta=0.5", "--guess", "gamma=0.25", "--model", "sird").Json;

        double guessed = Euler(0.5, 0.25).Zip(truth, (curve, seen) => Math.Pow(curve - seen, 2)).Sum();
        Assert.Equal(guessed, At(study, "guess.train.sse"), 1e-6 * guessed);
        foreach (string step in (string[])["grid", "least_squares", "held_out"])
        {
            Assert.Equal(Beta, At(study, $"{step}.parameters.beta.value"), 1e-4);
            Assert.Equal(Gamma, At(study, $"{step}.parameters.gamma.value"), 1e-4);
        }
        Assert.Equal(truth.Length / 2, At(study, "held_out.test.n"));
        Assert.InRange(At(study.GetProperty("same_rates")[0], "train.rmse"), 0, 0.1);
        Assert.True(At(study.GetProperty("same_rates")[1], "train.rmse") > 100);
        Assert.Equal("sird", study.GetProperty("models").GetProperty("fits")[1].GetProperty("model").GetString());
    }

    [Fact]
    public void Naming_the_disease_adds_its_R0_and_changes_no_fit()
    {
        JsonElement study = Ill(Euler(Beta, Gamma), "--disease", "sars").Json;
        Assert.Equal(Gamma, At(study, "least_squares.parameters.gamma.value"), 1e-4);
        Assert.Equal(2, At(study.GetProperty("published_r0")[0], "lower"));
    }

    [Fact]
    public void The_first_guess_stays_on_the_plot_in_a_vast_population()
    {
        JsonElement guess = Tool.Run("study", Baltimore, "--population", "1B", "--json").Json.GetProperty("guess");
        JsonElement[] points = [.. guess.GetProperty("fitted").GetProperty("prevalence").EnumerateArray()];
        Assert.InRange(
            points.Max(point => At(point, "value")) / points.Max(point => At(point, "observed")),
            0.05,
            1.15
        );
    }

    [Fact, Slow]
    public void One_archive_holds_the_page_the_figures_the_tables_and_the_numbers()
    {
        string path = scratch.PathOf("study.zip");
        Tool run = Ill(Euler(Beta, Gamma), "--title", "<i>Mine</i>", "--note", "grid=a = b & c", "--out", path);
        using ZipArchive archive = ZipFile.OpenRead(path);
        string Read(string name)
        {
            using var reader = new StreamReader(archive.GetEntry(name)!.Open());
            return reader.ReadToEnd();
        }

        Assert.Contains("<h1>&lt;i&gt;Mine&lt;/i&gt;</h1>", Read("study.html"));
        Assert.Matches("(?s)id=\"grid\".*a = b &amp; c.*id=\"least-squares\"", Read("study.html"));
        Assert.Equal(run.Out.Trim(), Read("numbers.json"));
        Assert.StartsWith("<svg", Read("figures/04-surface.svg"));
        Assert.Equal(1 + 101 * 101, Read("tables/04-surface.csv").Count(letter => letter == '\n'));
    }

    [Theory]
    [InlineData("--population", "--window", "3d")]
    [InlineData("not 'sigma'", "--population", "600k", "--guess", "sigma=1")]
    [InlineData("names no step", "--population", "600k", "--note", "hello")]
    [InlineData("End the name in .zip", "--population", "600k", "--out", "study.pdf")]
    public void A_mistake_gets_its_remedy(string remedy, params string[] options)
    {
        Tool run = Tool.Run(["study", Baltimore, .. options]);
        Assert.Equal(2, run.Exit);
        Assert.Contains(remedy, run.Error);
    }

    private static double At(JsonElement json, string path) =>
        path.Split('.').Aggregate(json, (inner, name) => inner.GetProperty(name)).GetDouble();

    private static Tool Ill(double[] people, params string[] options) =>
        Tool.Pipe(
            "day,ill\n"
                + string.Concat(people.Select((ill, day) => FormattableString.Invariant($"{day + 1},{ill:F6}\n"))),
            ["study", "-", "--kind", "prevalence", "--population", "10k", "--json", .. options]
        );

    private static double[] Euler(double beta, double gamma)
    {
        var ill = new double[40];
        (double s, double i) = (People - 10, 10);
        for (int day = 0; day < ill.Length; day++)
        {
            ill[day] = i;
            (s, i) = (s - beta * s * i / People, i + beta * s * i / People - gamma * i);
        }
        return ill;
    }
}
