using System.Xml.Linq;
using Kermack.Models;
using Kermack.Reports;
using Kermack.Studies;
using Kermack.Tests.Support;

namespace Kermack.Tests.Models;

public class EquationTests
{
    private const string Rates =
        "parameter b = 0.6; parameter g = 0.2; parameter s = 0.5; parameter p = 0.3; parameter m = 0.01; ";
    private const string Susceptible = "dS/dt = -b * S * I / N; ";
    private const string Si = $"{Susceptible} dI/dt = I * (b * S / N - g); ";

    [Theory]
    [InlineData($"{Si} dR/dt = g * I", "S -> I, I -> R", 3)]
    [InlineData($"{Si} dR/dt = g * I; dC/dt = b * S * I / N", "S -> I, I -> R, -> C", 3)]
    [InlineData($"{Si} dR/dt = (1 - p) * g * I; dD/dt = p * g * I", "S -> I, I -> R, I -> D", 3)]
    [InlineData($"{Si} dR/dt = (1 - p) * g * I", "S -> I, I -> R, I ->", 3)]
    [InlineData($"{Si} dR/dt = p * g * I", "S -> I, I -> R, I ->", 3)]
    [InlineData(
        "dS/dt = (1 - p) * m * N - b * S * I / N - m * S; dI/dt = b * S * I / N - (g + m) * I; dR/dt = p * m * N + g * I - m * R",
        "-> S, -> R, S -> I, I -> R, S ->, I ->, R ->",
        0.6 / 0.21
    )]
    [InlineData(
        "let f = b * (I + A / 2) / N; dS/dt = -f * S; dE/dt = f * S - s * E; dI/dt = p * s * E - g * I; dA/dt = (1 - p) * s * E - g * A; dR/dt = g * (I + A)",
        "S -> E, E -> I, E -> A, I -> R, A -> R",
        3 * (0.3 + 0.7 / 2)
    )]
    [InlineData(
        "let f = b * (I + A) * S / N; dS/dt = -f; dI/dt = p * f - g * I; dA/dt = (1 - p) * f - 2 * g * A",
        "S -> I, S -> A, I ->, A ->",
        3 * (0.3 + 0.7 / 2)
    )]
    [InlineData(
        "dS/dt = -b * S * W / N; dI/dt = b * S * W / N - g * I; dW/dt = p * I - s * W",
        "S -> I, I ->, -> W, W ->",
        1.8
    )]
    [InlineData(
        "dS/dt = -b * (1 + p * cos(t)) * S * I / (S + I) + g * I; dI/dt = b * (1 + p * cos(t)) * I * S / (I + S) - g * I",
        "S -> I, I -> S",
        3.9
    )]
    public void Equations_become_the_flows_that_they_describe(string equations, string flows, double r0)
    {
        var plan = new SimulationPlan(Outbreak.Of(Rates + equations));

        Assert.Equal(
            flows.Split(", ").Order(),
            plan.Model.Transitions.Select((_, k) => plan.Model.Describe(k)).Order()
        );
        Near.Relative(r0, plan.Model.NextGeneration.BasicNumber(plan.State, plan.Parameters).Value, 1e-9);
    }

    [Theory]
    [InlineData($"{Susceptible} dI/dt = b * S * I - g * I", "I gains b * S * I, which nothing loses")]
    [InlineData($"{Susceptible} dI/dt = 2 * b * S * I / N - g * I", "S loses b * S * I / N, but I gains 2 * b")]
    [InlineData($"{Si} dR/dt = s * I", "R gains s * I, which nothing loses, and I loses g * I")]
    [InlineData($"{Si} dR/dt = -g * I", "Check the sign")]
    [InlineData("dS/dt = b * S * I / N; dI/dt = b * S * I / N - g * I", "Check the sign")]
    [InlineData("dI/dt = b * I * (N - I) / N - g * I", "Give the susceptible their own")]
    [InlineData($"{Si} dI/dt = 0", "two equations")]
    public void Equations_that_do_not_balance_are_refused(string equations, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Outbreak.Parse(Rates + equations)).Message);

    [Fact]
    public void Initial_values_that_include_the_susceptible_give_the_population()
    {
        const string Lines = $"{Rates}{Si} S(0) = 990; I(0) = 10";
        SimulationResult result = Outbreak.Of(Lines, population: null).Run();

        Assert.Equal((1000, 990), (result.Population!.Value, result.Curve("S").Values[0]));
        Assert.Contains("add up to 1,000", Assert.Throws<InputException>(() => Outbreak.Of(Lines).Run()).Message);
    }

    [Fact]
    public void Every_model_survives_being_written_as_equations_and_read_back()
    {
        IEnumerable<Model> models = Model
            .BuiltInNames.Select(name => Model.BuiltIn(name, Outbreak.TwoGroups))
            .Concat(Enumerable.Range(1, 30).Select(seed => GeneratedModel.Draw(new Random(seed)).Parse()));
        Assert.All(models, model =>
        {
            IEnumerable<string> kept = model
                .Text.Split('\n')
                .Where(line => line.Split(' ')[0] is "compartments" or "parameter" or "people");
            Model again = Model.Parse(
                string.Join('\n', kept.Concat(Equations.Lines(model))),
                groups: Outbreak.TwoGroups
            );
            (Dual[] state, Dual[] values) = (TrialPoint.State(model.Compartments), TrialPoint.Parameters(model.Parts));

            foreach (
                (Dual expected, Dual actual) in new Formula(model.Derivatives)
                    .Evaluate(state, values, 0)
                    .Zip(new Formula(again.Derivatives).Evaluate(state, values, 0))
            )
                Assert.Equal(expected.Value, actual.Value, 1e-12);
            Near.Relative(
                model.NextGeneration.BasicNumber(state, values).Value,
                again.NextGeneration.BasicNumber(state, values).Value,
                1e-9
            );
        });
    }

    [Theory]
    [InlineData("sir", "beta / gamma")]
    [InlineData("seihrd", "beta / gamma")]
    [InlineData("seiqr", "sigma * beta / ((sigma + quarantine) * (isolation + gamma))")]
    [InlineData("sird", "beta / (gamma + mu)")]
    [InlineData("two-strain", "max(beta1 / gamma, beta2 / gamma)")]
    [InlineData($"{Rates}{Si} stages I 3", "b / g")]
    [InlineData("sir-age", null)]
    public void R0_is_given_as_a_formula_where_it_has_one(string model, string? expected) =>
        Assert.Equal(expected, Equations.R0(Outbreak.Of(model).Model!));

    [Fact]
    public void Latex_has_Greek_letters_and_fractions() =>
        Assert.Contains(
            @"\frac{dI}{dt} &= \frac{\beta \, S \, I}{N} - \gamma \, I",
            Tool.Run("models", "sir", "--latex").Out
        );

    [Fact]
    public void A_name_stays_text_in_Latex_and_in_the_diagram()
    {
        const string Odd = @"<b>\input{x}%";
        Model model = Model.BuiltIn(
            "sir-age",
            new Groups(
                [Odd],
                [1000],
                [
                    [5],
                ]
            )
        );

        Assert.Contains(@"\text{\textless{}b\textgreater{}\textbackslash{}input\{x\}\%}", Equations.Latex(model));
        Assert.Contains(Odd, XDocument.Parse(FlowDiagram.Draw(model)!.ToString()).Root!.Value);
    }

    [Fact]
    public void A_diagram_has_an_arrow_for_each_flow() =>
        Assert.Equal(
            6,
            XDocument
                .Parse(FlowDiagram.Draw(Model.BuiltIn("sir-vital"))!.ToString())
                .Descendants()
                .Count(part => part.Name.LocalName == "polygon")
        );
}
