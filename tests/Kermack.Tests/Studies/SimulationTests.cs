using Kermack.Solvers;
using Kermack.Studies;
using Kermack.Tests.Support;

namespace Kermack.Tests.Studies;

public class SimulationTests
{
    [Fact]
    public void The_peak_of_sir_is_its_closed_form_though_it_falls_between_days()
    {
        SimulationResult result = Outbreak.Of("sir", "beta=6 gamma=2", 20).Run();

        Near.Relative(1e6 - 1e6 / 3 * (1 + Math.Log(3 * 0.999999)), result.PeakSize?.Value, 1e-7);
        Assert.True(result.Curve("I").Values.Max() < 0.9 * result.PeakSize?.Value);
        Near.Relative(2.0 / 3, result.HerdImmunityThreshold, 1e-12);
    }

    [Theory]
    [InlineData("beta=14 gamma=7", true)]
    [InlineData("beta=2 gamma=1", false)]
    public void A_period_given_as_a_rate_is_flagged(string set, bool flagged) =>
        Assert.Equal(
            flagged,
            Outbreak.Of("sir", set).Run().Warnings.Any(warning => warning.Code == "implausible-rate")
        );

    [Fact]
    public void An_outbreak_that_is_still_rising_has_no_final_size() =>
        Assert.Contains("Size so far", Tool.Run("simulate", "sir", "--days", "10").Out, StringComparison.Ordinal);

    [Fact]
    public void The_peak_day_of_a_two_stage_chain_is_its_closed_form()
    {
        SimulationResult result = Outbreak.Of("seir", "beta=0 sigma=0.5 gamma=0.2 E_init=100", 30).Run();

        Assert.Equal(Math.Log(0.5 / 0.2) / 0.3, result.PeakDay!.Value.Value, 1e-4);
    }

    [Theory]
    [InlineData("beta", 0.5)]
    [InlineData("sigma", 0.2)]
    [InlineData("I_init", 10)]
    [InlineData("R_init", 50_000)]
    public void Sensitivities_match_finite_differences(string name, double value)
    {
        SimulationOptions options = Outbreak.Of("seir", "I_init=10", 250) with
        {
            Changes = [Change.Parse("beta*0.8 from 30.5")],
        };
        options = options with { Model = options.Model!.Tie("E_init", "2 * I_init") };
        SimulationResult At(double factor) =>
            (options with { Set = new Dictionary<string, double>(options.Set) { [name] = value * factor } }).Run();
        (SimulationResult below, SimulationResult above) = (At(0.995), At(1.005));

        Sensitivity slopes = At(1).Sensitivities.Single(one => one.Parameter == name);

        void Check(double slope, Func<SimulationResult, double?> figure)
        {
            double difference = (figure(above) - figure(below))!.Value / (0.01 * value);
            Assert.Equal(difference, slope, 0.003 * Math.Abs(difference) + 1e-9);
        }

        Check(slopes.R0, result => result.R0);
        Check(slopes.HerdImmunityThreshold, result => result.HerdImmunityThreshold);
        Check(slopes.PeakSize, result => result.PeakSize?.Value);
        Check(slopes.PeakDay, result => result.PeakDay?.Value);
        Check(slopes.FinalSize, result => result.FinalSize?.Value);
    }

    [Fact]
    public void A_curve_that_levels_off_is_highest_on_the_last_day() =>
        Assert.Equal(300, Outbreak.Of("sir", "gamma=0", 300).Run().PeakDay?.Value);

    [Fact]
    public void A_set_R0_does_not_hold_back_the_sensitivities() =>
        Near.Relative(
            -3 / 0.25,
            Outbreak.Of("sir", "R0=3").Run().Sensitivities.Single(one => one.Parameter == "gamma").R0,
            1e-9
        );

    [Theory]
    [InlineData("0.67", true)]
    [InlineData("0.66", false)]
    public void At_R0_of_one_and_a_half_only_a_cut_of_a_third_stops_growth(string factor, bool grows)
    {
        SimulationResult result = (
            Outbreak.Of("sir", "R0=1.5", 40, null) with
            {
                Changes = [Change.Parse($"beta*{factor} from 20.5")],
            }
        ).Run();

        Assert.Equal(grows ? 40 : 20.5, result.PeakDay?.Value);
    }

    [Fact]
    public void Without_a_population_growth_is_exponential_and_doubted_once_absurd()
    {
        SimulationResult result = Outbreak.Of("sir", days: 200, population: null).Run();

        Near.Relative(Math.Exp(50), result.Last("I"), 1e-6);
        Assert.Equal(double.PositiveInfinity, result.Last("S"));
        Assert.Equal("unchecked-growth", Assert.Single(result.Warnings).Code);
    }

    [Theory]
    [InlineData("seir", "", "E=0 I=1")]
    [InlineData("seir", "E_init=0", "E=0 I=1")]
    [InlineData("seir", "E_init=5", "E=5 I=0")]
    [InlineData("seir", "I_init=0", "E=0 I=0")]
    [InlineData("sir-age", "I_init[young]=0", "I[young]=0 I[old]=1")]
    public void One_case_starts_the_outbreak_unless_told_otherwise(string model, string set, string expected)
    {
        SimulationResult result = Outbreak.Of(model, set).Run();

        Assert.All(Outbreak.Values(expected), pair => Assert.Equal(pair.Value, result.Curve(pair.Key).Values[0]));
    }

    [Fact]
    public void A_long_fixed_step_is_taken_whole()
    {
        SimulationResult result = (
            Outbreak.Of("sir", days: 21, population: null) with
            {
                Solver = Solver.Euler,
                Step = 7,
            }
        ).Run();

        Assert.Equal([0, 7, 14, 21], result.Days);
        Near.Relative(Math.Pow(1 + 7 * 0.25, 3), result.Last("I"), 1e-12);
    }

    [Theory]
    [InlineData("sir --set beta=5 --solver euler", "unstable-solver")]
    [InlineData("sirv --set vaccination=0.01 --set efficacy1=60", "negative-flow")]
    [InlineData("sir --days 30 --change beta*0.5~from~40", "unused-change")]
    public void A_doubtful_run_says_why(string arguments, string code) =>
        Assert.Equal(
            code,
            Simulate(arguments + " --json")
                .Json.GetProperty("warnings")
                .EnumerateArray()
                .Single()
                .GetProperty("code")
                .GetString()
        );

    [Theory]
    [InlineData("sirr", "Did you mean 'sir'?")]
    [InlineData("sir --set gama=1", "Did you mean 'gamma'?")]
    [InlineData("sir --set beta", "needs a name and a value")]
    [InlineData("sir --set I_init=2e6", "more than the population")]
    [InlineData("sir --set I_init=1,5", "--set \"I_init=1,5\": ','")]
    [InlineData("si2r --set beta2=5", "beta1 >= beta2")]
    [InlineData("sir --days 1e9", "at most 100,000")]
    [InlineData("sir --runs 5", "Add --stochastic")]
    [InlineData("sir --stochastic --runs 2e6", "from 1 to 1,000,000")]
    [InlineData("sir --change beta*0.5~from~2020-03-01", "--origin")]
    [InlineData("sir-age", "--groups")]
    public void A_mistake_is_refused_with_its_remedy(string arguments, string expected)
    {
        Tool run = Simulate(arguments);

        Assert.Equal(2, run.Exit);
        Assert.Contains(expected, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_csv_has_dates_from_the_origin_and_a_change_holds_from_the_start_of_its_date()
    {
        using var scratch = new Scratch();

        Tool run = Simulate(
            "seir --days 3 --set I_init=4 --set E_init=2*I_init --origin 2020-02-28 --change beta=0~from~2020-03-01",
            "--out",
            scratch.PathOf("curves.csv")
        );

        string[][] rows = [.. File.ReadLines(scratch.PathOf("curves.csv")).Select(line => line.Split(','))];
        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Equal(["date", "S", "E", "I", "R", "cases", "prevalence"], rows[0]);
        Assert.Equal(["2020-02-28", "999988", "8", "4", "0", "", "4"], rows[1]);
        Assert.NotEqual(rows[1][1], rows[2][1]);
        Assert.Equal(("2020-03-01", rows[2][1]), (rows[3][0], rows[3][1]));
    }

    [Fact]
    public void A_printed_model_can_be_saved_checked_and_run()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("mine.model", Tool.Run("models", "seird").Out);

        Assert.Contains("Infected      E, I", Tool.Run("models", path).Out, StringComparison.Ordinal);
        Near.Relative(
            0.5 / 0.252,
            Tool.Run("simulate", path, "--json").Json.GetProperty("r0").GetProperty("value").GetDouble(),
            1e-12
        );
        Assert.Equal(17, Tool.Run("models", "--json").Json.GetProperty("models").GetArrayLength());
    }

    // A tilde stands for a space within an argument.
    private static Tool Simulate(string arguments, params string[] more) =>
        Tool.Run([
            "simulate",
            .. arguments.Split(' ').Select(word => word.Replace('~', ' ')),
            "--population",
            "1M",
            .. more,
        ]);
}
