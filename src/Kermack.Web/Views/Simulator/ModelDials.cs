using Kermack.Models;
using Kermack.Studies;

namespace Kermack.Web.Views;

/// <summary>What the simulator's sliders stand for in one model, found from its flows and not from its names.</summary>
internal sealed class ModelDials
{
    private const double UsualPopulation = 100_000;

    private ModelDials(Model model, InputTable? inputs)
    {
        HasOwnPopulation = model.Groups is not null || model.Infection.Census.StatedPopulation is not null;
        R0 = Start(model, HasOwnPopulation ? null : UsualPopulation, inputs).R0;
        R0 = model.Infection.Transmission.Length > 0 && R0 is > 0 and < double.PositiveInfinity ? R0 : null;

        NaturalHistory history = model.History;
        Expr[] waning =
        [
            .. from flow in model.Transitions
            where
                flow.From is { } left
                && model.Infection.IsPastInfection(left)
                && history.Waning.Overlaps(Expr.Leaves([flow.Rate], Op.Parameter))
            select flow.Rate,
        ];
        Scaling immunity =
            waning.Length == 0 ? Scaling.None
            : Scaling.Of(model.Parts, waning, -1, [], alone: true) is { Parameters.Length: > 0 } byDays ? byDays
            : Scaling.Of(model.Parts, waning, 1, [], alone: true);
        (string Dial, Scaling Scaling)[] scalings =
        [
            ("latent", history.Latent),
            ("infectious", history.Infectious),
            ("immunity", immunity),
        ];
        Periods =
        [
            .. (
                from period in scalings
                let parameters = Array.ConvertAll(period.Scaling.Parameters, i => model.AllParameters[i])
                where parameters.DistinctBy(one => (one.BaseName, one.Value)).Count() == 1 && parameters[0].Value > 0
                select new Period(period.Dial, parameters[0], period.Scaling.Power)
            ).DistinctBy(period => period.Parameter.BaseName),
        ];

        Parameter[] infected =
        [
            .. model.Infection.Infected.Select(i => model.AllParameters[model.Compartments[i].Initial]),
        ];
        Seed = Array.Exists(infected, start => start.Value > 0)
            ? null
            : model
                .Infection.Infectious.Where(model.Infection.IsHost)
                .Select(i => model.AllParameters[model.Compartments[i].Initial])
                .FirstOrDefault(start => start.Tie is null);

        string[] taken =
        [
            .. Periods.Select(period => period.Parameter.BaseName),
            .. R0 is null ? [] : model.Infection.Transmission.Select(i => model.AllParameters[i].BaseName),
            Vaccination.OwnOf(model)?.Rate ?? "",
        ];
        Others =
        [
            .. model.AllParameters.Where(own => own.Role == ParameterRole.Rate && !taken.Contains(own.BaseName)),
            .. infected.Where(start => start is { Value: > 0, Tie: null }).Distinct(),
        ];
    }

    /// <summary>The model's own R0; null if no rate of transmission could be scaled to give another.</summary>
    public double? R0 { get; }

    public bool HasOwnPopulation { get; }

    public Period[] Periods { get; }

    /// <summary>The initial value that holds the first cases; null if the model gives them itself.</summary>
    public Parameter? Seed { get; }

    /// <summary>The values that no other slider sets.</summary>
    public Parameter[] Others { get; }

    public static ModelDials Of(Model model, InputTable? inputs) =>
        model.Cached(typeof(ModelDials), () => new ModelDials(model, inputs));

    private static SimulationResult Start(Model model, double? population, InputTable? inputs) =>
        Simulation.Run(
            new()
            {
                Model = model,
                Population = population,
                Inputs = inputs,
                Origin = inputs?.Times[0],
                Days = 1,
            }
        );

    /// <param name="Dial">The name of its slider.</param>
    /// <param name="Power">It is 1 if the parameter is a rate, and -1 if it is a number of days.</param>
    internal sealed record Period(string Dial, Parameter Parameter, int Power)
    {
        public double OwnDays => Math.Round(Math.Pow(Parameter.Value, -Power), 6);

        public string Setting(double days) => $"{Parameter.BaseName}={(Power > 0 ? "1/" : "")}{Numbers.Exact(days)}";
    }
}
