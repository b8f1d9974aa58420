using System.Globalization;
using Kermack.Models;
using Kermack.Tests.Support;

namespace Kermack.Tests.Studies;

/// <summary>The page's simulator, asked without a browser.</summary>
public class SimulatorTests
{
    private const string RenamedSir =
        "compartments V Ill Over\nparameter b = 1\nparameter days = 2\nV -> Ill : b * V * Ill / N\nIll -> Over : Ill / days\n";

    public static TheoryData<string> Ungrouped =>
        [.. Model.BuiltInNames.Where(name => !Model.BuiltInText(name).Contains("[i]"))];

    [Theory]
    [InlineData("sir", "", "R")]
    [InlineData("mine.model", RenamedSir, "Over")]
    public async Task Vaccination_gives_the_final_size_of_the_textbook(string name, string text, string removed)
    {
        PageRequest run = await Run(
            "--model",
            name,
            "model-text",
            text,
            "r0",
            "3",
            "infectious",
            "5",
            "vaccinated",
            "40",
            "first-cases",
            "1",
            "days",
            "600"
        );

        // With a share v immune, the final size solves z = (1 - v)(1 - exp(-R0 z)).
        double share = Enumerable.Range(0, 200).Aggregate(0.5, (z, _) => 0.6 * (1 - Math.Exp(-3 * z)));
        Assert.Equal(share * 100_000, Column(run, removed)[^1], tolerance: 10);
    }

    [Fact]
    public async Task In_a_full_lockdown_the_ill_recover_at_the_period_on_the_slider()
    {
        double[] ill = Column(
            await Run("infectious", "5", "lockdown", "100", "lockdown-from", "10", "lockdown-days", "15"),
            "I"
        );
        Assert.Equal(Math.Exp(-15.0 / 5), ill[25] / ill[10], 1e-4);
        Assert.True(ill[26] > ill[25]);
    }

    [Fact]
    public void Rt_is_R0_times_the_share_susceptible_and_the_share_of_contacts()
    {
        var run = Kermack.Studies.Simulation.Run(
            new()
            {
                Population = 1000,
                Days = 40,
                Changes = [Kermack.Solvers.Change.Parse("beta*0.5 from 30")],
            }
        );
        double[] rt = Kermack.Studies.SimulatedRt.Of(run)!;
        Assert.Equal(2 * run.Compartments[0].Values[20] / 1000, rt[20], 1e-9);
        Assert.Equal(run.Compartments[0].Values[35] / 1000, rt[35], 1e-9);
    }

    [Theory, Slow]
    [MemberData(nameof(Ungrouped))]
    public async Task Every_model_takes_R0_a_lockdown_and_a_vaccine(string name)
    {
        PageRequest run = await Run(
            "--model",
            name,
            "r0",
            "3",
            "lockdown",
            "30",
            "vaccinated",
            "20",
            "campaign",
            "0.2",
            "days",
            "60"
        );
        Assert.Null(run.Error);
        Assert.Contains("with R0 = 3", run.Reply.GetProperty("html").GetString());
    }

    [Fact]
    public async Task The_quoted_command_gives_the_same_curves()
    {
        using var scratch = new Scratch();
        PageRequest run = await Run("--model", "seir", "r0", "3", "vaccinated", "20");
        string model = scratch.Write("vaccinated.model", run.Download("vaccinated.model"));
        string[] options = run.Command.Split(' ')[3..];
        Assert.Equal(run.Download("simulation.csv"), Tool.Run(["simulate", model, .. options, "--out", "-"]).Out);
    }

    [Fact]
    public async Task A_model_takes_its_inputs_from_a_table_on_the_page()
    {
        string text = RenamedSir + "input births\n-> V : births\n";
        PageRequest run = await Run(
            "--model",
            "mine.model",
            "model-text",
            text,
            "inputs-text",
            "day,births\n0,30\n",
            "r0",
            "0",
            "days",
            "10"
        );
        Assert.Equal(10 * 30, Column(run, "V")[^1] - Column(run, "V")[0], 1e-3);
    }

    private static Task<PageRequest> Run(params string[] controls) => PageRequest.Send("simulator", "", controls);

    private static double[] Column(PageRequest run, string name)
    {
        string[][] rows = [.. run.Download("simulation.csv").TrimEnd().Split('\n').Select(line => line.Split(','))];
        return
        [
            .. rows.Skip(1)
                .Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture)),
        ];
    }
}
