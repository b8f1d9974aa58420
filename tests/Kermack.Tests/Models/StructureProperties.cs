using System.Text.Json;
using Kermack.Models;
using Kermack.Studies;
using Kermack.Tests.Support;

namespace Kermack.Tests.Models;

/// <summary>How a model is written changes nothing that is said of it.</summary>
public class StructureProperties
{
    private const double FirstCases = 20;

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    [Theory]
    [MemberData(nameof(Seeds), 40)]
    public void R0_is_its_formula_and_agrees_with_the_growth_of_a_small_seed(int seed)
    {
        GeneratedModel model = GeneratedModel.Draw(new Random(seed)).Seeded(FirstCases);
        foreach (GeneratedModel written in Rewritings(model, seed).Prepend(model))
        {
            var plan = new SimulationPlan(Options(written));
            NextGeneration matrix = plan.Model.NextGeneration;
            double? growth = SeedCheck.Growth(plan.Model, matrix.InfectionFree(plan.State), plan.Parameters);

            Near.Relative(model.R0, matrix.BasicNumber(plan.State, plan.Parameters).Value, 1e-9);
            Near.Relative(1, matrix.Discounted(plan.State, plan.Parameters, growth!.Value).Value, 1e-4);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds), 20)]
    public void A_disease_gives_the_same_R0_however_the_model_is_written(int seed)
    {
        GeneratedModel model = GeneratedModel.Draw(new Random(seed)).Seeded(FirstCases);
        static double R0(GeneratedModel written)
        {
            var plan = new SimulationPlan(Options(written) with { Disease = Disease.Named("mean=9,latent=3") });
            return plan.Model.NextGeneration.BasicNumber(plan.State, plan.Parameters).Value;
        }

        double expected = R0(model);
        Assert.All(Rewritings(model, seed), written => Near.Relative(expected, R0(written), 1e-8));
    }

    [Theory]
    [MemberData(nameof(Seeds), 4)]
    public void The_peak_and_the_final_size_stay_the_same(int seed)
    {
        GeneratedModel model = GeneratedModel.Draw(new Random(seed)).Seeded(FirstCases);
        SimulationResult expected = Options(model).Run();
        foreach (GeneratedModel written in Rewritings(model, seed).TakeLast(2))
        {
            SimulationResult result = Options(written).Run();

            Near.Relative(expected.PeakSize!.Value.Value, result.PeakSize?.Value, 1e-6);
            Near.Relative(expected.PeakDay!.Value.Value, result.PeakDay?.Value, 1e-4);
            Near.Relative(expected.FinalSize!.Value.Value, result.FinalSize?.Value, 1e-6);
            Assert.Empty(result.Warnings);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds), 2)]
    public void The_fit_stays_the_same(int seed)
    {
        const string Counts = "day,new_cases\n7,150\n14,520\n21,1900\n28,6100\n35,22000\n42,64000";
        using var scratch = new Scratch();
        JsonElement Fit(GeneratedModel written) =>
            Tool.Pipe(
                Counts,
                "fit",
                "-",
                "--population",
                "1M",
                "--json",
                "--model",
                scratch.Write("m.model", written.Parse().Text)
            ).Json;

        GeneratedModel model = GeneratedModel.Draw(new Random(seed)).Seeded(FirstCases);
        JsonElement expected = Fit(model);
        foreach (JsonElement fit in Rewritings(model, seed).TakeLast(2).Select(Fit))
        {
            foreach (
                (string part, string figure) in new[] { ("r0", "value"), ("r0", "upper"), ("train", "log_likelihood") }
            )
                Near.Relative(
                    expected.GetProperty(part).GetProperty(figure).GetDouble(),
                    fit.GetProperty(part).GetProperty(figure).GetDouble(),
                    1e-3
                );
        }
    }

    private static SimulationOptions Options(GeneratedModel model) =>
        new()
        {
            Model = model.Parse(),
            Population = GeneratedModel.Population,
            Days = 200,
        };

    // The last two combine all the changes.
    private static GeneratedModel[] Rewritings(GeneratedModel model, int seed)
    {
        var random = new Random(-seed);
        return
        [
            model.Renamed(random),
            model.Reordered(random),
            model.Split(random),
            model.Counted(random),
            model.Cloned(),
            model.Split(random).Counted(random).Renamed(random).Reordered(random),
            model.Cloned().Reordered(random),
        ];
    }
}
